using Takt.MasterPort;
using Takt.Tests;

namespace Takt.Engine.Tests;

/// <summary>The blocks that look into an axis, adjust it or use its drive's terminals, from ST.</summary>
public class AxisAdministrationTests
{
    private const string Leadshine = "leadshine-dm3c-ec882ac";

    [Fact]
    public void A_queued_position_is_set_between_two_moves()
    {
        using var rig = Run(
            "a, b : MC_MoveRelative; zero : MC_SetPosition;",
            """
            a(Axis := X, Execute := power.Status, Distance := 10, Velocity := 100);
            zero(Axis := X, Execute := power.Status, Position := 0, ExecutionMode := mcQueued);
            b(Axis := X, Execute := power.Status, Distance := 3, Velocity := 100, BufferMode := mcBuffered);
            """);

        Assert.Equal(["TRUE", "TRUE", "TRUE"], [rig["Main.a.Done"], rig["Main.zero.Done"], rig["Main.b.Done"]]);
        Assert.Equal(3, Number(rig, "X.ActualPosition"), 1e-9);
    }

    [Theory]
    [InlineData("mcSetValue")]
    [InlineData("mcActualValue")]
    public void The_read_blocks_follow_a_move(string source)
    {
        using var rig = Run(
            "a : MC_MoveRelative; s : MC_ReadMotionState; v : MC_ReadActualVelocity; info : MC_ReadAxisInfo;"
            + "up, down, level, wrong : INT; least : LREAL;",
            $"""
            a(Axis := X, Execute := power.Status, Distance := -30, Velocity := 100);
            s(Axis := X, Enable := TRUE, Source := {source});
            v(Axis := X, Enable := TRUE);
            info(Axis := X, Enable := TRUE);
            least := MIN(least, v.Velocity);
            up := up + TO_INT(s.Accelerating);
            down := down + TO_INT(s.Decelerating);
            level := level + TO_INT(s.ConstantVelocity AND s.DirectionNegative);
            wrong := wrong + TO_INT(s.DirectionPositive);
            """);

        Assert.Equal(100, Number(rig, "Main.up"), 16.0);
        Assert.Equal(100, Number(rig, "Main.down"), 16.0);
        Assert.Equal(200, Number(rig, "Main.level"), 16.0);
        Assert.Equal(-100, Number(rig, "Main.least"), 1.0);
        Assert.Equal(("0", "FALSE"), (rig["Main.wrong"], rig["Main.info.IsHomed"]));
        Assert.All(
            ["Simulation", "CommunicationReady", "ReadyForPowerOn", "PowerOn"],
            pin => Assert.Equal("TRUE", rig[$"Main.info.{pin}"]));
    }

    [Fact]
    public void An_output_follows_an_input_and_goes_safe_at_the_end()
    {
        using var rig = Build(
            "i : MC_ReadDigitalInput; w : MC_WriteDigitalOutput; o : MC_ReadDigitalOutput;",
            """
            i(Input := X, Enable := TRUE, InputNumber := 5);
            w(Output := X, Execute := i.Value, OutputNumber := 1, Value := TRUE);
            o(Output := X, Enable := TRUE, OutputNumber := 1);
            """,
            io: "io: {Button: drive.DI5, Lamp: drive.DO1}");
        var machine = ShutdownTests.MachineOf(Leadshine);
        List<bool> lamp = [];
        using var port = new ObservedPort(machine.Port, () =>
        {
            if (machine.Devices[0].State == EtherCatState.Operational)
            {
                lamp.Add(machine.Devices[0].Peek(new ObjectAddress(0x60FE, 1)) == 1 << 17);
                machine.Devices[0].SetInput(4, lamp.Count > 100);
            }
        });

        rig.Run(new(Pace.Virtual) { MostScans = 300 }, port);

        Assert.InRange(lamp.IndexOf(true), 101, 110);
        Assert.Equal(("TRUE", "TRUE", false), (rig["Main.w.Done"], rig["Main.o.Value"], lamp[^1]));
    }

    public static TheoryData<string> Models => [.. Families.Models];

    [Theory]
    [MemberData(nameof(Models))]
    public void A_missing_terminal_names_the_model(string model)
    {
        using var rig = Run(
            "i : MC_ReadDigitalInput; w : MC_WriteDigitalOutput;",
            "i(Input := X, Enable := TRUE, InputNumber := 2); w(Output := X, Execute := TRUE, OutputNumber := 9);",
            model);

        Assert.Equal(("TRUE", $"{0xE34A}"), (rig["Main.i.Valid"], rig["Main.w.ErrorID"]));
        Assert.Contains($"The {model} has no output 9", rig.Log, StringComparison.Ordinal);
    }

