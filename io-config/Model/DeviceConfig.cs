using Takt.Diagnostics;

namespace Takt.Config;

public sealed record EtherCatConfig
{
    public string? Interface { get; init; }

    /// <summary>How many frames in a row may be lost before the axes stop.</summary>
    public int LostFrames { get; init; } = 3;

    /// <summary>How long a device goes without process data before it stops by itself.</summary>
    public TimeSpan Watchdog { get; init; } = TimeSpan.FromMilliseconds(100);

    /// <summary>In cable order.</summary>
    public IReadOnlyList<DeviceConfig> Devices { get; init; } = [];
}

/// <summary>One device on the bus, with all that bring-up does to it.</summary>
public sealed record DeviceConfig(string Name, DriveProfile Profile)
{
    public SourceSpan Span { get; init; }

    public ushort? Alias { get; init; }

    /// <summary>As given, or the model's factory value; 0 for a device that is no drive.</summary>
    public int StepsPerRev { get; init; }

    /// <summary>In the model's own measure, peak or RMS.</summary>
    public int? CurrentMilliamps { get; init; }

    /// <summary>The method written to 6098, in the motor's directions; null unless the drive does the homing.</summary>
    public int? HomingMethod { get; init; }

    public PdoLayout Pdos { get; init; } = PdoLayout.Empty;

    /// <summary>To be written in this order in PRE-OP. The PDO map and 6060 are not among them.</summary>
    public IReadOnlyList<SdoValue> Startup { get; init; } = [];

    /// <summary>Settings that count only after a power cycle: read and compared at start, never written then.</summary>
    public IReadOnlyList<SdoValue> Verify { get; init; } = [];
}

/// <summary>The value for one object, at the object's exact width.</summary>
/// <param name="Purpose">What the value is, in words, such as "the motor current".</param>
public sealed record SdoValue(ObjectId Id, long Value, int Bytes, string Purpose)
{
    /// <summary>
    /// The width to try when the device refuses the first: its manual gives both, and the value fits both.
    /// </summary>
    public int? AlternativeBytes { get; init; }

    /// <summary>A device that refuses the write can run all the same.</summary>
    public bool IsOptional { get; init; }
}
