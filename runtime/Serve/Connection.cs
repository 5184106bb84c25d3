using System.Diagnostics;
using Takt.Diagnostics;
using Takt.Monitoring;

namespace Takt.Serve;

/// <summary>The link to whichever run of the controller is going on. Any thread may use it.</summary>
internal sealed class Connection(string? name) : IDisposable
{
    private static readonly TimeSpan SnapshotLife = TimeSpan.FromMilliseconds(10);

    private readonly Lock _gate = new();
    private IControllerLink? _link;
    private Snapshot? _snapshot;
    private long _snapshotAt;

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

    /// <summary>A snapshot with the link that it came from. Clients that ask at the same moment share one.</summary>
    public (IControllerLink Link, Snapshot Snapshot) Read()
    {
        lock (_gate)
        {
            var link = Link;
            if (_snapshot is null || Stopwatch.GetElapsedTime(_snapshotAt) > SnapshotLife)
            {
                (_snapshot, _snapshotAt) = (link.Read(), Stopwatch.GetTimestamp());
            }

            return (link, _snapshot);
        }
    }

    /// <summary>After a change, so that the next read shows it.</summary>
    public void Forget()
    {
        lock (_gate)
        {
            _snapshot = null;
        }
    }

    public void Dispose() => _link?.Dispose();

    private IControllerLink Reconnect()
    {
        _link?.Dispose();
        (_link, _snapshot) = (null, null);
        _link = ControllerLink.Connect(name);

        // An operator's panel must never pass by itself to another machine.
        name = _link.Info.Name;
        Console.Error.WriteLine($"Connected to {TerminalText.Neutralize(name)}, process {_link.Info.ProcessId}.");
        return _link;
    }
}