    // The axis turns at 100 mm/s, 0.1 mm a scan, from 5 through three turns of 10 mm.
    [Theory]
    [InlineData("FirstOnPosition := 2, LastOnPosition := 3", "", 1, 3, 30, 2)]
    [InlineData("FirstOnPosition := 2, LastOnPosition := 3", "", -1, 3, 30, 3)]
    [InlineData("FirstOnPosition := 9, LastOnPosition := 1", "", 1, 3, 60, 9)]
    [InlineData("FirstOnPosition := 2.031, LastOnPosition := 2.032", "", 1, 3, 3, 2.03)]
    [InlineData("FirstOnPosition := 2, LastOnPosition := 3, AxisDirection := 2", "", 1, 0, 0, 0)]
    [InlineData("FirstOnPosition := 2, CamSwitchMode := 1, Duration := T#25ms", "", -1, 3, 75, 2)]
    [InlineData("FirstOnPosition := 2, LastOnPosition := 3", "OnCompensation := -0.01", 1, 3, 60, 1)]
    [InlineData("FirstOnPosition := 2, LastOnPosition := 3", "OffCompensation := 0.01", -1, 3, 60, 3)]
    public void A_cam_switch_works_once_a_turn(string cam, string track, int sign, int edges, int scans, double at)
    {
        using var rig = Run(
            $"""
            a : MC_MoveVelocity; cams : MC_DigitalCamSwitch; none : MC_OUTPUT_REF; edges, scans : INT; onAt : LREAL;
            table : MC_CAMSWITCH_REF := (Switches := [(TrackNumber := 2, {cam})]); was : BOOL; options : MC_TRACK_REF;
            """,
            $"""
            {(track == "" ? "" : $"options.Tracks[2].{track};")}
            a(Axis := X, Execute := power.Status, Velocity := {sign * 100});
            travel := travel + ABS(X.SetVelocity) / 1000;
            cams(Axis := X, Switches := table, Outputs := none, TrackOptions := options,
                Enable := travel > 5 AND travel < 35);
            IF cams.Tracks.1 AND NOT was THEN edges := edges + 1; onAt := X.SetPosition; END_IF
            was := cams.Tracks.1;
            scans := scans + TO_INT(was);
            """,
            axis: "modulo: 10,");

        Assert.Equal(edges, Number(rig, "Main.edges"));
        Assert.Equal(scans, Number(rig, "Main.scans"), 3.0);
        Assert.Equal(at, Number(rig, "Main.onAt"), 0.11);
    }

    [Theory]
    [InlineData(0, 1, 2, 0)]
    [InlineData(0.5, 1, 1, 0)]
    [InlineData(-1, 1, 0, 0xE34D)]
    [InlineData(0, 2, 0, 0xE34B)]
    [InlineData(0, 33, 0, 0xE34C)]
    public void Hysteresis_keeps_an_output_from_chattering(double hysteresis, int track, int edges, int error)
    {
        using var rig = Run(
            "a, b, c : MC_MoveRelative; cams : MC_DigitalCamSwitch; edges : INT; was : BOOL; options : MC_TRACK_REF;"
            + "table : MC_CAMSWITCH_REF := (Switches := [(FirstOnPosition := 2, LastOnPosition := 9)]);",
            FormattableString.Invariant($"""
                options.Tracks[1].Hysteresis := {hysteresis};
                table.Switches[1].TrackNumber := {track};
                a(Axis := X, Execute := power.Status, Distance := 2.1, Velocity := 100);
                b(Axis := X, Execute := a.Done, Distance := -0.2, Velocity := 100);
                c(Axis := X, Execute := b.Done, Distance := 0.2, Velocity := 100);
                cams(Axis := X, Switches := table, Outputs := X, TrackOptions := options, Enable := TRUE);
                edges := edges + TO_INT(Glue AND NOT was);
                was := Glue;
                """),
            io: "io: {Glue: drive.DO1}");

        Assert.Equal(($"{edges}", $"{error}"), (rig["Main.edges"], rig["Main.cams.ErrorID"]));
    }

    private static double Number(Rig rig, string name) =>
        double.Parse(rig[name], System.Globalization.CultureInfo.InvariantCulture);

    private static Rig Run(string variables, string body, string model = Leadshine, string axis = "", string io = "")
    {
        var rig = Build(variables, body, model, axis, io);
        rig.Run(new(Pace.Virtual) { MostScans = 1000 }, ShutdownTests.MachineOf(model).Port);
        return rig;
    }

    private static Rig Build(
        string variables, string body, string model = Leadshine, string axis = "", string io = "") => new(
        $"""
        PROGRAM Main
        VAR power : MC_Power; travel : LREAL; {variables} END_VAR
        power(Axis := X, Enable := TRUE);
        {body}
        END_PROGRAM
        """,
        $$"""
        version: 1
        ethercat:
          devices:
            - {name: drive, model: {{model}}, steps_per_rev: 10000}
        axes:
          X: {drive: drive, travel_per_rev: 10, {{axis}} limits: {velocity: 200, acceleration: 1000} }
        {{io}}
        """);
}
