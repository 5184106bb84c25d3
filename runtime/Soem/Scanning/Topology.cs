using Takt.MasterPort;

namespace Takt.Soem.Scanning;

/// <summary>A device's DL status, and when one frame came in at each of its four ports, by its own clock.</summary>
/// <param name="ReceiveTimes">Null for a device without a clock.</param>
internal sealed record PortReading(ushort LinkStatus, uint[]? ReceiveTimes)
{
    /// <summary>Its loop is open, and it has a partner.</summary>
    public bool Forwards(int port) => ((LinkStatus >> (8 + (2 * port))) & 0b11) == 0b10;

    /// <summary>Bit N is set if port N has a partner.</summary>
    public static int LinkedPorts(ushort linkStatus)
    {
        var ports = 0;
        for (var port = 0; port < DeviceDiagnostics.PortCount; port++)
        {
            ports |= ((linkStatus >> (9 + (2 * port))) & 1) << port;
        }

        return ports;
    }
}

/// <summary>
/// Works out the tree of cables from the devices' open ports, and from that the delays between their clocks. A frame
/// enters a device at port 0, visits what hangs on ports 3, 1 and 2, and leaves by port 0; positions count in that
/// order. A cable is taken to be as slow one way as the other.
/// </summary>
internal static class Topology
{
    private static readonly int[] OutgoingPorts = [3, 1, 2];

    /// <returns>For each device, how many ns after the first clock it sees a frame; 0 without a clock.</returns>
    public static long[] Delays(IReadOnlyList<PortReading> devices)
    {
        var (arrivals, rest) = (new long[devices.Count], new Queue<PortReading>(devices));
        while (rest.Count > 0)
        {
            Time(TakeTree(rest, devices.Count), 0, arrivals);
        }

        var first = arrivals.Where((_, position) => devices[position].ReceiveTimes is not null).FirstOrDefault();
        return [.. arrivals.Select((time, position) => devices[position].ReceiveTimes is null ? 0 : time - first)];
    }

    private static Node TakeTree(Queue<PortReading> rest, int total)
    {
        var (position, device) = (total - rest.Count, rest.Dequeue());
        var (branches, elapsed) = (new List<Branch>(), 0L);
        foreach (var port in OutgoingPorts.Where(port => device.Forwards(port) && rest.Count > 0))
        {
            var child = TakeTree(rest, total);

            // The times wrap at 32 bits. Without any, the device's cables count as part of the one that leads to it.
            var returned = device.ReceiveTimes is { } times ? (int)(times[port] - times[0]) : elapsed + child.Loop;
            branches.Add(new(child, elapsed + ((returned - elapsed - child.Loop) / 2)));
            elapsed = returned;
        }

        return new(position, branches, elapsed);
    }

    private static void Time(Node node, long arrival, long[] arrivals)
    {
        arrivals[node.Position] = arrival;
        node.Branches.ForEach(branch => Time(branch.Child, arrival + branch.Delay, arrivals));
    }

    /// <param name="Loop">How long a frame spends behind the device.</param>
    private sealed record Node(int Position, List<Branch> Branches, long Loop);

    /// <param name="Delay">How long after its parent the child sees a frame.</param>
    private sealed record Branch(Node Child, long Delay);
}
