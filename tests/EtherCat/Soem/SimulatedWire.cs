using System.Diagnostics;
using System.Text;
using Takt.Blocks.Logging;
using Takt.Config;
using Takt.EtherCat.Devices;
using Takt.Simulator;
using Takt.Simulator.Wire;
using Takt.Soem;

namespace Takt.EtherCat.Tests.Soem;

/// <summary>The real port on one end of a veth pair, and simulated drives named d0, d1... on the other.</summary>
internal sealed class SimulatedWire : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly DeviceSocket _socket = new("slaves");
    private readonly EventLog _events = new();
    private readonly StringBuilder _log = new();
    private readonly Lock _turn = new();
    private readonly Thread _thread;
    private volatile bool _isStopping;
    private Bus? _bus;

    private SimulatedWire(int drives, WireOptions options, LinkKind link)
    {
        var config = Rig.Configure([.. Enumerable.Repeat(Rig.Umot, drives)], cycle: "4ms");
        Config = config with { EtherCat = config.EtherCat with { LostFrames = 100 } };
        var devices = Config.EtherCat.Devices.Select(each => Rig.Simulate(each.Name, Rig.Umot));
        Machine = new(new(Config.Cycle, [.. devices]));
        Devices = new(Machine, options with { ForgivenPause = TimeSpan.FromSeconds(1) });
        Port = SoemPort.Open(ScriptedWire.Master, TimeSpan.FromMilliseconds(20), link, _ => { });
        _thread = new(Serve);
        _thread.Start();
    }

    public ProjectConfig Config { get; set; }

    public SimulatedMachine Machine { get; }

    public WireBus Devices { get; }

    public SoemPort Port { get; }

    public Bus Bus => _bus ??= Bus.Open(Port, Config, _events);

    public string Log
    {
        get
        {
            while (_events.TryTake(out var record))
            {
                _log.AppendLine(Encoding.UTF8.GetString(((ReadOnlySpan<byte>)record.Text)[..record.Length]));
            }

            return _log.ToString();
        }
    }

    public static void Run(int drives, WireOptions options, Action<SimulatedWire> test) =>
        Run(LinkKind.Builtin, drives, options, test);

    public static void Run(LinkKind link, int drives, WireOptions options, Action<SimulatedWire> test) =>
        ScriptedWire.InNamespace(() =>
        {
            LibraryTests.Require(link);
            ScriptedWire.Ip("link set master up");
            ScriptedWire.Ip("link set slaves up");
            using var wire = new SimulatedWire(drives, options, link);
            test(wire);
        });

    /// <summary>Acts on the devices between two frames.</summary>
    public void Change(Action change)
    {
        lock (_turn)
        {
            change();
        }
    }

    public void Start()
    {
        Until(() => Bus.Phase != BusPhase.Starting);
        Assert.True(Bus.FailureMessage is null, Bus.FailureMessage);
    }

    public bool HasRecovered(int position) =>
        Bus.Devices[position].Status is { Phase: DevicePhase.Operational, Recoveries: > 0 };

    public void Until(Func<bool> condition)
    {
        for (var start = Stopwatch.GetTimestamp(); !condition(); Thread.Sleep(Config.Cycle))
        {
            Assert.True(Stopwatch.GetElapsedTime(start) < Patience, $"Gave up. {Log}");
            Bus.Exchange();
            Bus.WriteOutputs();
        }
    }

    public void Dispose()
    {
        Port.Dispose();
        _isStopping = true;
        _thread.Join();
        _socket.Dispose();
    }

    private void Serve()
    {
        // SOEM's scan gives a frame 2 ms, which a loaded machine grants only to a real-time thread.
        DeviceSocket.TryRunInRealTime(1);
        var frame = new byte[DeviceSocket.LongestFrame];
        while (!_isStopping)
        {
            var length = _socket.Receive(frame, 1_000_000);
            lock (_turn)
            {
                if (Devices.Process(frame.AsSpan(0, length), Stopwatch.GetTimestamp()))
                {
                    _socket.Send(frame.AsSpan(0, length));
                }
            }
        }
    }
}
