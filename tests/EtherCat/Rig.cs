using System.Text;
using Takt.Blocks.Drives;
using Takt.Blocks.Logging;
using Takt.Config;
using Takt.Diagnostics;
using Takt.EtherCat.Devices;
using Takt.MasterPort;
using Takt.Simulator;

namespace Takt.EtherCat.Tests;

/// <summary>A bus of simulated drives named d0, d1 and so on, with the test in the place of their axes.</summary>
internal sealed class Rig
{
    public const string Leadshine = "leadshine-dm3c-ec882ac";
    public const string Xinje = "xinje-dp3c-705";
    public const string HollySys = "hollysys-se-808x";
    public const string Umot = "umot-um243e";

    /// <summary>With 10 mm a turn, a step is a micrometre.</summary>
    public const int StepsPerRev = 10_000;

    public const double HomeEdge = 5;

    private readonly EventLog _events = new();
    private readonly List<string> _log = [];
    private long _following;

    public Rig(ProjectConfig config)
        : this(config, config.EtherCat.Devices.Select(device => Simulate(device.Name, device.Profile.Model)))
    {
    }

    public Rig(ProjectConfig config, IEnumerable<DeviceDescription> devices)
        : this(config, new SimulatedMachine(new(config.Cycle, [.. devices])))
    {
    }

    public Rig(ProjectConfig config, SimulatedMachine machine)
    {
        Machine = machine;
        Port = new(Machine.Port);
        Bus = Bus.Open(Port, config, _events);
    }

    public static string[] Families { get; } = [Leadshine, Xinje, HollySys, Umot];

    public static TheoryData<string> EveryFamily => [.. Families];

    public static TheoryData<string> EveryModel => [.. SimulatedModels.Names];

    public SimulatedMachine Machine { get; }

    public MeddlingPort Port { get; }

    public Bus Bus { get; }

    public Device Device => Bus.Devices[0];

    public ref DriveDemand Demand => ref Device.Drive!.Demand;

    public DriveFeedback Feedback => Device.Drive!.Feedback;

    /// <summary>Where the first carriage really is, in mm.</summary>
    public double Carriage => Machine.Carriage("d0").Position;

    public List<string> Log
    {
        get
        {
            while (_events.TryTake(out var record))
            {
                _log.Add(Encoding.UTF8.GetString(((ReadOnlySpan<byte>)record.Text)[..record.Length]));
            }

            return _log;
        }
    }

    public static ProjectConfig Configure(
        string[] models, int method = 19, string cycle = "1ms", int steps = StepsPerRev)
    {
        var devices = models.Select((model, i) =>
            $"    - {{name: d{i}, model: {model}, steps_per_rev: {steps}}}\n");
        var axes = models.Select((_, i) => $$"""
              A{{i}}:
                drive: d{{i}}
                unit: mm
                travel_per_rev: 10
                limits: {velocity: 200, acceleration: 2000}
                homing: {method: {{method}}, fast: 20, slow: 2, acceleration: 200}

            """);
        var yaml = $"version: 1\ncycle: {cycle}\nethercat:\n  devices:\n{string.Concat(devices)}"
            + $"axes:\n{string.Concat(axes)}";
        var diagnostics = new DiagnosticBag();
        return ConfigLoader.Load(new SourceText("takt.yaml", yaml), diagnostics)
            ?? throw new InvalidOperationException(string.Join('\n', diagnostics.Select(found => found.Message)));
    }

    /// <summary>Gives the devices what no takt.yaml that passes its checks could.</summary>
    public static ProjectConfig Alter(ProjectConfig config, Func<DeviceConfig, DeviceConfig> change) =>
        config with { EtherCat = config.EtherCat with { Devices = [.. config.EtherCat.Devices.Select(change)] } };

    public static DeviceDescription Simulate(string name, string model) => new(name, model)
    {
        StepsPerRev = StepsPerRev,
        Carriage = new()
        {
            TravelPerRev = 10,
            Start = 0,
            HomeSwitch = new(HomeEdge, 15),
            NegativeLimit = -20,
            PositiveLimit = 1e9,
        },
    };

    public static Rig Started(params string[] models) => new Rig(Configure(models)).Start();

    public static Rig Enabled(params string[] models) => Started(models).Enable();

    public Rig Start()
    {
        Until(() => Bus.Phase != BusPhase.Starting);
        Assert.Null(Bus.FailureMessage);
        Run(1);
        return this;
    }

    public string StartAndFail()
    {
        Until(() => Bus.Phase != BusPhase.Starting, 30_000);
        Assert.Equal(BusPhase.Failed, Bus.Phase);
        return Bus.FailureMessage!;
    }

    public Rig Enable()
    {
        foreach (var device in Bus.Devices)
        {
            (device.Drive!.Demand.Enable, device.Drive.Demand.Mode) = (true, DriveMode.CyclicPosition);
        }

        Until(() => Bus.Devices.All(device => device.Drive!.Feedback.AcceptsTargets));
        return this;
    }

    public void Run(int cycles)
    {
        for (var cycle = 0; cycle < cycles; cycle++)
        {
            Bus.Exchange();
            for (var i = 0; i < Bus.Devices.Count; i++)
            {
                // As an axis does, start from where the motor is.
                var drive = Bus.Devices[i].Drive!;
                var wasFollowing = (_following & (1L << i)) != 0;
                drive.Demand.TargetPosition = wasFollowing ? drive.Demand.TargetPosition : drive.Feedback.Position;
                _following = drive.Feedback.AcceptsTargets ? _following | (1L << i) : _following & ~(1L << i);
            }

            Bus.WriteOutputs();
        }
    }

    public void Until(Func<bool> condition, int mostCycles = 10_000)
    {
        for (var cycle = 0; !condition(); cycle++)
        {
            Assert.True(cycle < mostCycles, $"Gave up at 0x{Feedback.Statusword:X4}. {string.Join('\n', Log)}");
            Run(1);
        }
    }

    /// <summary>Moves one drive at a constant speed, and lets it come to rest.</summary>
    public void Move(int stepsPerCycle, int cycles, int position = 0)
    {
        for (var cycle = 0; cycle < cycles; cycle++)
        {
            Bus.Devices[position].Drive!.Demand.TargetPosition += stepsPerCycle;
            Run(1);
        }

        Run(50);
    }

    /// <summary>Homes the first drive, and gives it back to cyclic position mode.</summary>
    public HomingProgress Home()
    {
        (Demand.Mode, Demand.Home) = (DriveMode.Homing, true);
        Until(() => Feedback.Homing is HomingProgress.Attained or HomingProgress.Failed);
        var result = Feedback.Homing;
        (Demand.Mode, Demand.Home) = (DriveMode.CyclicPosition, false);
        Until(() => Feedback.AcceptsTargets || Feedback.Power == PowerState.Fault);
        return result;
    }

    public void Apply(MachineEventKind kind, string? name = null, string device = "d0") =>
        Machine.Apply(new(device, kind, name));

    public long Peek(ObjectId id, int position = 0) => Machine.Devices[position].Peek(new(id.Index, id.SubIndex));

    public void Shutdown()
    {
        Bus.BeginShutdown();
        Until(() => Bus.Phase == BusPhase.Stopped, 30_000);
    }
}
