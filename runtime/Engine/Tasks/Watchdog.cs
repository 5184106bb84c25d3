using Takt.Engine.Timing;

namespace Takt.Engine.Tasks;

/// <summary>
/// Ends a scan that takes too long. It looks at the scan task from its own thread, so a scan pays for no clock. It
/// counts its own looks rather than time, so a process that was paused as a whole is not taken for a hung scan.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    private const int MostLooksPerLimit = 10;

    private readonly ScanTask _scanTask;
    private readonly long _looksPerLimit;
    private readonly PollingThread _thread;
    private long _watchedScan = -1;
    private long _looks;

    public Watchdog(ScanTask scanTask, TimeSpan limit)
    {
        var periodInMilliseconds = Math.Max(1, Math.Floor(limit.TotalMilliseconds / MostLooksPerLimit));
        _scanTask = scanTask;
        _looksPerLimit = (long)Math.Ceiling(limit.TotalMilliseconds / periodInMilliseconds);
        _thread = new PollingThread("takt watchdog", TimeSpan.FromMilliseconds(periodInMilliseconds), Look);
    }

    public void Dispose() => _thread.Dispose();

    private void Look()
    {
        var running = _scanTask.RunningScan;
        _looks = running >= 0 && running == _watchedScan ? _looks + 1 : 0;
        _watchedScan = running;
        if (_looks >= _looksPerLimit)
        {
            _scanTask.Expire();
        }
    }
}
