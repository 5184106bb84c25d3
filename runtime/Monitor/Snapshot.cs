using Takt.Blocks.Logging;
using Takt.Compiler.Layout;

namespace Takt.Monitoring;

public enum RunState
{
    Starting,
    Running,
    Stopping,
    Faulted,
    Stopped,
}

/// <summary>
/// A controller after one whole scan. Axes and devices are in the order of <see cref="ControllerInfo"/>.
/// </summary>
/// <param name="Memory">PLC memory, for <see cref="ValueText.Format(VariableLayout, ReadOnlySpan{byte})"/>.</param>
/// <param name="Forces">The forced variables, named as they were given.</param>
public sealed record Snapshot(
    RunState State,
    long Scan,
    long Nanoseconds,
    byte[] Memory,
    IReadOnlyList<VariableLayout> Forces,
    IReadOnlyList<AxisStatus> Axes,
    IReadOnlyList<DeviceState> Devices,
    CycleFigures Cycle)
{
    /// <summary>Whether the variable, or a part of it, is forced.</summary>
    public bool IsForced(VariableLayout variable) => Forces.Any(force =>
        force.Offset < variable.Offset + variable.Type.Size && variable.Offset < force.Offset + force.Type.Size
        && (force.Bit is null || variable.Bit is null || force.Bit == variable.Bit));
}

/// <param name="State">As in PLCopen's diagram.</param>
/// <param name="DriveState">The CiA 402 state in words; empty for a virtual axis.</param>
/// <param name="Error">In words, with the remedy; empty without one.</param>
/// <param name="IsManual">Someone has taken control of it.</param>
public sealed record AxisStatus(
    string State,
    double Position,
    double SetPosition,
    double Velocity,
    bool IsHomed,
    bool IsPowered,
    bool NegativeLimit,
    bool PositiveLimit,
    bool HomeSwitch,
    bool EmergencyStop,
    int Statusword,
    string DriveState,
    int ErrorCode,
    string Error,
    bool IsManual);

/// <param name="State">INIT, PRE-OP, SAFE-OP, OP, or "lost".</param>
/// <param name="Problem">The AL status in words; empty without one.</param>
public sealed record DeviceState(
    string State, bool IsOnline, string Problem, long LostFrames, long Losses, long Emergencies)
{
    /// <summary>Its place on the bus, from 1; null until the bus is open.</summary>
    public int? Number { get; init; }

    /// <summary>How many ns its clock is ahead of the reference; null without a clock, or out of reach.</summary>
    public long? ClockDeviation { get; init; }

    /// <summary>Object 1C32:01 in words; null where the device does not tell.</summary>
    public string? SyncMode { get; init; }

    /// <summary>Frames that it refused to process: damaged, malformed, or not EtherCAT.</summary>
    public long ProcessingErrors { get; init; }

    public CableState? Cable { get; init; }

    public IReadOnlyList<PortState> Ports { get; init; } = [];
}

public sealed record CycleFigures(
    long Overruns, long LostFrames, long AllocatedBytes, Distribution Latency, Distribution ScanTime)
{
    /// <summary>Frames that came back without every device having served them.</summary>
    public long IncompleteFrames { get; init; }

    /// <summary>Frames that took over half a cycle to come back.</summary>
    public long SlowFrames { get; init; }
}

/// <summary>Durations in nanoseconds. Buckets that are empty are left out.</summary>
public sealed record Distribution(long Count, long Sum, long Max, long P50, long P99, IReadOnlyList<Bucket> Buckets);

public readonly record struct Bucket(long UpTo, long Count);

public sealed record LoggedEvent(long Number, long Nanoseconds, EventLevel Level, string Text);
