namespace Takt.Engine.Timing;

/// <summary>
/// Takes the real-time priority from a scan that keeps overrunning. It would starve the threads that take the stop
/// signal and write the log, and Linux would answer by pausing every real-time thread of that CPU, the bus task too.
/// </summary>
internal sealed class OverrunBudget(long cycleNanoseconds, int priority)
{
    private const long WindowNanoseconds = 100_000_000;
    private const int Share = 4;

    private readonly long _window = Math.Max(Share, WindowNanoseconds / cycleNanoseconds);
    private long _cycles;
    private long _overruns;
    private bool _isSpent;

    /// <summary>Call it once a cycle. A quarter of each window's cycles may overrun at full priority.</summary>
    public void Count(int thread, bool isOverrun)
    {
        if (++_cycles > _window)
        {
            (_cycles, _overruns) = (1, 0);
        }

        _overruns += isOverrun ? 1 : 0;
        Set(thread, isSpent: _overruns * Share > _window);
    }

    /// <summary>For tasks that take turns: counts the cycles that one turn has filled.</summary>
    public void CountWork(int thread, long nanoseconds)
    {
        var filled = nanoseconds / cycleNanoseconds;
        for (var cycle = 0; cycle < Math.Max(filled, 1); cycle++)
        {
            Count(thread, isOverrun: filled > 0);
        }
    }

    /// <param name="thread">Its id, or 0 while it has not started.</param>
    public void Set(int thread, bool isSpent)
    {
        if (isSpent != _isSpent && priority > 0 && thread != 0)
        {
            _isSpent = isSpent;
            Scheduler.TrySetPriority(thread, isSpent ? 0 : priority);
        }
    }
}
