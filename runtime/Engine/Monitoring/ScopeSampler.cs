using System.Runtime.InteropServices;
using Takt.Engine.Timing;
using Takt.Monitoring.Shared;

namespace Takt.Engine.Monitoring;

/// <summary>Copies the variables that clients have asked for into a ring, after every scan.</summary>
internal sealed class ScopeSampler(SharedFile file, PlcMemory memory)
{
    private const long LeaseNanoseconds = 5_000_000_000;

    private readonly long[] _leasedUntil = new long[SharedFile.ChannelCount];
    private readonly Place[] _places = new Place[SharedFile.ChannelCount];
    private long _lastLeaseEnds;
    private long _rows;

    /// <summary>False if every channel is taken.</summary>
    public bool TryLease(Place place)
    {
        var (now, chosen) = (Monotonic.Now, -1);
        for (var i = _places.Length - 1; i >= 0; i--)
        {
            if (_places[i].Offset == place.Offset && _places[i].Length == place.Length && _places[i].Bit == place.Bit)
            {
                chosen = i;
                break;
            }

            chosen = _leasedUntil[i] < now ? i : chosen;
        }

        if (chosen < 0 || place.Length > sizeof(long))
        {
            return false;
        }

        if (_leasedUntil[chosen] < now)
        {
            file.Channels[chosen] = new() { Place = _places[chosen] = place, Since = _rows };
        }

        _lastLeaseEnds = _leasedUntil[chosen] = now + LeaseNanoseconds;
        return true;
    }

    public void Sample(long nanoseconds)
    {
        if (_lastLeaseEnds == 0)
        {
            return;
        }

        var row = file.ScopeRow(_rows);
        row[0] = nanoseconds;
        for (var i = 0; i < _places.Length; i++)
        {
            memory.Bytes.Slice(_places[i].Offset, _places[i].Length).CopyTo(MemoryMarshal.AsBytes(row[(i + 1)..]));
        }

        Volatile.Write(ref file.Header.ScopeRows, ++_rows);
        _lastLeaseEnds = Monotonic.Now > _lastLeaseEnds ? 0 : _lastLeaseEnds;
    }
}
