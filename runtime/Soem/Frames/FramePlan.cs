using Takt.MasterPort;

namespace Takt.Soem.Frames;

/// <summary>A datagram of the cycle: some of one device's outputs, followed by some of its inputs.</summary>
internal readonly record struct Transfer(Station Station, int Start, int OutputBytes, int InputBytes)
{
    /// <summary>A device without process data shows that it is there by having its AL status read.</summary>
    public Command Command => (OutputBytes, InputBytes) switch
    {
        (0, 0) => Command.Read,
        (0, _) => Command.LogicalRead,
        (_, 0) => Command.LogicalWrite,
        _ => Command.LogicalReadWrite,
    };

    public int Bytes => Command == Command.Read ? sizeof(ushort) : OutputBytes + InputBytes;
}

/// <summary>
/// Shares the process image out over frames. Each device has datagrams of its own, and so its own working counter,
/// which tells for certain who answered, even of a terminal that has only outputs.
/// </summary>
internal static class FramePlan
{
    public const int MostFrames = 15;
    public const int ClockBytes = 2 * (Frame.DatagramOverhead + sizeof(long));

    private const int MostData = Frame.Capacity - Frame.DatagramOverhead;

    /// <exception cref="BusException">The image needs more frames than SOEM has buffers.</exception>
    public static Transfer[][] For(IEnumerable<Station> stations)
    {
        List<List<Transfer>> frames = [[]];
        var used = ClockBytes;
        foreach (var transfer in stations.SelectMany(TransfersOf))
        {
            var bytes = Frame.DatagramOverhead + transfer.Bytes;
            if (used + bytes > Frame.Capacity)
            {
                frames.Add([]);
                used = 0;
            }

            frames[^1].Add(transfer);
            used += bytes;
        }

        return frames.Count <= MostFrames
            ? [.. frames.Select(frame => frame.ToArray())]
            : throw new BusException($"The process data needs {frames.Count} frames a cycle, and the most is "
                + $"{MostFrames}. Map fewer PDOs, or divide the devices between two buses.");
    }

    private static IEnumerable<Transfer> TransfersOf(Station station)
    {
        var map = station.Map;
        if (map.End == map.Start || (!station.RefusesReadWrite && map.End - map.Start <= MostData))
        {
            yield return new(station, map.Start, map.OutputBytes, map.InputBytes);
            yield break;
        }

        for (var start = map.Start; start < map.InputStart; start += MostData)
        {
            yield return new(station, start, Math.Min(MostData, map.InputStart - start), 0);
        }

        for (var start = map.InputStart; start < map.End; start += MostData)
        {
            yield return new(station, start, 0, Math.Min(MostData, map.End - start));
        }
    }
}
