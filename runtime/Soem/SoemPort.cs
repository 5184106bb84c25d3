using Takt.MasterPort;
using Takt.Soem.Frames;
using Takt.Soem.Native;
using Takt.Soem.Requests;

namespace Takt.Soem;

/// <summary>The master port on a real network interface, through SOEM 2 or the built-in link.</summary>
public sealed class SoemPort : IMasterPort
{
    private const byte RequestIndex = FramePlan.MostFrames;
    private const long LongestWait = 10 * HostTime.Millisecond;

    private readonly NetworkInterface _nic;
    private readonly long _patience;
    private readonly LinkKind _link;
    private readonly Action<string> _warn;
    private readonly EmergencyQueue _emergencies = new();

    // What Discover opens, to be closed in reverse.
    private readonly Stack<IDisposable> _resources = new();
    private Line? _line;
    private CyclicExchange? _exchange;

    private SoemPort(NetworkInterface nic, long patience, LinkKind link, Action<string> warn)
    {
        (_nic, _patience, _link, _warn) = (nic, patience, link, warn);
        _resources.Push(nic);
    }

    /// <summary>SOEM where it is installed or named, even if it then fails; else the built-in link.</summary>
    public static LinkKind DefaultLink => SoemLibrary.IsPresent() ? LinkKind.Soem : LinkKind.Builtin;

    public Exception? Failure => _line?.Worker.Failure;

    public IReadOnlyList<DeviceDiagnostics> Diagnostics { get; private set; } = [];

    public bool IsInterfaceGone => _nic.IsGone;

    private Line Discovered => _line ?? throw new InvalidOperationException("Call Discover first.");

    private CyclicExchange Cyclic => _exchange ?? throw new InvalidOperationException("Call Discover first.");

    /// <summary>Why SOEM cannot be used, with the remedy; null if it can.</summary>
    public static string? FindLibraryFault()
    {
        try
        {
            SoemLibrary.Load();
            return null;
        }
        catch (BusException error)
        {
            return error.Message;
        }
    }

    /// <summary>Opens a port through SOEM, for work that has no cycle to keep. No frame is sent yet.</summary>
    /// <exception cref="BusException">The library or the interface cannot be used.</exception>
    public static IMasterPort Open(string interfaceName) => Open(interfaceName, TimeSpan.FromSeconds(1));

    /// <summary>Opens a port through SOEM.</summary>
    /// <exception cref="BusException">The library or the interface cannot be used.</exception>
    public static SoemPort Open(string interfaceName, TimeSpan cycle) =>
        Open(interfaceName, cycle, LinkKind.Soem, _ => { });

    /// <summary>
    /// Opens a port whose <see cref="Exchange"/> waits for three quarters of a cycle, and 10 ms at most.
    /// </summary>
    /// <param name="warn">Is told what <see cref="Discover"/> finds wrong with a device that it still lists.</param>
    /// <exception cref="BusException">The library or the interface cannot be used.</exception>
    public static SoemPort Open(string interfaceName, TimeSpan cycle, LinkKind link, Action<string> warn)
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
        {
            throw new BusException("A real EtherCAT bus needs 64-bit Linux. Run with --sim here.");
        }

        var libraryFault = link == LinkKind.Soem && FindLibraryFault() is { } fault
            ? $"{fault} With --master builtin, Takt needs no SOEM."
            : null;
        NetworkInterface nic;
        try
        {
            nic = NetworkInterface.Claim(interfaceName);
        }
        catch (BusException error) when (libraryFault is not null)
        {
            throw new BusException($"{error.Message}\n{libraryFault}");
        }

        if (libraryFault is not null)
        {
            nic.Dispose();
            throw new BusException(libraryFault);
        }

        return new(nic, Math.Min((long)cycle.TotalNanoseconds * 3 / 4, LongestWait), link, warn);
    }

    public IReadOnlyList<DeviceIdentity> Discover()
    {
        ObjectDisposedException.ThrowIf(_resources.Count == 0, this);
        CloseAllBut(1);
        var requests = OpenLink();
        var stations = BusScan.Run(requests, _nic.Name, _warn);
        requests.Restrict(RequestIndex, RequestIndex);

        var (frame, clock) = (new Frame(requests, RequestIndex), new BusClock(stations));
        DeviceChannel[] channels = [.. stations.Select(each => new DeviceChannel(each, frame, clock, _emergencies))];
        if (!channels.All(channel => channel.Prepare()))
        {
            throw BusScan.Unsteady(_nic.Name);
        }

        var cycles = OpenLink();
        cycles.Restrict(0, RequestIndex - 1);
        _exchange = new(cycles, stations, clock, _patience);
        Diagnostics = [.. stations.Select(station => station.Diagnostics)];
        var poll = new DiagnosticsPoll(stations, frame);
        _line = new(stations, clock, cycles, Keep(new RequestWorker(channels, frame, poll)));
        return [.. stations.Select(station => station.Identity)];
    }

    public void Map(IReadOnlyList<ProcessDataLayout> devices)
    {
        var (stations, clock, cycles, _) = Discovered;
        ArgumentOutOfRangeException.ThrowIfNotEqual(devices.Count, stations.Length);
        for (var (i, start) = (0, 0); i < stations.Length; start = stations[i++].Map.End)
        {
            stations[i].Map = ProcessDataMap.For(stations[i], devices[i], start);
        }

        _exchange = new(cycles, stations, clock, _patience);
        var frame = new Frame(cycles, 0);
        clock.CompensateDrift(frame);

        // The clocks' deviations mean something only now.
        foreach (var station in stations.Where(station => station.IsClockSet))
        {
            DiagnosticsPoll.Read(frame, station);
        }
    }

    public void WatchCables() => Discovered.Worker.WatchCables();

    public Span<byte> Outputs(int position) => Cyclic.Outputs(position);

    public ReadOnlySpan<byte> Inputs(int position) => Cyclic.Inputs(position);

    public bool HasAnswered(int position) => Cyclic.HasAnswered(position);

    public FrameResult Exchange() => Cyclic.Run();

    public void Submit(DeviceRequest request)
    {
        if (request.Kind is RequestKind.Attach or RequestKind.RequestState)
        {
            Cyclic.Expect(request.Position, request.Kind == RequestKind.Attach ? EtherCatState.Init : request.State);
        }

        Discovered.Worker.Submit(request);
    }

    public bool TryTakeEmergency(out Emergency emergency) => _emergencies.TryTake(out emergency);

    public void Dispose() => CloseAllBut(0);

    private Link OpenLink() => Keep<Link>(_link == LinkKind.Soem ? new SoemContext(_nic) : new SocketLink(_nic));

    private T Keep<T>(T resource)
        where T : IDisposable
    {
        _resources.Push(resource);
        return resource;
    }

    private void CloseAllBut(int count)
    {
        (_line, _exchange) = (null, null);
        while (_resources.Count > count)
        {
            var resource = _resources.Pop();
            resource.Dispose();
            if (resource is RequestWorker { IsLeftBehind: true })
            {
                // What the thread may still use stays open.
                _resources.Clear();
                throw new BusException(
                    $"The thread that serves the devices' mailboxes is stuck. Check the driver of {_nic.Name}.");
            }
        }
    }

    private sealed record Line(Station[] Stations, BusClock Clock, Link Cycles, RequestWorker Worker);
}
