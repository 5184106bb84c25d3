using Takt.Engine.Tasks;
using Takt.Simulator;

namespace Takt.Engine.Tests.Properties;

/// <summary>Sets the blocks' inputs at random, and lets things go wrong with the machine.</summary>
internal sealed unsafe class RandomOperator(int seed, VariableTable variables, SimulatedMachine machine) : IScanHook
{
    /// <summary>The blocks with Execute, named b0, b1 and so on. Homing comes first and MC_Reset second.</summary>
    public static readonly string[] Blocks =
    [
        "MC_Home", "MC_Reset", "MC_Stop", "MC_Halt", "MC_MoveAbsolute", "MC_MoveAbsolute", "MC_MoveRelative",
        "MC_MoveAdditive", "MC_MoveVelocity", "MC_MoveContinuousRelative", "MC_MoveSuperimposed",
        "MC_HaltSuperimposed", "MC_GearIn", "MC_GearOut",
    ];

    private static readonly double[] BadNumbers = [double.NaN, double.PositiveInfinity, -1, 1e9];

    private readonly Random _random = new(seed);
    private readonly Signal _homed = variables.Find("X.Homed");
    private readonly Signal _state = variables.Find("X.State");
    private MachineEventKind? _cure;
    private long _scan;

    public static string Program => $"""
        PROGRAM Main
        VAR
          power, masterPower : MC_Power; spin : MC_MoveVelocity; scale : MC_SetOverride;
          {string.Concat(Blocks.Select((type, i) => $"b{i} : {type}; "))}
        END_VAR
          masterPower(Axis := M, Enable := TRUE);
          spin(Axis := M, Execute := masterPower.Status, Velocity := 30);
          power(Axis := X);
          scale(Axis := X, Enable := TRUE);
          {string.Concat(Blocks.Select((type, i) => $"b{i}({AxesOf(type)}); "))}
        END_PROGRAM
        """;

    public void BeforeScan(long nanoseconds)
    {
        _scan++;
        var isSound = _homed.IsTrue && _state.Text != "ErrorStop";
        if (_scan == 1 || _random.Next(300) == 0)
        {
            Set("power.Enable", _scan == 1 || _random.Next(12) != 0);
            Set("scale.VelFactor", _random.Next(4) == 0 ? _random.NextDouble() : 1);
        }

        if (_random.Next(40) == 0)
        {
            // Without this bias the axis would spend its time in ErrorStop, or be stopped before it is homed.
            var block = isSound || _random.Next(200) == 0 ? _random.Next(2, Blocks.Length) : _random.Next(2);
            Toggle($"b{block}", isHome: block == 0);
            Set("b2.Execute", block == 2);
        }

        if (_random.Next(_cure is null ? 4000 : 100) == 0 && (isSound || _cure is not null))
        {
            Disturb();
        }
    }

    public void AfterScan(long nanoseconds, bool isWhole)
    {
    }

    private static string AxesOf(string type) => type switch
    {
        "MC_GearIn" => "Master := M, Slave := X",
        "MC_GearOut" => "Slave := X",
        _ => "Axis := X",
    };

    private void Toggle(string block, bool isHome)
    {
        // A second edge would take the block's attention from a homing run that is still going.
        if (isHome && _state.Text == "Homing")
        {
            return;
        }

        Set($"{block}.Execute", !variables.Find($"Main.{block}.Execute").IsTrue);
        if (isHome)
        {
            return;
        }

        Set($"{block}.Position", Number(-30, 110));
        Set($"{block}.Distance", Number(-30, 30));
        foreach (var pin in (string[])["Velocity", "VelocityDiff", "EndVelocity"])
        {
            Set($"{block}.{pin}", Number(5, 200));
        }

        Set($"{block}.Acceleration", Number(200, 2000));
        Set($"{block}.Deceleration", Number(200, 2000));
        Set($"{block}.Jerk", _random.Next(2) == 0 ? 0 : Number(5000, 100_000));
        Set($"{block}.ContinuousUpdate", _random.Next(4) == 0);
        Set($"{block}.BufferMode", (short)(_random.Next(2) == 0 ? 0 : _random.Next(6)));
        Set($"{block}.Direction", (short)_random.Next(1, 4));
        Set($"{block}.RatioNumerator", (short)_random.Next(-3, 4));
    }

    private void Disturb()
    {
        var (trouble, cure) = _random.Next(4) switch
        {
            0 => (MachineEventKind.LinkDown, MachineEventKind.LinkUp),
            1 => (MachineEventKind.PowerCycle, MachineEventKind.LinkUp),
            _ => (MachineEventKind.Fault, MachineEventKind.Clear),
        };
        machine.Apply(new("drive", _cure ?? trouble, "overvoltage"));

        // Only a power cycle makes a UMOT forget an over-voltage.
        if (_cure == MachineEventKind.Clear && machine.Devices[0].Identity.Name.Contains("UM24"))
        {
            machine.Apply(new("drive", MachineEventKind.PowerCycle));
        }

        _cure = _cure is null ? cure : null;
    }

    private double Number(double low, double high) => _random.Next(60) == 0
        ? BadNumbers[_random.Next(BadNumbers.Length)]
        : low + ((high - low) * _random.NextDouble());

    private void Set<T>(string pin, T value)
        where T : unmanaged
    {
        if (variables.TryFind($"Main.{pin}", out var signal, out _) && signal.Type.Size == sizeof(T))
        {
            *(T*)signal.Source = value;
        }
    }
}
