using Takt.MasterPort;

namespace Takt.Simulator;

/// <summary>A device that is known from a description alone: a coupler, a terminal or a standard drive.</summary>
public sealed record DeviceDesign(DeviceIdentity Identity, PdoRules Rx, PdoRules Tx)
{
    public IReadOnlyList<DescribedObject> Objects { get; init; } = [];

    public IReadOnlyList<DescribedChannel> Inputs { get; init; } = [];

    public IReadOnlyList<DescribedChannel> Outputs { get; init; } = [];

    /// <summary>Where its description puts them; only a mailbox has a length. With none, Takt chooses.</summary>
    public IReadOnlyList<Devices.SyncManagerLayout> SyncManagers { get; init; } = [];

    /// <summary>The word with which SYNC0 must be started, if it is.</summary>
    public ushort AssignActivate { get; init; }

    public bool HasSdoInformation { get; init; }

    public Func<TimeSpan, bool> KeepsCycle { get; init; } = _ => true;

    /// <summary>Null for a device that moves nothing.</summary>
    public DriveDesign? Drive { get; init; }
}

public sealed record DriveDesign(IReadOnlyList<int> HomingMethods)
{
    /// <summary>The object that sets the steps in a turn. With none, they are as described.</summary>
    public ObjectAddress? Scale { get; init; }

    public bool ScaleNeedsRestart { get; init; }

    public double? TopSpeedRpm { get; init; }

    /// <summary>The turns a second that one count of 6099 means. With none, it counts steps a second.</summary>
    public double? HomingSpeedUnit { get; init; }

    /// <summary>The same for 60FF.</summary>
    public double? VelocityUnit { get; init; }
}

/// <summary>The PDOs of one direction.</summary>
/// <param name="EntriesEach">What a PDO can hold. With none, all the PDOs are assigned and cannot be changed.</param>
public sealed record PdoRules(IReadOnlyList<DescribedPdo> Pdos, int? EntriesEach = null, int? BytesInAll = null);

/// <param name="Entries">Index, sub-index and bits, as a mapping object holds them. Index 0 is a gap.</param>
public sealed record DescribedPdo(ushort Index, int SyncManager, IReadOnlyList<uint> Entries);

public sealed record DescribedObject(ObjectAddress Address, int Bytes, bool IsSigned)
{
    public string Name { get; init; } = "";

    public bool IsReadable { get; init; } = true;

    public bool IsWritable { get; init; } = true;

    /// <summary>Its width in a PDO, or 0 if it cannot be mapped.</summary>
    public int PdoBits { get; init; }

    public long Minimum { get; init; } = long.MinValue;

    public long Maximum { get; init; } = long.MaxValue;

    public long Factory { get; init; }
}

/// <summary>A named input or output: some bits of an object.</summary>
public sealed record DescribedChannel(string Name, ObjectAddress Address, int Bit = 0, int Bits = 1);
