using Takt.Simulator;
using Takt.Tests;

namespace Takt.Engine.Tests;

/// <summary>Every switch method on every family, from ST down to where the carriage really ends.</summary>
public class HomingSweepTests
{
    private const double NegativeLimit = -10, SwitchFrom = 5, SwitchTo = 9, PositiveLimit = 20;

    private const string Program = """
        PROGRAM Main
        VAR power : MC_Power; home : MC_Home; read : MC_ReadAxisError; over : BOOL; END_VAR
          power(Axis := X, Enable := TRUE);
          home(Axis := X, Execute := power.Status OR home.Execute, Position := 100);
          read(Axis := X, Enable := TRUE);
          over := home.Done OR home.Error;
        END_PROGRAM
        """;

    public static TheoryData<string, string> Runners =>
    [
        .. from model in Families.Models
           from options in (string[])["", "by: controller"]
           select (model, options),
    ];

    [Theory]
    [MemberData(nameof(Runners))]
    public void Each_method_ends_on_its_edge_from_each_start(string model, string options)
    {
        foreach (var method in Enumerable.Range(17, 14).Append(35).Append(37))
        {
            var invert = method % 3 == 0;
            var (starts, edge) = method switch
            {
                17 => ([0, -10.5], NegativeLimit),
                18 => ([0, 20.5], PositiveLimit),
                19 or 20 => ([0, 7], SwitchFrom),
                21 or 22 => ([15, 7], SwitchTo),
                23 or 24 or 29 or 30 => ([0, 7, 15], SwitchFrom),
                35 or 37 => ([3], 3),
                _ => ((double[])[0, 7, 15], SwitchTo),
            };
            var project = Rig.Compile(Program, Yaml(model, method, options, invert));
            foreach (var start in starts)
            {
                using var rig = new Rig(project);
                var carriage = Home(rig, model, new() { Start = start, Invert = invert }, new(SwitchFrom, SwitchTo));

                var found = (rig["Main.home.Done"], Math.Round(carriage.Position, 1), rig["X.ActualPosition"]);
                Assert.True(found == ("TRUE", edge, "100"), $"Method {method} from {start}: {found}\n{rig.Log}");
            }
        }
    }

    [Theory]
    [InlineData(19, 15, 5, "ran into a limit switch")]
    [InlineData(24, 0, 500, "no home switch between")]
    [InlineData(24, 0, 5, "did not end in time", "timeout: 100ms")]
    public void A_search_that_fails_says_why(int method, double start, double from, string reason, string more = "")
    {
        const string Model = "hollysys-se-808x";
        using var rig = new Rig(Program, Yaml(Model, method, $"by: controller, {more}", invert: false));

        Home(rig, Model, new() { Start = start }, new(from, from + 4));

        Assert.Equal(("ErrorStop", "FALSE"), (rig["X.State"], rig["X.Homed"]));
        Assert.Contains(reason, rig["Main.read.Message"]);
    }

    private static Carriage Home(Rig rig, string model, CarriageDescription carriage, Stretch homeSwitch)
    {
        carriage = carriage with
        {
            TravelPerRev = 10,
            HomeSwitch = homeSwitch,
            NegativeLimit = NegativeLimit,
            PositiveLimit = PositiveLimit,
        };
        var drive = new DeviceDescription("drive", model) { StepsPerRev = 10_000, Carriage = carriage };
        var machine = new SimulatedMachine(new(TimeSpan.FromMilliseconds(1), [drive]));
        var over = rig.Controller.Variables.Find("Main.over");
        rig.Run(new(Pace.Virtual) { Until = over, MostScans = 60_000 }, machine.Port);
        return machine.Carriage("drive");
    }

    // Outside its own homing, a UMOT faults on a limit switch unless it is told not to.
    private static string LimitReaction(string model, string options) =>
        model == "umot-um243e" && options != "" ? "sdo: {\"0x2104:00\": 2}" : "";

    private static string Yaml(string model, int method, string options, bool invert) => $$"""
        version: 1
        ethercat:
          devices:
            - {name: drive, model: {{model}}, steps_per_rev: 10000, {{LimitReaction(model, options)}} }
        axes:
          X:
            drive: drive
            travel_per_rev: 10
            invert: {{invert}}
            limits: {velocity: 200, acceleration: 2000}
            homing: {method: {{method}}, fast: 30, slow: 4, acceleration: 300, {{options}} }
        """;
}
