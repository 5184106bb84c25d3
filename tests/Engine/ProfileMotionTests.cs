using System.Globalization;
using Takt.Simulator;
using Takt.Tests;

namespace Takt.Engine.Tests;

/// <summary>Axes with <c>mode: profile</c> on every family, from ST down to the carriage.</summary>
public class ProfileMotionTests
{
    private const string Ramps = "Acceleration := 500, Deceleration := 500";
    private const string Spin = $"spin(Axis := X, Execute := t > 0, Velocity := 50, {Ramps});";

    public static TheoryData<string> Models => [.. Families.Models];

    [Theory]
    [MemberData(nameof(Models))]
    public void Buffered_moves_end_on_their_targets_on_an_inverted_axis(string model)
    {
        using var run = new Run(model, "rel.Done", axis: "invert: true", body: $"""
            go(Axis := X, Execute := t > 0, Position := 20, Velocity := 100, {Ramps});
            rel(Axis := X, Execute := t > 0, Distance := -7.5, Velocity := 50, BufferMode := mcBuffered);
            """);

        run.Expect(("Main.go.Done", "TRUE"), ("X.State", "Standstill"), ("X.SetPosition", "12.5"));
        Assert.Equal(12.5, run.Carriage.Position, 0.002);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Moves_abort_each_other_in_flight(string model)
    {
        using var run = new Run(model, "go.Done", body: $"""
            rel(Axis := X, Execute := t > 0, Distance := 80, Velocity := 50, {Ramps});
            spin(Axis := X, Execute := t > 200, Velocity := 30, Direction := mcNegativeDirection, {Ramps});
            go(Axis := X, Execute := spin.InVelocity OR go.Execute, Position := 15, Velocity := 50, {Ramps});
            """);

        run.Expect(("Main.rel.CommandAborted", "TRUE"), ("Main.spin.CommandAborted", "TRUE"));
        Assert.Equal(15, run.Carriage.Position, 0.002);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void An_update_in_every_scan_ends_on_the_last_target(string model)
    {
        using var run = new Run(model, "go.Done", body: $"""
            go(Axis := X, Execute := t > 0, ContinuousUpdate := TRUE, Position := 40 - MIN(t, 200) / 10.0,
               Velocity := 50, {Ramps});
            """);

        Assert.Equal(20, run.Carriage.Position, 0.002);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_velocity_is_the_same_in_any_unit_of_the_drive(string model)
    {
        using var run = new Run(model, "t = 600", axis: "invert: true", body: $"""
            {Spin}
            IF t = 400 THEN mark := X.ActualPosition; END_IF
            """);

        run.Expect(("Main.spin.InVelocity", "TRUE"));
        Assert.Equal(10, run.Number("X.ActualPosition") - run.Number("Main.mark"), 0.06);
        Assert.True(run.Carriage.Position > 20);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_halt_takes_its_own_ramp_and_the_old_move_never_resumes(string model)
    {
        using var run = new Run(model, "spin.Done", spin: "MC_MoveRelative", body: $"""
            rel(Axis := X, Execute := t > 0, Distance := 80, Velocity := 50, {Ramps});
            halt(Axis := X, Execute := t > 300, Deceleration := 125);
            IF t = 300 THEN mark := X.ActualPosition; END_IF
            spin(Axis := X, Execute := halt.Done, Distance := -1, Velocity := 50);
            """);

        Assert.Equal(10 - 1, run.Carriage.Position - run.Number("Main.mark"), 0.5);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_stop_holds_the_axis_and_losing_power_ramps_first(string model)
    {
        using var stopped = new Run(model, "stop.Done", body: $"{Spin} stop(Axis := X, Execute := t > 300);");
        using var off = new Run(model, "t > 300 AND NOT power.Status", body: $"""
            {Spin}
            IF t = 300 THEN mark := X.ActualPosition; live := FALSE; END_IF
            """);

        stopped.Expect(("X.State", "Stopping"), ("Main.spin.CommandAborted", "TRUE"));
        off.Expect(("X.State", "Disabled"), ("Main.spin.CommandAborted", "TRUE"));
        Assert.InRange(off.Carriage.Position - off.Number("Main.mark"), 0.6, 1.1);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void After_homing_a_velocity_move_rests_on_the_position_limit(string model)
    {
        using var run = new Run(model, "spin.Error", body: $"""
            rel(Axis := X, Execute := t > 0, Distance := 2, Velocity := 50);
            home(Axis := X, Execute := rel.Done, Position := 80);
            spin(Axis := X, Execute := home.Done, Velocity := 50, {Ramps});
            """);

        run.Expect(("X.State", "ErrorStop"), ("X.ActualPosition", "100"));
        Assert.Equal(25, run.Carriage.Position, 0.05);
        Assert.Contains("16#E207", run.Rig.Log);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_limit_switch_ends_a_move(string model)
    {
        using var run = new Run(model, "t = 3000", body: Spin);

        run.Expect(("X.State", "ErrorStop"), ("Main.spin.Error", "TRUE"));
        Assert.InRange(run.Carriage.Position, 120, 123);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_rotary_axis_takes_the_shortest_way(string model)
    {
        using var run = new Run(model, "go.Done", axis: "modulo: 40", range: "", body: """
            go(Axis := X, Execute := t > 0, Position := 35, Velocity := 50, Direction := mcShortestWay);
            """);

        run.Expect(("X.ActualPosition", "35"));
        Assert.Equal(-5, run.Carriage.Position, 0.002);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_jerk_is_refused_with_the_model(string model)
    {
        using var run = new Run(model, "go.Error", body: """
            go(Axis := X, Execute := t > 0, Position := 5, Velocity := 50, Jerk := 1000);
            """);

        Assert.Contains($"({model}, 16#E540)", run.Rig.Log);
        Assert.Equal(0, run.Carriage.Position);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void An_additive_move_counts_from_the_target_and_blending_is_refused(string model)
    {
        using var run = new Run(model, "spin.Done", spin: "MC_MoveAdditive", body: """
            go(Axis := X, Execute := t > 0, Position := 20, Velocity := 50);
            rel(Axis := X, Execute := t > 50, Distance := 9, Velocity := 50, BufferMode := mcBlendingLow);
            spin(Axis := X, Execute := t > 100, Distance := 3, Velocity := 50);
            """);

        Assert.Contains($"({model}, 16#E544)", run.Rig.Log);
        Assert.Equal(23, run.Carriage.Position, 0.002);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_jog_ends_on_release_and_on_the_position_limit(string model)
    {
        using var run = new Run(model, "t = 3000", spin: "MC_Jog", body: $"""
            spin(Axis := X, JogForward := t > 2000, JogBackward := t > 0 AND t < 200, Velocity := 50, {Ramps});
            IF t = 500 THEN mark := X.ActualPosition; END_IF
            home(Axis := X, Execute := t > 500, Position := 90);
            """);

        run.Expect(("X.State", "Standstill"), ("X.ActualPosition", "100"));
        Assert.Equal(-10, run.Number("Main.mark"), 0.5);
    }

    /// <summary>Runs a program's body until a condition holds. Its t counts the scans since power-on.</summary>
    private sealed class Run : IDisposable
    {
        public Run(
            string model, string until, string body, string axis = "", string range = "min: -100, max: 100",
            string spin = "MC_MoveVelocity")
        {
            Rig = new($"""
                PROGRAM Main
                VAR
                  power : MC_Power; home : MC_Home; go : MC_MoveAbsolute; rel : MC_MoveRelative; spin : {spin};
                  halt : MC_Halt; stop : MC_Stop; t : DINT; mark : LREAL; live : BOOL := TRUE; over : BOOL;
                END_VAR
                  power(Axis := X, Enable := live);
                  IF power.Status OR t > 0 THEN t := t + 1; END_IF
                  {body}
                  over := {until};
                END_PROGRAM
                """, $$"""
                version: 1
                ethercat:
                  devices:
                    - {name: drive, model: {{model}}, steps_per_rev: 10000}
                axes:
                  X:
                    drive: drive
                    travel_per_rev: 10
                    mode: profile
                    limits: {velocity: 200, acceleration: 2000, {{range}} }
                    homing: {method: 19, fast: 30, slow: 4, acceleration: 300}
                    {{axis}}
                """);
            CarriageDescription carriage = new()
            {
                Start = 0,
                TravelPerRev = 10,
                Invert = axis == "invert: true",
                HomeSwitch = new(5, 9),
                PositiveLimit = 120,
            };
            var drive = new DeviceDescription("drive", model) { StepsPerRev = 10_000, Carriage = carriage };
            var machine = new SimulatedMachine(new(TimeSpan.FromMilliseconds(1), [drive]));
            var over = Rig.Controller.Variables.Find("Main.over");
            Rig.Run(new(Pace.Virtual) { Until = over, MostScans = 10_000 }, machine.Port);
            Carriage = machine.Carriage("drive");
            Expect(("Main.over", "TRUE"));
        }

        public Rig Rig { get; }

        public Carriage Carriage { get; }

        public double Number(string name) => double.Parse(Rig[name], CultureInfo.InvariantCulture);

        public void Expect(params (string Name, string Value)[] values)
        {
            foreach (var (name, value) in values)
            {
                Assert.True(Rig[name] == value, $"{name} is {Rig[name]}, not {value}\n{Rig.Log}");
            }
        }

        public void Dispose() => Rig.Dispose();
    }
}
