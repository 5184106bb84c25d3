using System.Text;
using Takt.Engine.Tasks;
using Takt.MasterPort;
using Takt.Simulator;
using Takt.Tests;

namespace Takt.Engine.Tests.Stopping;

/// <summary>An axis that runs at speed with a lamp on, and what the simulated machine did in each frame.</summary>
internal sealed class RunningMachine : IScanHook, IDisposable
{
    public const double Speed = 100;
    public const double Deceleration = 1000;

    private const double Cycle = 0.001;

    // The simulated carriage moves in whole steps of 1 µm, so its speed is known to 1 mm/s.
    private const double SpeedResolution = 2;

    private static readonly ObjectAddress Statusword = new(0x6041);

    private readonly Rig _rig;
    private readonly SimulatedMachine _machine;
    private readonly MemoryStream _log = new();
    private readonly ManualResetEventSlim _isTestOver = new();
    private readonly string? _lamp;
    private volatile bool _isAtSpeed;

    /// <param name="axis">More keys for the axis, each followed by a comma.</param>
    public RunningMachine(string? model = null, string axis = "", string? limits = null, string? lamp = null)
    {
        model ??= Families.Models[0];
        _lamp = model == Families.Models[0] ? "DO1" : lamp;
        limits ??= $"velocity: 200, acceleration: {Deceleration}";
        _rig = new($"""
            PROGRAM Main
            VAR power : MC_Power; spin : MC_MoveVelocity; lamp : BOOL := TRUE; say : LogMessage; END_VAR
              power(Axis := X, Enable := TRUE);
              spin(Axis := X, Execute := power.Status, Velocity := {Speed});
              say(Execute := X.ActualPosition > 20, Message := 'At speed.');
            END_PROGRAM
            """, $$"""
            watchdog: 500ms
            ethercat:
              devices: [{name: drive, model: {{model}}, steps_per_rev: 10000}]
            axes:
              X: {drive: drive, travel_per_rev: 10, {{axis}} limits: { {{limits}} } }
            {{(_lamp is null ? "" : $"io: {{Main.lamp: drive.{_lamp} }}")}}
            """);
        _machine = ShutdownTests.MachineOf(model);
        Port = new(_machine.Port, Observe);
        Controller.Hooks.Add(this);
    }

    public Controller Controller => _rig.Controller;

    public TroubledPort Port { get; }

    public List<Frame> Frames { get; } = [];

    /// <summary>The carriage has reached its speed. It stays true.</summary>
    public bool IsAtSpeed => _isAtSpeed;

    /// <summary>Called once, in the frame in which <see cref="IsAtSpeed"/> comes true.</summary>
    public Action AtSpeed { get; set; } = () => { };

    /// <summary>Called in each scan from then on.</summary>
    public Action InScanAtSpeed { get; set; } = () => { };

    public Action<string> OnLogLine { get; set; } = _ => { };

    public string Log => Encoding.UTF8.GetString(_log.ToArray());

    public RunResult Run(Pace pace) => Controller.Run(new(pace), Port, line =>
    {
        OnLogLine(Encoding.UTF8.GetString(line));
        _log.Write(line);
    });

    /// <summary>Blocks the calling thread until the test is over.</summary>
    public void Stick() => _isTestOver.Wait();

    /// <summary>The carriage braked within its limit, then the drive was disabled, and then it left OP.</summary>
    public void AssertStoppedInOrder()
    {
        Assert.True(IsAtSpeed, Log);
        Assert.All(Frames.Zip(Frames.Skip(1)), pair =>
            Assert.InRange(pair.First.Speed - pair.Second.Speed, -Speed, (Deceleration * Cycle) + SpeedResolution));
        var lastMoving = Frames.FindLastIndex(frame => frame.Speed != 0);
        var lastPowered = Frames.FindLastIndex(frame => frame.IsPowered);
        var lastOperational = Frames.FindLastIndex(frame => frame.State == EtherCatState.Operational);
        Assert.True(
            lastMoving < lastPowered && lastPowered < lastOperational, $"{lastMoving} {lastPowered} {lastOperational}");
    }

    /// <summary>The lamp was off before the carriage had lost a fifth of its speed.</summary>
    public void AssertOutputsWentSafeFirst()
    {
        var lastLit = Frames.FindLastIndex(frame => frame.IsLampOn);
        Assert.InRange(lastLit, 0, Frames.FindLastIndex(frame => frame.Speed > 0.8 * Speed));
    }

    public void AssertAtRestInInit()
    {
        var last = Frames[^1];
        Assert.Equal((0, false, false, EtherCatState.Init), (last.Speed, last.IsPowered, last.IsLampOn, last.State));
    }

    public void BeforeScan(long nanoseconds)
    {
        if (IsAtSpeed)
        {
            InScanAtSpeed();
        }
    }

    public void AfterScan(long nanoseconds, bool isWhole)
    {
    }

    public void Dispose()
    {
        _isTestOver.Set();
        _rig.Dispose();
    }

    private void Observe()
    {
        var device = _machine.Devices[0];
        var carriage = _machine.Carriage("drive");
        var power = device.Peek(Statusword) & 0x6F;
        Frames.Add(new(carriage.Velocity, device.State)
        {
            IsPowered = power is 0x27 or 0x07,
            IsQuickStopping = power == 0x07,
            IsLampOn = _lamp is not null && _machine.Output("drive", _lamp),
        });
        if (!_isAtSpeed && carriage.Position > 20 && carriage.Velocity >= Speed)
        {
            _isAtSpeed = true;
            AtSpeed();
        }
    }

    internal readonly record struct Frame(double Speed, EtherCatState State)
    {
        public bool IsPowered { get; init; }

        public bool IsQuickStopping { get; init; }

        public bool IsLampOn { get; init; }
    }
}
