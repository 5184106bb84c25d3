using Takt.MasterPort;

namespace Takt.Soem.Scanning;

/// <summary>
/// Works out which port each device hangs on. A frame visits the open ports in the order 0, 3, 1, 2, and is processed
/// as it leaves port 0 behind. So a device that is entered at another port is numbered after all that hangs on its IN.
/// </summary>
internal static class CableTree
{
    private const int LongestLoop = 2_000_000;

    private static readonly int[] OutgoingPorts = [3, 1, 2];

    public static Uplink[] Of(IReadOnlyList<PortReading> devices)
    {
        var uplinks = new Uplink[devices.Count];
        var free = new Stack<(int Device, int Port)>([(Uplink.Interface, 0)]);
        foreach (var (position, device) in devices.Index())
        {
            var entry = EntryPort(device);
            if (entry != 0 && device.Forwards(0) && position > 0)
            {
                var follower = FirstBehind(position, devices, uplinks, free);
                uplinks[position] = uplinks[follower] with { EntryPort = entry };
                uplinks[follower] = uplinks[follower] with { Parent = position, ParentPort = 0 };
            }
            else
            {
                uplinks[position] = free.TryPop(out var place)
                    ? new(place.Device, place.Port, entry)
                    : new(Uplink.Unknown, 0, entry);
            }

            foreach (var port in OutgoingPorts.TakeWhile(port => port != entry).Where(device.Forwards).Reverse())
            {
                free.Push((position, port));
            }
        }

        return uplinks;
    }

    /// <summary>The open port that saw the frame first. Without a clock, port 0 is believed if it is open.</summary>
    private static int EntryPort(PortReading device)
    {
        var entry = device.Forwards(0) ? 0 : OutgoingPorts.FirstOrDefault(device.Forwards);
        foreach (var port in OutgoingPorts.Where(device.Forwards))
        {
            if (device.ReceiveTimes is { } times && (int)(times[entry] - times[port]) is > 0 and < LongestLoop)
            {
                entry = port;
            }
        }

        return entry;
    }

    /// <summary>
    /// The device on a reversed one's IN port. Of those numbered just before, it is the one nearest the master that
    /// the frame spent less time behind than behind the reversed one.
    /// </summary>
    private static int FirstBehind(
        int reversed, IReadOnlyList<PortReading> devices, Uplink[] uplinks, Stack<(int Device, int Port)> free)
    {
        var follower = reversed - 1;
        while (uplinks[follower] is { HasParent: true, Parent: var parent }
            && !free.Any(place => place.Device == parent)
            && Loop(devices[parent]) < Loop(devices[reversed]))
        {
            follower = parent;
        }

        return follower;
    }

    /// <summary>How many ns the frame spent behind a device; null without a clock.</summary>
    private static int? Loop(PortReading device)
    {
        if (device.ReceiveTimes is not { } times)
        {
            return null;
        }

        var entered = times[EntryPort(device)];
        return OutgoingPorts.Append(0).Where(device.Forwards).Select(port => (int)(times[port] - entered))
            .DefaultIfEmpty().Max();
    }
}
