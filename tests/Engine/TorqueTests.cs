using System.Globalization;
using Takt.Simulator;

namespace Takt.Engine.Tests;

public sealed class TorqueTests
{
    private const string HollySys = "hollysys-se-808x";

    [Theory]
    [InlineData(30, false)]
    [InlineData(-30, false)]
    [InlineData(30, true)]
    public void A_press_nears_the_part_at_its_velocity_and_then_holds_its_torque(int torque, bool invert)
    {
        using var run = Press(
            $"push(Axis := X, Execute := ready, Torque := {torque}, TorqueRamp := 200, Velocity := 20);",
            keys: $"invert: {invert}", wall: 15);

        Assert.InRange(run.Speeds.Max(Math.Abs), 19.8, 20.5);
        Assert.Equal(Math.Sign(invert ? -torque : torque) * 15, run.Position, 0.03);
        Assert.Equal(["TRUE", "ContinuousMotion"], run.Values("Main.push.InTorque", "X.State"));
        Assert.Equal(torque, run.Number("Main.read.Torque"));
        Assert.Equal(torque, run.Number("Main.strongest"));
    }

    [Fact]
    public void The_torque_follows_its_ramp_and_its_updates()
    {
        using var run = Press(
            """
            push(Axis := X, Execute := ready, ContinuousUpdate := TRUE, Torque := SEL(n > 1000, 20, 10),
              TorqueRamp := 50, Velocity := 100);
            IF push.Active AND NOT push.InTorque THEN count := count + 1; END_IF
            """,
            wall: 0);

        Assert.InRange(run.Number("Main.count"), 600, 615);
        Assert.Equal(10, run.Number("Main.read.Torque"));
    }

    [Fact]
    public void Acceleration_bounds_the_torque_of_a_free_axis()
    {
        using var run = Press("push(Axis := X, Execute := ready, Torque := 80, Velocity := 100, Acceleration := 100);");

        Assert.InRange(run.Speeds.Skip(100).Zip(run.Speeds, (late, early) => (late - early) / 0.1).Max(), 90, 110);
        Assert.Equal("FALSE", run.Values("Main.push.InTorque")[0]);
        Assert.Equal(100, run.Speeds[^1], 0.5);
    }

    [Theory]
    [InlineData(150)]
    [InlineData(1000)]
    public void A_move_takes_over_at_speed_without_a_jump_and_the_axis_keeps_its_place(int scan)
    {
        using var run = Press($"""
            push(Axis := X, Execute := ready, Torque := 40, Velocity := 60);
            move(Axis := X, Execute := n > {scan}, Position := 5, Velocity := 150);
            """);

        AssertSmooth(run);
        Assert.Equal(["TRUE", "TRUE"], run.Values("Main.push.CommandAborted", "Main.move.Done"));
        Assert.Equal(5, run.Position, 0.001);
    }

    [Fact]
    public void It_takes_over_from_a_faster_move_and_slows_down()
    {
        using var run = Press("""
            move(Axis := X, Execute := ready, Position := 900, Velocity := 100);
            push(Axis := X, Execute := n > 400, Torque := 40, Velocity := 30);
            """);

        AssertSmooth(run);
        Assert.Equal(30, run.Speeds[^1], 0.5);
        Assert.Equal("TRUE", run.Values("Main.push.Active")[0]);
    }

    [Theory]
    [InlineData(50, 40, "57863")]
    [InlineData(-50, -40, "57864")]
    public void It_comes_to_rest_on_a_position_limit(int torque, double limit, string error)
    {
        using var run = Press(
            $"push(Axis := X, Execute := ready, Torque := {torque}, Velocity := 100);", limits: ", min: -40, max: 40");

        AssertSmooth(run);
        Assert.Equal([error, "ErrorStop"], run.Values("Main.push.ErrorID", "X.State"));
        Assert.Equal(limit, run.Position, 0.001);
        Assert.InRange(run.Farthest, 39.999, 40.001);
    }

    [Theory]
    [InlineData("halt(Axis := X, Execute := n > 1000);", "Standstill")]
    [InlineData("on := n < 1000;", "Disabled")]
    public void A_halt_or_a_power_off_lets_go_of_the_part(string ending, string state)
    {
        using var run = Press($"push(Axis := X, Execute := ready, Torque := 30, Velocity := 20); {ending}", wall: 5);

        Assert.Equal(["TRUE", state], run.Values("Main.push.CommandAborted", "X.State"));
        Assert.Equal((30, 0), (run.Number("Main.strongest"), run.Number("Main.read.Torque")));
        Assert.Equal(run.Position, run.Number("X.SetPosition"), 0.001);
    }

    [Fact]
    public void Nothing_is_superimposed_on_a_torque()
    {
        using var run = Press("""
            push(Axis := X, Execute := ready, Torque := 30, Velocity := 20);
            extra(Axis := X, Execute := n > 500, Distance := 5, VelocityDiff := 10);
            """);

        Assert.Equal([$"{0xE585}", "TRUE"], run.Values("Main.extra.ErrorID", "Main.push.Active"));
    }

    [Fact]
    public void An_axis_that_runs_away_is_stopped()
    {
        using var run = Press(
            "push(Axis := X, Execute := ready, Torque := 100, Velocity := 20);", keys: "torque_acceleration: 20");

        Assert.Equal([$"{0xE584}", "ErrorStop"], run.Values("Main.push.ErrorID", "X.State"));
        Assert.Equal(0, run.Speeds[^1]);
    }

