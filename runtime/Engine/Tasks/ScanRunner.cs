using System.Text;
using Takt.Blocks.Logging;
using Takt.Compiler.Layout;
using Takt.Engine.Timing;

namespace Takt.Engine.Tasks;

/// <summary>Runs the scans of one run, and decides when it is over. Both kinds of loop share it.</summary>
internal sealed class ScanRunner(
    ScanTask scanTask, RunPlan plan, long cycleNanoseconds, TimeSpan watchdog, EventLog log)
{
    private const int Running = -1;

    private readonly byte[] _faultText = new byte[4096];
    private int _faultLength;
    private int _end = Running;
    private long _nanoseconds;
    private Exception? _internalError;

    public CycleStatistics Statistics { get; } = new();

    public long CycleNanoseconds => cycleNanoseconds;

    public bool IsOver => Volatile.Read(ref _end) != Running;

    /// <summary>The watchdog has fired, though the scan may not have noticed yet.</summary>
    public bool IsHung => scanTask.HasExpired;

    /// <summary>Any thread may call it. The first reason counts, except that a failure is never hidden.</summary>
    public void End(RunEnd reason)
    {
        if (Interlocked.CompareExchange(ref _end, (int)reason, Running) is not Running and < (int)RunEnd.ProgramFault
            && reason >= RunEnd.ProgramFault)
        {
            Volatile.Write(ref _end, (int)reason);
        }
    }

    public void Fail(Exception error)
    {
        _internalError ??= error;
        End(RunEnd.InternalError);
    }

    public void Initialize()
    {
        if (!scanTask.Initialize(plan.ClockStartNanoseconds))
        {
            Report(scanTask.Fault.GetValueOrDefault());
        }
    }

    /// <param name="cycle">Counted from the first scan.</param>
    public void Scan(long cycle)
    {
        var now = cycle * cycleNanoseconds;
        if (scanTask.Count >= plan.MostScans || now >= plan.Nanoseconds)
        {
            End(RunEnd.Limit);
            return;
        }

        if (scanTask.Count == 0)
        {
            Statistics.Begin();
        }

        var started = plan.TimesScans ? Monotonic.Now : 0;
        var isWhole = scanTask.Run(cycle, now);
        if (plan.TimesScans)
        {
            Statistics.ScanTime.Add(Monotonic.Now - started);
        }

        _nanoseconds = now + cycleNanoseconds;
        if (!isWhole)
        {
            Report(scanTask.Fault.GetValueOrDefault());
        }
        else if (plan.Until?.IsTrue == true)
        {
            End(RunEnd.Condition);
        }
        else if (scanTask.Count >= plan.MostScans || _nanoseconds >= plan.Nanoseconds)
        {
            End(RunEnd.Limit);
        }
    }

    /// <summary>Call it on the scan task, after the last scan.</summary>
    public void Finish()
    {
        if (scanTask.Count > 0)
        {
            Statistics.End();
        }
    }

    public RunResult Result(string? busFailure)
    {
        var failure = (RunEnd)_end switch
        {
            RunEnd.ProgramFault => Encoding.UTF8.GetString(_faultText, 0, _faultLength),
            RunEnd.BusFailure => busFailure,
            RunEnd.InternalError => _internalError?.Message,
            _ => null,
        };
        return new((RunEnd)_end, scanTask.Count, _nanoseconds, Statistics, failure);
    }

    private void Report(ProgramFault fault)
    {
        End(RunEnd.ProgramFault);
        _faultLength = fault.Describe(_faultText).Length;
        if (fault.Kind == FaultKind.Watchdog)
        {
            _faultLength += TextBuffer.Write(
                _faultText.AsSpan(_faultLength),
                $" A scan may take {watchdog.TotalMilliseconds} ms; `watchdog:` in takt.yaml sets that.").Length;
        }

        log.Write(EventLevel.Error, "A program fault has ended the scan. Stopping."u8);
    }
}
