namespace Takt.Engine.Timing;

/// <summary>Wakes a thread once a cycle, on a fixed grid of deadlines.</summary>
internal sealed class CycleTimer(long cycleNanoseconds)
{
    private long _deadline = Monotonic.Now;

    /// <summary>Sleeps until the next deadline, and returns how late it woke.</summary>
    public long Wait()
    {
        _deadline += cycleNanoseconds;
        Monotonic.SleepUntil(_deadline);
        return Monotonic.Now - _deadline;
    }

    /// <summary>Starts the grid now, so that the time spent on preparing is not taken for lateness.</summary>
    public void Restart() => _deadline = Monotonic.Now;

    /// <summary>Moves the grid.</summary>
    public void Shift(long nanoseconds) => _deadline += nanoseconds;

    /// <summary>Gives up the deadlines that have passed, so that no burst of cycles follows a stall.</summary>
    public long SkipMissed(long lateness)
    {
        var missed = lateness / cycleNanoseconds;
        _deadline += missed * cycleNanoseconds;
        return missed;
    }
}