    [Theory]
    [InlineData("Torque := 100.1, Velocity := 20", 0xE581)]
    [InlineData("Torque := zero / zero, Velocity := 20", 0xE581)]
    [InlineData("Torque := 10, TorqueRamp := -1, Velocity := 20", 0xE582)]
    [InlineData("Torque := 10, TorqueRamp := zero / zero, Velocity := 20", 0xE582)]
    [InlineData("Torque := 10", 0xE003)]
    [InlineData("Torque := 10, Velocity := 201", 0xE008)]
    [InlineData("Torque := 10, Velocity := 20, Direction := mcShortestWay", 0xE006)]
    public void A_bad_input_leaves_the_axis_as_it_was(string inputs, int error)
    {
        using var run = Press($"push(Axis := X, Execute := ready, {inputs});");

        Assert.Equal([$"{error}", "Standstill"], run.Values("Main.push.ErrorID", "X.State"));
        Assert.Equal(0, run.Farthest);
    }

    [Theory]
    [InlineData("leadshine-dm3c-ec882ac", "push(Axis := Axis, Execute := Go, Torque := 9, Velocity := 9);", "push")]
    [InlineData("xinje-dp3c-705", "push(Axis := Axis, Execute := Go, Torque := 9, Velocity := 9);", "push")]
    [InlineData("umot-um243e", "push(Axis := Axis, Execute := Go, Torque := 9, Velocity := 9);", "push")]
    [InlineData("leadshine-dm3c-ec882ac", "read(Axis := Axis, Enable := Go);", "read")]
    [InlineData("xinje-dp3c-705", "read(Axis := Axis, Enable := Go);", "read")]
    [InlineData("umot-um243e", "read(Axis := Axis, Enable := Go);", "read")]
    public void Another_model_is_named_in_the_error(string model, string call, string block)
    {
        using var rig = new Rig(
            $"""
            FUNCTION_BLOCK Press
            VAR_IN_OUT Axis : AXIS_REF; END_VAR VAR_INPUT Go : BOOL; END_VAR
            VAR push : MC_TorqueControl; read : MC_ReadActualTorque; END_VAR
              {call}
            END_FUNCTION_BLOCK
            PROGRAM Main VAR power : MC_Power; press : Press; END_VAR
              power(Axis := X, Enable := TRUE);
              press(Axis := X, Go := power.Status);
            END_PROGRAM
            """,
            Yaml(model));

        rig.Run(new(Pace.Virtual) { MostScans = 200 }, ShutdownTests.MachineOf(model).Port);

        Assert.Equal(($"{0xE580}", "Standstill"), (rig[$"Main.press.{block}.ErrorID"], rig["X.State"]));
        Assert.Matches($"no torque mode.*{model}", rig.Log);
    }

    /// <summary>2000 mm/s² is 2 mm/s in a cycle, and whole steps add as much again.</summary>
    private static void AssertSmooth(Outcome run) =>
        Assert.InRange(run.Speeds.Skip(1).Zip(run.Speeds, (late, early) => Math.Abs(late - early)).Max(), 0, 5);

    private static string Yaml(string model, string keys = "", string limits = "") => $$"""
        version: 1
        ethercat:
          devices:
            - {name: drive, model: {{model}}, steps_per_rev: 10000}
        axes:
          X:
            drive: drive
            travel_per_rev: 10
            limits: {velocity: 200, acceleration: 2000{{limits}}}
            {{keys}}
        """;

    /// <param name="wall">How far from its start the carriage is blocked.</param>
    private static Outcome Press(string calls, string keys = "", string limits = "", double wall = double.MaxValue)
    {
        var rig = new Rig(
            $"""
            PROGRAM Main
            VAR
              power : MC_Power; home : MC_Home; push : MC_TorqueControl; read : MC_ReadActualTorque;
              move : MC_MoveAbsolute; halt : MC_Halt; extra : MC_MoveSuperimposed;
              on : BOOL := TRUE; ready : BOOL; n, count : INT; strongest, zero : LREAL;
            END_VAR
              power(Axis := X, Enable := on);
              home(Axis := X, Execute := power.Status);
              read(Axis := X, Enable := TRUE);
              ready := ready OR home.Done;
              IF ready THEN n := n + 1; END_IF
              IF ABS(read.Torque) > ABS(strongest) THEN strongest := read.Torque; END_IF
              {calls}
            END_PROGRAM
            """,
            Yaml(HollySys, keys, limits));
        var machine = ShutdownTests.MachineOf(HollySys);
        var (carriage, scans) = (machine.Carriage("drive"), rig.Controller.Variables.Find("Main.n"));
        var outcome = new Outcome(rig);
        using var port = new ObservedPort(machine.Port, () =>
        {
            if (int.Parse(scans.Text, CultureInfo.InvariantCulture) is > 0 and < 2000)
            {
                outcome.Record(carriage);
            }

            if (Math.Abs(carriage.Position) >= wall && !carriage.IsStalled)
            {
                machine.Apply(new("drive", MachineEventKind.Stall, null, true));
            }
        });
        rig.Run(new(Pace.Virtual) { MostScans = 2100 }, port);
        return outcome;
    }

    private sealed class Outcome(Rig rig) : IDisposable
    {
        public List<double> Speeds { get; } = [];

        public double Position { get; private set; }

        public double Farthest { get; private set; }

        public void Record(Carriage carriage)
        {
            Speeds.Add(carriage.Velocity);
            (Position, Farthest) = (carriage.Position, Math.Max(Farthest, Math.Abs(carriage.Position)));
        }

        public string[] Values(params string[] names) => [.. names.Select(name => rig[name])];

        public double Number(string name) => double.Parse(Values(name)[0], CultureInfo.InvariantCulture);

        public void Dispose() => rig.Dispose();
    }
}
