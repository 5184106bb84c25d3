namespace Takt.MasterPort;

/// <summary>What one port of a slave controller has counted.</summary>
/// <param name="InvalidFrames">Frames that this port was the first to find damaged.</param>
/// <param name="ReceiveErrors">Faults of the signal, within frames or between them.</param>
/// <param name="ForwardedErrors">Frames that another device had already marked as damaged.</param>
public readonly record struct PortErrors(long InvalidFrames, long ReceiveErrors, long ForwardedErrors, long LostLinks);

/// <summary>The values are those of the port descriptor, register 0x0007.</summary>
public enum PortKind : byte
{
    Absent,
    Unused,
    EBus,
    Ethernet,
}

/// <summary>Where the cable into a device comes from.</summary>
/// <param name="Parent">A device's position, <see cref="Interface"/> or <see cref="Unknown"/>.</param>
/// <param name="EntryPort">The device's own port. Any but 0 is a mistake in the cabling.</param>
public readonly record struct Uplink(int Parent, int ParentPort, int EntryPort)
{
    public const int Interface = -1, Unknown = -2;

    public bool HasParent => Parent >= 0;
}
