namespace Takt.MasterPort;

/// <summary>Names cables and ports as someone at the machine sees them.</summary>
/// <param name="nameOf">Gives the name of the device at a position, which may be empty.</param>
public sealed class CableNames(IReadOnlyList<DeviceDiagnostics> devices, Func<int, string> nameOf)
{
    public string Device(int position) =>
        nameOf(position) is { Length: > 0 } name ? $"{name} (device {position + 1})" : $"device {position + 1}";

    /// <summary>A coupler's OUT socket is its port 2, since the terminals are on port 1.</summary>
    public string Port(int position, int port)
    {
        var device = devices[position];
        var sockets = Enumerable.Range(1, DeviceDiagnostics.PortCount - 1)
            .Count(each => device.KindOf(each) == PortKind.Ethernet);
        return device.KindOf(port) switch
        {
            PortKind.EBus => port == 0 ? "E-bus in" : "E-bus out",
            _ when port == 0 => "IN",
            PortKind.Ethernet when sockets == 1 => "OUT",
            _ => $"port {port}",
        };
    }

    public bool IsEBus(int position) => devices[position].KindOf(devices[position].Uplink.EntryPort) == PortKind.EBus;

    /// <summary>The cable by which frames come to the device.</summary>
    public string CableInto(int position)
    {
        var (parent, parentPort, entryPort) = devices[position].Uplink;
        var end = $"{Device(position)} {Port(position, entryPort)}";
        return parent switch
        {
            Uplink.Interface => $"the cable from the interface to {end}",
            Uplink.Unknown when IsEBus(position) => $"the E-bus contact into {Device(position)}",
            Uplink.Unknown => $"the cable into {end}",
            _ when IsEBus(position) => $"the E-bus contact between {Device(parent)} and {Device(position)}",
            _ => $"the cable from {Device(parent)} {Port(parent, parentPort)} to {end}",
        };
    }
}
