namespace Takt.Simulator.Wire;

/// <summary>How a device's outputs arrived against its SYNC0 in OP. A locked master sends one set a period.</summary>
public sealed class Sync0Statistics
{
    private int _frames;
    private long? _lastPulse;

    public long Periods { get; private set; }

    public long PeriodsWithoutFrame { get; private set; }

    public long PeriodsWithSeveralFrames { get; private set; }

    /// <summary>Nanoseconds from the pulse before the latest frame to that frame.</summary>
    public long Phase { get; private set; }

    /// <summary>Null until a frame has been counted.</summary>
    public long? EarliestPhase { get; private set; }

    public long? LatestPhase { get; private set; }

    /// <summary>Starts counting afresh, as when the master's lock has had time to settle.</summary>
    public void Reset()
    {
        (Periods, PeriodsWithoutFrame, PeriodsWithSeveralFrames) = (0, 0, 0);
        (EarliestPhase, LatestPhase) = (null, null);
    }

    internal void CountFrame(long now)
    {
        if (_lastPulse is { } pulse)
        {
            (_frames, Phase) = (_frames + 1, now - pulse);
            EarliestPhase = Math.Min(EarliestPhase ?? Phase, Phase);
            LatestPhase = Math.Max(LatestPhase ?? Phase, Phase);
        }
    }

    internal void CountPulse(long now)
    {
        if (_lastPulse is not null)
        {
            Periods++;
            PeriodsWithoutFrame += _frames == 0 ? 1 : 0;
            PeriodsWithSeveralFrames += _frames > 1 ? 1 : 0;
        }

        (_frames, _lastPulse) = (0, now);
    }

    internal void Suspend() => _lastPulse = null;
}
