using Takt.Simulator;
using Takt.Tests;

namespace Takt.Engine.Tests.Properties;

/// <summary>From ST down to the carriage, on each family. TAKT_SEEDS=FIRST,COUNT runs other seeds.</summary>
public class RandomMotionTests
{
    public static TheoryData<string> Models => [.. Families.Models];

    [Theory]
    [MemberData(nameof(Models))]
    public void Random_blocks_faults_and_link_losses_break_no_rule(string model)
    {
        var seeds = (Environment.GetEnvironmentVariable("TAKT_SEEDS") ?? "1,4").Split(',').Select(int.Parse).ToList();
        var (states, carriageChecks) = (new HashSet<string>(), 0);
        foreach (var seed in Enumerable.Range(seeds[0], seeds[1]))
        {
            var limits = $"min: {MotionRules.Min}, max: {MotionRules.Max}{(seed % 2 == 0 ? ", jerk: 100000" : "")}";
            using var rig = new Rig(RandomOperator.Program, Yaml(model, 10_000, $"invert: {seed % 4 > 1}", limits));
            var machine = MachineOf(model, 10_000, invert: seed % 4 > 1);
            var rules = new MotionRules(rig.Controller.Variables, machine.Carriage("drive"));
            rig.Controller.Hooks.Add(new RandomOperator(seed, rig.Controller.Variables, machine));
            rig.Controller.Hooks.Add(rules);

            var broken = Record.Exception(() => rig.Run(new(Pace.Virtual) { MostScans = 30_000 }, machine.Port));

            Assert.True(broken is null, $"Seed {seed}: {broken?.Message}\n{rig.Log[^Math.Min(500, rig.Log.Length)..]}");
            states.UnionWith(rules.StatesSeen);
            carriageChecks += rules.CarriageChecks;
        }

        Assert.Equal(8, states.Count);
        Assert.True(carriageChecks > 20, $"The carriage was compared only {carriageChecks} times.");
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_long_move_crosses_the_32_bit_wrap_and_ends_where_the_axis_says(string model)
    {
        // 5,000 steps a millimetre, so the drive's count wraps at 429,497 mm.
        using var rig = new Rig("""
            PROGRAM Main
            VAR power : MC_Power; move : MC_MoveRelative; END_VAR
              power(Axis := X, Enable := TRUE);
              move(Axis := X, Execute := power.Status, Distance := 430000.25, Velocity := 200);
            END_PROGRAM
            """, Yaml(model, 50_000, "invert: false", "jerk: 100000").Replace("cycle: 1ms", "cycle: 4ms"));
        var machine = MachineOf(model, 50_000, invert: false, milliseconds: 4, positiveLimit: 1e6);
        var done = rig.Controller.Variables.Find("Main.move.Done");

        var result = rig.Run(new(Pace.Virtual) { Until = done, MostScans = 600_000 }, machine.Port);

        Assert.True(result.End == RunEnd.Condition, rig.Log);
        Assert.True(machine.Devices[0].Peek(new(0x6064)) < 0);
        Assert.Equal(430_000.25, double.Parse(rig["X.ActualPosition"]), 0.001);
        Assert.Equal(430_000.25, machine.Carriage("drive").Position, 0.001);
    }

    private static SimulatedMachine MachineOf(
        string model, int steps, bool invert, int milliseconds = 1, double positiveLimit = 400)
    {
        var carriage = new CarriageDescription
        {
            TravelPerRev = 10,
            Invert = invert,
            Start = 0,
            HomeSwitch = new(MotionRules.HomeEdge, 1000),
            NegativeLimit = -400,
            PositiveLimit = positiveLimit,
        };
        var drive = new DeviceDescription("drive", model) { StepsPerRev = steps, Carriage = carriage };
        return new(new(TimeSpan.FromMilliseconds(milliseconds), [drive]));
    }

    private static string Yaml(string model, int steps, string option, string limits) => $$"""
        version: 1
        cycle: 1ms
        ethercat:
          devices:
            - {name: drive, model: {{model}}, steps_per_rev: {{steps}}}
        axes:
          M: {virtual: true, limits: {velocity: 100, acceleration: 1000} }
          X:
            drive: drive
            travel_per_rev: 10
            {{option}}
            limits: {velocity: {{MotionRules.Velocity}}, acceleration: {{MotionRules.Acceleration}}, {{limits}}}
            homing: {method: 19, fast: 100, slow: 10, acceleration: 2000}
        """;
}
