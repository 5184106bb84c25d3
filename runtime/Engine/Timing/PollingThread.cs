namespace Takt.Engine.Timing;

/// <summary>
/// Does a chore beside the cycle, over and over. Each has its own thread, so a blocked one holds up no other.
/// </summary>
public sealed class PollingThread : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Thread _thread;
    private readonly ManualResetEvent _stop = new(false);
    private bool _isStopped;

    /// <summary>Returns once the chore has been done for the first time, and so has been compiled.</summary>
    public PollingThread(string name, TimeSpan period, Action chore)
    {
        var started = new TaskCompletionSource();
        _thread = new Thread(() =>
        {
            Threads.WarmUp();
            _stop.WaitOne(1);
            chore();
            started.SetResult();
            while (!_stop.WaitOne(period))
            {
                chore();
            }

            chore();
        })
        { Name = name, IsBackground = true };
        _thread.Start();
        started.Task.Wait(Patience);
    }

    /// <summary>Does the chore a last time. One that is blocked for good is left behind.</summary>
    public void Dispose() => TryStop();

    /// <summary>As <see cref="Dispose"/>; false if the chore was left behind.</summary>
    public bool TryStop()
    {
        if (!_isStopped)
        {
            _isStopped = true;
            _stop.Set();
            if (_thread.Join(Patience))
            {
                _stop.Dispose();
            }
        }

        return !_thread.IsAlive;
    }
}
