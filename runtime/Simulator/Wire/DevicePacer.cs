using Takt.MasterPort;
using Takt.Simulator.Bus;

namespace Takt.Simulator.Wire;

/// <summary>Decides when a device runs a cycle: at SYNC0, else after its outputs arrive, else on a timer.</summary>
internal sealed class DevicePacer(Station station, DistributedClock clock, long cycle)
{
    // However the master sets SYNC0, the firmware runs no faster than the one and no slower than the other.
    private const long ShortestStep = 50_000, LongestSync0Step = 100_000_000;

    private long _lastStep, _timer;
    private bool _followsSync0;

    public Sync0Statistics Statistics { get; } = new();

    public void OnOutputs(long now)
    {
        Statistics.CountFrame(now);
        if (!_followsSync0)
        {
            _timer = Math.Clamp(now, _lastStep, _lastStep + cycle) + (cycle / 2);
        }
    }

    /// <summary>Runs the device's next cycle if it is due by <paramref name="now"/>.</summary>
    public bool TryStep(long now)
    {
        var pulse = Math.Max(clock.NextPulse, _lastStep + ShortestStep);
        var at = Math.Min(pulse, _timer);
        if (at > now)
        {
            return false;
        }

        var isSync0 = at == pulse;
        if (isSync0)
        {
            clock.PassPulses(at);
        }

        if (station.Device.State != EtherCatState.Operational || clock.NextPulse == DistributedClock.Never)
        {
            Statistics.Suspend();
        }
        else if (isSync0)
        {
            Statistics.CountPulse(at);
        }

        // A device measures time by its own clock, by which the pulses are exactly a period apart.
        var isWholePeriod = isSync0 && _followsSync0 && clock.Period >= ShortestStep;
        station.Advance(isWholePeriod ? clock.Period : Math.Max(1, at - _lastStep), isSync0);
        _followsSync0 = isSync0 && clock.Period is > 0 and <= LongestSync0Step;
        (_lastStep, _timer) = (at, at + (_followsSync0 ? Math.Max(cycle, clock.Period) * 3 / 2 : cycle));
        return true;
    }
}
