using Takt.Blocks.Logging;
using Takt.Engine.Logging;
using Takt.Engine.Timing;

namespace Takt.Engine.Tasks;

/// <summary>
/// Runs the bus task and the scan task in turns, so that a run repeats bit for bit. No cycle is ever left out: in real
/// time, late ones are caught up on.
/// </summary>
/// <param name="timer">Null in virtual time.</param>
/// <param name="inlineLog">
/// In virtual time the loop writes the log itself, since no reader could keep up with it.
/// </param>
internal sealed class LockstepLoop(
    BusTask bus, ScanRunner scans, EventLog log, CycleTimer? timer, LogWriter? inlineLog, RealTime? realTime = null)
{
    private long _woken;
    private bool _isCatchingUp;

    public void Run()
    {
        Threads.WarmUp();
        using var saved = realTime is null ? null : new Scheduler.Saved();
        var budget = new OverrunBudget(scans.CycleNanoseconds, realTime?.Priority ?? 0);
        var thread = Scheduler.ThreadId();
        realTime?.EnterBusTask();
        timer?.Restart();
        while (bus.IsStarting && !scans.IsOver)
        {
            BusCycle();
        }

        for (long cycle = 0; !scans.IsOver; cycle++)
        {
            log.Nanoseconds = cycle * scans.CycleNanoseconds;
            var lateness = BusCycle();
            if (bus.HasFailed)
            {
                scans.End(RunEnd.BusFailure);
                break;
            }

            if (timer is not null)
            {
                Count(lateness);
            }

            scans.Scan(cycle);
            if (realTime is not null)
            {
                // Only its own work is held against the thread, not a stall that it has to catch up on.
                budget.CountWork(thread, Monotonic.Now - _woken);
            }
        }

        scans.Finish();
        scans.Statistics.EndOverrun();
        bus.BeginShutdown();
        while (!bus.IsShutDown)
        {
            log.Nanoseconds += scans.CycleNanoseconds;
            BusCycle();
        }

        scans.Statistics.CountUntilNow();
    }

    private void Count(long lateness)
    {
        // A cycle that catches up has not slept, so it says nothing about waking.
        if (!_isCatchingUp)
        {
            scans.Statistics.Latency.Add(lateness);
        }

        _isCatchingUp = lateness >= scans.CycleNanoseconds;
        if (_isCatchingUp)
        {
            scans.Statistics.AddOverruns(1);
        }
        else
        {
            scans.Statistics.EndOverrun();
        }
    }

    private long BusCycle()
    {
        if (inlineLog is not null && log.HasEvents)
        {
            inlineLog.Drain();
        }

        var lateness = timer?.Wait() ?? 0;
        _woken = realTime is null ? 0 : Monotonic.Now;
        bus.Cycle();
        return lateness;
    }
}
