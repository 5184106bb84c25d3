using Takt.Compiler.Layout;

namespace Takt.Monitoring;

/// <summary>What does not change during a run.</summary>
/// <param name="RunId">Differs from run to run.</param>
/// <param name="ConfigPath">The full path of takt.yaml, if there is one.</param>
/// <param name="Variables">The roots for <see cref="VariablePath"/>, with the simulator's.</param>
/// <param name="Sources">The ST as it was compiled; empty for a built assembly.</param>
public sealed record ControllerInfo(
    string Name,
    string RunId,
    int ProcessId,
    long CycleNanoseconds,
    bool IsSimulated,
    string? ConfigPath,
    IReadOnlyList<VariableLayout> Variables,
    IReadOnlyList<SourceListing> Sources,
    IReadOnlyList<AxisInfo> Axes,
    IReadOnlyList<DeviceInfo> Devices);

public sealed record SourceListing(string Path, string Text);

/// <param name="Device">Null for a virtual axis.</param>
public sealed record AxisInfo(
    string Name, string Unit, string? Device, string? Model, double? Min, double? Max, double MaxVelocity);

public sealed record DeviceInfo(string Name, string Model, int Position);
