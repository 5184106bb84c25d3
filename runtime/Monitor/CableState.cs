namespace Takt.Monitoring;

/// <summary>The cable by which frames come to a device.</summary>
/// <param name="From">The number of the device that it comes from; 0 for the interface, null if unknown.</param>
/// <param name="HasLink">Null while neither end can be asked.</param>
/// <param name="Errors">Counted in this run.</param>
/// <param name="EarlierErrors">What the devices held when the run began.</param>
/// <param name="Problem">In words, with the remedy; empty without one.</param>
public sealed record CableState(
    string Name,
    int? From,
    int FromPort,
    int ToPort,
    bool? HasLink,
    CableCounts Errors,
    CableCounts EarlierErrors,
    string Problem);

public readonly record struct CableCounts(long DamagedFrames, long SignalErrors, long LostLinks);

/// <param name="Port">0 is IN.</param>
public sealed record PortState(int Port, bool HasLink, PortCounts Errors, PortCounts EarlierErrors);

/// <param name="ForwardedErrors">Frames that were damaged elsewhere, and passed this port.</param>
public readonly record struct PortCounts(long DamagedFrames, long SignalErrors, long ForwardedErrors, long LostLinks);
