namespace Takt.MasterPort;

/// <summary>
/// What the ports at the two ends of a cable hold against it. Forwarded errors are left out: they show at every port
/// that a damaged frame passes later, and say nothing about the cable there.
/// </summary>
public readonly record struct CableErrors(long DamagedFrames, long SignalErrors, long LostLinks)
{
    public bool IsClean => DamagedFrames == 0 && SignalErrors == 0 && LostLinks == 0;

    /// <summary>Of the cable into a device, before the bus was opened.</summary>
    public static CableErrors Earlier(IReadOnlyList<DeviceDiagnostics> devices, int position)
    {
        var uplink = devices[position].Uplink;
        return Between(
            devices[position].Errors.Earlier(uplink.EntryPort),
            uplink.HasParent ? devices[uplink.Parent].Errors.Earlier(uplink.ParentPort) : default);
    }

    /// <summary>Of the cable into a device, since the bus was opened.</summary>
    public static CableErrors Counted(IReadOnlyList<DeviceDiagnostics> devices, int position)
    {
        var uplink = devices[position].Uplink;
        return Between(
            devices[position].Errors.Counted(uplink.EntryPort),
            uplink.HasParent ? devices[uplink.Parent].Errors.Counted(uplink.ParentPort) : default);
    }

    /// <summary>Each end sees the frames of one direction, but both see the same loss of the link.</summary>
    private static CableErrors Between(PortErrors one, PortErrors other) => new(
        one.InvalidFrames + other.InvalidFrames,
        one.ReceiveErrors + other.ReceiveErrors,
        Math.Max(one.LostLinks, other.LostLinks));
}
