namespace Takt.Blocks.Drives;

/// <summary>
/// A drive as an axis sees it, free of any family's quirks. Each bus cycle refreshes <see cref="Feedback"/>, runs the
/// axis, and then acts on <see cref="Demand"/>. Positions are 64-bit step counts in the drive's own direction.
/// </summary>
public interface IDrive
{
    DriveCapabilities Capabilities { get; }

    ref readonly DriveFeedback Feedback { get; }

    ref DriveDemand Demand { get; }

    IReadOnlyList<ITouchProbe> Probes => [];

    /// <summary>Null for a drive without cyclic torque mode.</summary>
    ITorqueMode? Torque => null;

    /// <summary>
    /// An error code of this model in UTF-8 words, with the remedy; empty for an unknown code. It allocates nothing
    /// and any thread may call it.
    /// </summary>
    ReadOnlySpan<byte> DescribeError(ushort code);

    /// <summary>False for the faults that only a power cycle clears.</summary>
    bool CanReset(ushort code);
}

/// <param name="Model">The name in takt.yaml, for messages.</param>
/// <param name="HomingMethods">The CiA 402 methods that the drive runs by itself.</param>
public sealed record DriveCapabilities(string Model, IReadOnlySet<int> HomingMethods)
{
    /// <summary>The fault with which the drive answers a limit switch, if it does.</summary>
    public ushort? LimitFault { get; init; }
}
