using System.Diagnostics;
using Takt.Diagnostics;
using Takt.Monitoring;

namespace Takt.Serve;

/// <summary>The link to whichever run of the controller is going on. Any thread may use it.</summary>
internal sealed class Connection(string? name) : IDisposable
{
    private static readonly TimeSpan SnapshotLife = TimeSpan.FromMilliseconds(10);

    // A read can wait for a scan, and a halt must not wait for a read: hence two locks.
    private readonly Lock _gate = new(), _reading = new();
    private IControllerLink? _link;
    private (IControllerLink Link, Snapshot Snapshot) _recent;
    private long _readAt, _changedAt;

    /// <exception cref="MonitorException">No controller can be reached.</exception>
    public IControllerLink Link
    {
        get
        {
            lock (_gate)
            {
                return _link is { IsAlive: true } ? _link : Reconnect();
            }
        }
    }

    /// <summary>Null while no controller can be reached.</summary>
    public IControllerLink? Current
    {
        get
        {
            try
            {
                return Link;
            }
            catch (MonitorException)
            {
                return null;
            }
        }
    }

    /// <summary>A snapshot with the link that it came from. Clients that ask at the same moment share one.</summary>
    public (IControllerLink Link, Snapshot Snapshot) Read()
    {
        var askedAt = Stopwatch.GetTimestamp();
        lock (_reading)
        {
            var link = Link;
            if (_recent.Link != link || _readAt <= Volatile.Read(ref _changedAt)
                || Stopwatch.GetElapsedTime(_readAt, askedAt) > SnapshotLife)
            {
                (_readAt, _recent) = (Stopwatch.GetTimestamp(), (link, link.Read()));
            }

            return _recent;
        }
    }

    /// <summary>After a change, so that the next read shows it.</summary>
    public void Forget() => Volatile.Write(ref _changedAt, Stopwatch.GetTimestamp());

    public void Dispose() => _link?.Dispose();

    private IControllerLink Reconnect()
    {
        _link?.Dispose();
        _link = null;
        try
        {
            _link = ControllerLink.Connect(name);
        }
        catch (MonitorException failure) when (failure.Failure == MonitorFailure.Refused)
        {
            // It is not the client's request that is at fault.
            throw new MonitorException(MonitorFailure.NotRunning, failure.Message);
        }

        // An operator's panel must never pass by itself to another machine.
        name = _link.Info.Name;
        Console.Error.WriteLine($"Connected to {TerminalText.Neutralize(name)}, process {_link.Info.ProcessId}.");
        return _link;
    }
}
