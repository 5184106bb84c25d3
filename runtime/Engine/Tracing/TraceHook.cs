using Takt.Engine.Tasks;
using Takt.Engine.Timing;

namespace Takt.Engine.Tracing;

/// <summary>Gives a trace one row for each scan. In real time another thread writes the file.</summary>
public sealed class TraceHook(TraceRecorder recorder, Pace pace) : IScanHook, IDisposable
{
    private readonly PollingThread? _writer =
        pace == Pace.Virtual ? null : new("takt trace", TimeSpan.FromMilliseconds(50), recorder.Drain);

    public void BeforeScan(long nanoseconds)
    {
    }

    public void AfterScan(long nanoseconds, bool isWhole)
    {
        if (_writer is null && recorder.IsFull)
        {
            recorder.Drain();
        }

        recorder.Sample(nanoseconds);
    }

    public void Dispose() => _writer?.Dispose();
}
