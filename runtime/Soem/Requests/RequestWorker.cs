using Takt.MasterPort;
using Takt.Soem.Frames;
using Takt.Soem.Native;

namespace Takt.Soem.Requests;

/// <summary>
/// The thread that serves requests. The devices take a step each in turn, so one that is slow or absent keeps no other
/// waiting. It never allocates, since a collection would stop the bus task too.
/// </summary>
internal sealed unsafe class RequestWorker : IDisposable
{
    private const long PollInterval = 500 * HostTime.Microsecond;
    private const long EmergencyInterval = 10 * HostTime.Millisecond;
    private const int NonBlocking = 0x800;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly DeviceChannel[] _channels;
    private readonly Frame _frame;
    private readonly DiagnosticsPoll _poll;
    private readonly Thread _thread;
    private readonly int _event = Libc.CreateEvent(0, NonBlocking | Libc.CloseOnExec);
    private volatile bool _isStopping;
    private volatile Exception? _failure;
    private int _isCalled;

    public RequestWorker(DeviceChannel[] channels, Frame frame, DiagnosticsPoll poll)
    {
        (_channels, _frame) = (channels, frame);
        _poll = poll;
        _thread = new(Run) { Name = "takt-mailbox", IsBackground = true };
        _thread.Start();
    }

    /// <summary>The thread's first exception.</summary>
    public Exception? Failure => _failure;

    /// <summary>After <see cref="Dispose"/>: the thread is stuck, and may still use its frame.</summary>
    public bool IsLeftBehind { get; private set; }

    public void Submit(DeviceRequest request)
    {
        _channels[request.Position].Submit(request);
        Wake();
    }

    public void WatchCables() => _poll.TurnOn();

    public void Dispose()
    {
        _isStopping = true;
        Wake();
        IsLeftBehind = !_thread.Join(Patience);
        if (!IsLeftBehind)
        {
            _ = Libc.Close(_event);
        }
    }

    private void Wake()
    {
        if (Interlocked.Exchange(ref _isCalled, 1) == 0)
        {
            _ = Libc.RaiseEvent(_event, 1);
        }
    }

    private void Run()
    {
        YieldToBusTask();
        for (var nextLook = 0L; !_isStopping;)
        {
            Interlocked.Exchange(ref _isCalled, 0);
            var pause = EmergencyInterval;
            for (var i = 0; i < _channels.Length && !_isStopping; i++)
            {
                pause = Advance(_channels[i]) switch
                {
                    Progress.Advanced => 0,
                    Progress.Waiting or Progress.Lost => Math.Min(pause, PollInterval),
                    _ => pause,
                };
            }

            if (HostTime.Now >= nextLook)
            {
                LookAtDevices();
                nextLook = HostTime.Now + EmergencyInterval;
            }

            Sleep(pause);
        }
    }

    // The thread outlives an exception, since the devices cannot leave OP without it.
    private Progress? Advance(DeviceChannel channel)
    {
        try
        {
            return channel.Advance();
        }
        catch (Exception error)
        {
            _failure ??= error;
            channel.End(RequestOutcome.NoAnswer);
            return Progress.Lost;
        }
    }

    private void LookAtDevices()
    {
        try
        {
            var doFramesReturn = FetchEmergencies();
            _poll.Advance(doFramesReturn);
        }
        catch (Exception error)
        {
            _failure ??= error;
        }
    }

    /// <summary>A thread inherits its creator's real-time priority, and the bus task cannot preempt an equal.</summary>
    private static void YieldToBusTask()
    {
        int priority;
        if (Libc.GetPriority(0, &priority) == 0 && --priority > 0)
        {
            _ = Libc.SetPriority(0, &priority);
        }
    }

    /// <summary>One broadcast tells whether any device has something to say.</summary>
    /// <returns>Whether the frames came back.</returns>
    private bool FetchEmergencies()
    {
        var statuses = _frame.Add(Command.BroadcastRead, 0, Register.InMailboxStatus, 1, 0);
        if (!_frame.Transact())
        {
            return false;
        }

        var isAnyFull = (_frame.Value(statuses) & Mailbox.Full) != 0;
        foreach (var channel in _channels)
        {
            if (channel.FetchEmergency(isAnyFull) == Progress.Lost)
            {
                return false;
            }
        }

        return true;
    }

    private void Sleep(long nanoseconds)
    {
        const int Readable = 1;
        var file = stackalloc int[] { _event, Readable };
        var timeout = stackalloc long[] { 0, nanoseconds };
        if (Libc.Poll(file, 1, timeout, null) > 0)
        {
            ulong count;
            _ = Libc.ClearEvent(_event, &count);
        }
    }
}
