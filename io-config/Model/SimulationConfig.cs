using Takt.Diagnostics;

namespace Takt.Config;

public sealed record SimulationConfig
{
    /// <summary>By axis name; only the axes that the file mentions.</summary>
    public IReadOnlyDictionary<string, SimulatedAxisConfig> Axes { get; init; } =
        new Dictionary<string, SimulatedAxisConfig>();

    /// <summary>By device name; only the devices that the file mentions.</summary>
    public IReadOnlyDictionary<string, SimulatedDeviceConfig> Devices { get; init; } =
        new Dictionary<string, SimulatedDeviceConfig>();

    /// <summary>In order of time.</summary>
    public IReadOnlyList<SimulationEvent> Events { get; init; } = [];
}

/// <summary>Places along the travel, in the axis's unit. The simulator chooses those that are left out.</summary>
public sealed record SimulatedAxisConfig
{
    public double? Start { get; init; }

    public (double From, double To)? HomeSwitch { get; init; }

    public double? NegativeLimit { get; init; }

    public double? PositiveLimit { get; init; }

    public (double From, double To)? ProbeMark { get; init; }
}

/// <param name="Factory">The device has its factory settings: it has not been commissioned.</param>
public sealed record SimulatedDeviceConfig(bool Factory)
{
    /// <summary>"manual" or "esi": whom the device believes where the two differ.</summary>
    public Located? Firmware { get; init; }
}

public enum SimulationEventKind
{
    Fault,
    Clear,
    LinkDown,
    LinkUp,
    PowerCycle,
    Stall,
    Input,
    DamageEvery,
}

/// <param name="Span">The value that says what happens, such as the fault's name.</param>
/// <param name="Name">The fault or the input. Only the simulator knows which faults it has.</param>
public sealed record SimulationEvent(
    TimeSpan At, string Device, SimulationEventKind Kind, SourceSpan Span, string? Name = null, bool Value = true)
{
    /// <summary>A count of frames; or the value of an input, where it was given as a number.</summary>
    public long? Number { get; init; }
}
