using Takt.MasterPort;
using Takt.Soem.Frames;
using Takt.Soem.Scanning;

namespace Takt.Soem.Requests;

/// <summary>
/// Reads each device's error counters, links and clock deviation, in rounds. Each device has a short frame of its own,
/// since a long one would hold up the cycle's. It never allocates.
/// </summary>
internal sealed class DiagnosticsPoll(Station[] stations, Frame frame)
{
    private const long RoundInterval = 100 * HostTime.Millisecond;
    private const long LongestSilence = 300 * HostTime.Millisecond;
    private const int DevicesAtATime = 4;

    private volatile bool _isOn;
    private int _next;
    private long _nextRound;
    private long _lastHeard = HostTime.Now;

    /// <summary>The only member that another thread calls.</summary>
    public void TurnOn() => _isOn = true;

    /// <summary>Reads one device.</summary>
    /// <returns>Whether the frame came back.</returns>
    public static bool Read(Frame frame, Station station, bool isClearing = false)
    {
        var counters = frame.Read(station.Address, Register.ErrorCounters, ErrorTally.ReadingBytes);
        var links = frame.Read(station.Address, Register.LinkStatus, sizeof(ushort));
        var difference = frame.Read(station.Address, Register.ClockDifference, sizeof(int));

        // A write takes effect at the end of its frame, so nothing is counted between this reading and the clearing.
        var clearing = isClearing ? AddClearing(frame, station) : default;
        if (!frame.Transact())
        {
            return false;
        }

        var device = station.Diagnostics;
        if (frame.IsServed(links))
        {
            device.LinkedPorts = PortReading.LinkedPorts((ushort)frame.Value(links));
        }

        device.IsReachable = frame.IsServed(links);
        var hasDeviation = station.IsClockSet && frame.IsServed(difference);
        device.ClockDeviation = hasDeviation ? FromSignAndMagnitude(frame.Value(difference)) : null;
        if (frame.IsServed(counters))
        {
            device.Errors.Add(frame.Data(counters));
        }

        if (isClearing && frame.IsServed(clearing))
        {
            device.Errors.NoteCleared();
        }

        return true;
    }

    /// <param name="doFramesReturn">The worker's last frame came back.</param>
    public void Advance(bool doFramesReturn)
    {
        var now = HostTime.Now;
        if (doFramesReturn)
        {
            _lastHeard = now;
        }

        // On a silent bus no frame is sent to be waited for.
        if (now - _lastHeard > LongestSilence)
        {
            foreach (var station in stations)
            {
                station.Diagnostics.IsReachable = false;
            }
        }
        else if (_isOn && now >= _nextRound)
        {
            ContinueRound(now);
        }
    }

    private static long FromSignAndMagnitude(long register) =>
        register > int.MaxValue ? -(register & int.MaxValue) : register;

    /// <summary>The counter in between is about the device's own processor, and is left for its maker.</summary>
    private static Datagram AddClearing(Frame frame, Station station)
    {
        Span<byte> zeros = stackalloc byte[Register.PdiErrors - Register.ErrorCounters];
        zeros.Clear();
        frame.Write(station.Address, Register.LostLinks, DeviceDiagnostics.PortCount, 0);
        return frame.Write(station.Address, Register.ErrorCounters, zeros);
    }

    private void ContinueRound(long now)
    {
        for (var end = Math.Min(_next + DevicesAtATime, stations.Length); _next < end; _next++)
        {
            // Interference that comes at a steady beat could take the same frame of every round, but not two.
            var station = stations[_next];
            if (!station.IsInDoubt && !Poll(station) && !Poll(station))
            {
                return;
            }
        }

        if (_next == stations.Length)
        {
            _next = 0;
            _nextRound = now + RoundInterval;
        }
    }

    /// <summary>Counters are read before the frame that clears them, whose answer may be destroyed.</summary>
    private bool Poll(Station station) =>
        Read(frame, station) && (!station.Diagnostics.Errors.NeedsClearing || Read(frame, station, isClearing: true));
}
