namespace Takt.MasterPort;

/// <summary>
/// Sums readings of a controller's error counters, which stop at 255 and are cleared in groups. One thread adds
/// readings, and any may read the sums. Nothing allocates.
/// </summary>
public sealed class ErrorTally
{
    /// <summary>A reading is the registers 0x0300 to 0x0313.</summary>
    public const int ReadingBytes = 20;

    /// <summary>A counter of the first reading that shows this may stand for any larger count.</summary>
    public const int Saturated = byte.MaxValue;

    private const int Forwarded = 0x08, Processing = 0x0C, LostLinks = 0x10;
    private const int HalfFull = 128;

    // Other masters write only the first eight bytes, which need not clear the forwarded errors on every controller.
    private static readonly Range[] Groups =
        [0..Forwarded, Forwarded..Processing, Processing..(Processing + 1), LostLinks..];

    private readonly long[] _earlier = new long[ReadingBytes];
    private readonly long[] _sums = new long[ReadingBytes];
    private readonly byte[] _last = new byte[ReadingBytes];

    /// <param name="firstReading">What the device held before this master touched it; empty if it cannot tell.</param>
    public ErrorTally(ReadOnlySpan<byte> firstReading)
    {
        firstReading.CopyTo(_last);
        _last.CopyTo(_earlier, 0);
    }

    /// <summary>A counter should be cleared before it stops. Until then they are left for other tools to see.</summary>
    public bool NeedsClearing { get; private set; }

    /// <summary>Frames that the device refused to process: damaged, malformed, or not EtherCAT.</summary>
    public long ProcessingErrors => Volatile.Read(ref _sums[Processing]);

    /// <summary>What the port had counted before the bus was opened.</summary>
    public PortErrors Earlier(int port) => Of(_earlier, port);

    /// <summary>What the port has counted since the bus was opened.</summary>
    public PortErrors Counted(int port) => Of(_sums, port);

    public void Add(ReadOnlySpan<byte> reading)
    {
        NeedsClearing = false;
        foreach (var group in Groups)
        {
            var (start, length) = group.GetOffsetAndLength(ReadingBytes);
            AddGroup(reading, start, start + length);
        }
    }

    /// <summary>The counters were cleared right after the last reading.</summary>
    public void NoteCleared()
    {
        Array.Clear(_last);
        NeedsClearing = false;
    }

    private static PortErrors Of(long[] counters, int port) => new(
        Volatile.Read(ref counters[2 * port]),
        Volatile.Read(ref counters[(2 * port) + 1]),
        Volatile.Read(ref counters[Forwarded + port]),
        Volatile.Read(ref counters[LostLinks + port]));

    private void AddGroup(ReadOnlySpan<byte> reading, int start, int end)
    {
        // A counter falls when the device loses its power, or is cleared by a frame that did not come back.
        var hasRestarted = false;
        for (var i = start; i < end; i++)
        {
            hasRestarted |= reading[i] < _last[i];
        }

        for (var i = start; i < end; i++)
        {
            var rise = hasRestarted ? reading[i] : reading[i] - _last[i];
            Volatile.Write(ref _sums[i], _sums[i] + rise);
            _last[i] = reading[i];
            NeedsClearing |= reading[i] >= HalfFull;
        }
    }
}
