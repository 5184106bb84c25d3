using Takt.Blocks.Logging;
using Takt.Engine.Timing;

namespace Takt.Engine.Tasks;

/// <summary>
/// Runs the bus task and the scan task on threads of their own. Each bus cycle starts a scan, unless the last one is
/// still running: that cycle is an overrun and has no scan, while the axes keep to their profiles.
/// </summary>
internal sealed class ThreadedLoop(BusTask bus, ScanRunner scans, EventLog log, RealTime? realTime)
{
    private const long Idle = -1;
    private const int ScanStackBytes = 16 << 20;

    private readonly PhaseLock _phaseLock = new(scans.CycleNanoseconds);
    private readonly OverrunBudget _budget = new(scans.CycleNanoseconds, realTime?.ScanPriority ?? 0);
    private long _scanCycle = Idle;
    private volatile int _scanThread;

    public void Run()
    {
        using var doorbell = new Doorbell();
        var scanThread = new Thread(() => RunScans(doorbell), ScanStackBytes) { Name = "takt scan" };
        var busThread = new Thread(() => RunBus(doorbell)) { Name = "takt bus" };
        scanThread.Start();
        busThread.Start();
        busThread.Join();
        scanThread.Join();
    }

    private void RunScans(Doorbell doorbell)
    {
        try
        {
            Threads.WarmUp();
            realTime?.EnterScanTask();
            _scanThread = Scheduler.ThreadId();
            for (doorbell.Wait(); !scans.IsOver; doorbell.Wait())
            {
                scans.Scan(Volatile.Read(ref _scanCycle));
                Volatile.Write(ref _scanCycle, Idle);
            }
        }
        catch (Exception error)
        {
            // Left unhandled it would end the process, and with it the ramp that the bus task owes the axes.
            scans.Fail(error);
        }

        scans.Finish();
    }

    private void RunBus(Doorbell doorbell)
    {
        try
        {
            Threads.WarmUp();
            realTime?.EnterBusTask();
            var timer = new CycleTimer(scans.CycleNanoseconds);
            while (bus.IsStarting && !scans.IsOver)
            {
                BusCycle(timer, out _);
            }

            Operate(timer, doorbell);
            scans.Statistics.EndOverrun();

            // A scan that still spins must not get the bus task throttled during the ramp.
            if (Volatile.Read(ref _scanCycle) != Idle)
            {
                _budget.Set(_scanThread, isSpent: true);
            }

            doorbell.Ring();
            bus.BeginShutdown();
            while (!bus.IsShutDown)
            {
                log.Nanoseconds += (1 + BusCycle(timer, out _)) * scans.CycleNanoseconds;
            }
        }
        catch (Exception error)
        {
            // The frames have stopped, so the devices' own watchdogs stop the machine.
            scans.Fail(error);
            doorbell.Ring();
        }
    }

    private void Operate(CycleTimer timer, Doorbell doorbell)
    {
        for (long cycle = 0; !scans.IsOver; cycle++)
        {
            var missed = BusCycle(timer, out var lateness);
            cycle += cycle == 0 ? 0 : missed;
            log.Nanoseconds = cycle * scans.CycleNanoseconds;
            scans.Statistics.Latency.Add(lateness);
            var isScanLate = Volatile.Read(ref _scanCycle) != Idle;
            scans.Statistics.AddOverruns(missed + (isScanLate ? 1 : 0));
            _budget.Count(_scanThread, isScanLate);
            if (bus.HasFailed)
            {
                scans.End(RunEnd.BusFailure);
            }
            else if (!isScanLate)
            {
                scans.Statistics.EndOverrun();
                Volatile.Write(ref _scanCycle, cycle);
                doorbell.Ring();
            }
            else if (scans.IsHung)
            {
                // The axes do not wait for the scan to reach a place where it can be ended.
                bus.BeginShutdown();
            }
        }
    }

    /// <returns>The cycles that passed unserved before this one.</returns>
    private long BusCycle(CycleTimer timer, out long lateness)
    {
        lateness = timer.Wait();
        var woken = Monotonic.Now;
        bus.Cycle();
        var frame = bus.Bus?.LastFrame ?? default;
        var ownTime = Monotonic.Now - woken - frame.RoundTrip;
        timer.Shift(_phaseLock.Correct(frame.ReferenceTime, lateness, bus.IsStarting));
        if (!bus.IsStarting && !scans.IsOver)
        {
            scans.Statistics.BusTime.Add(ownTime);
            if (frame.ReferenceTime != 0)
            {
                scans.Statistics.PhaseError.Add(Math.Abs(_phaseLock.Error));
            }
        }

        return timer.SkipMissed(lateness);
    }
}
