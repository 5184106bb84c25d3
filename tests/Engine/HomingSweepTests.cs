using Takt.Simulator;
using Takt.Tests;

namespace Takt.Engine.Tests;

public sealed class HomingSweepTests
{
    public static TheoryData<string> Models => [.. Families.Models];

    [Theory]
    [MemberData(nameof(Models))]
    public void Each_switch_method_ends_on_its_edge_whoever_runs_it(string model)
    {
        foreach (var method in Enumerable.Range(17, 14).Append(35).Append(37))
        {
            // 19 to 22 do not turn round, so they cannot start beyond the switch.
            double[] starts = method switch
            {
                19 or 20 => [-20.5, 0, 7],
                21 or 22 => [7, 20, 30.5],
                _ => [-20.5, 0, 7, 20, 30.5],
            };
            foreach (var (index, start) in starts.Index())
            {
                var edge = method switch
                {
                    17 => -20,
                    18 => 30,
                    19 or 20 or 23 or 24 or 29 or 30 => 5,
                    35 or 37 => start,
                    _ => 10,
                };
                var invert = (method + index) % 2 == 0;
                AssertHomes(model, $"method: {method}, by: controller", start, invert, edge);
                if (start is 0 or 7 or 20)
                {
                    AssertHomes(model, $"method: {method}", start, !invert, edge);
                }
            }
        }
    }

    [Theory]
    [InlineData("xinje-dp3c-705", 1, -10)]
    [InlineData("xinje-dp3c-705", 2, 20)]
    [InlineData("xinje-dp3c-705", 3, 0)]
    [InlineData("xinje-dp3c-705", 4, 10)]
    [InlineData("xinje-dp3c-705", 7, 0)]
    [InlineData("xinje-dp3c-705", 14, 0)]
    [InlineData("xinje-dp3c-705", 33, 0)]
    [InlineData("xinje-dp3c-705", 34, 10)]
    [InlineData("leadshine-dm3c-ec882ac", 33, 0)]
    [InlineData("leadshine-dm3c-ec882ac", 34, 10)]
    public void Index_methods_end_on_a_whole_turn(string model, int method, double index)
    {
        using var rig = new SwitchRig(model, 2) { Homing = $"method: {method}" };
        rig.Carriage = rig.Carriage with
        {
            NegativeLimit = -18,
            PositiveLimit = 28,
            HomeSwitch = method < 33 ? new(5, 8) : new(15, 16),
        };

        Assert.True(rig.Home()["home.Done"] == "TRUE", rig.Log);
        Assert.Equal(index, rig.Position, 0.02);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_rotary_axis_goes_round_to_its_switch(string model)
    {
        using var rig = new SwitchRig(model, 20);
        rig.Carriage = rig.Carriage with { Modulo = 40, NegativeLimit = null, PositiveLimit = null };

        Assert.Equal("TRUE", rig.Home()["home.Done"]);
        Assert.Equal(5, rig.Position % 40, 0.02);
    }

    [Theory]
    [InlineData(23, 5)]
    [InlineData(24, 5)]
    [InlineData(25, 5.2)]
    [InlineData(26, 5.2)]
    public void A_switch_narrower_than_the_braking_distance_is_measured_slowly(int method, double edge)
    {
        foreach (var start in new[] { 0.013, 20.031 })
        {
            using var rig = new SwitchRig(Families.Models[2], start) { Homing = $"method: {method}" };
            rig.Carriage = rig.Carriage with { HomeSwitch = new(5, 5.2) };

            Assert.Equal("TRUE", rig.Home()["home.Done"]);
            Assert.Equal(edge, rig.Position, 0.007);
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Wrong_or_missing_switches_each_have_their_error(string model)
    {
        var negativeLimit = new MachineEvent("drive", MachineEventKind.Input, NegativeLimitInput(model));
        AssertFails("Homing did not end in time", "method: 24, timeout: 50ms", given => given);
        AssertFails("no home switch between", "method: 24", given => given with { HomeSwitch = new(90, 95) });
        AssertFails("E20F", "method: 19", given => given with { Start = 20 });
        AssertFails("E210", "method: 24", given => given with { Start = 31 }, negativeLimit);
        AssertFails("of the other direction", "method: 24", given => given with { Start = 15, PositiveLimit = 90 },
            negativeLimit with { At = TimeSpan.FromSeconds(1) });

        void AssertFails(
            string words,
            string homing,
            Func<CarriageDescription, CarriageDescription> change,
            params MachineEvent[] events)
        {
            using var rig = new SwitchRig(model, 0) { Homing = $"{homing}, by: controller", Events = events };
            rig.Carriage = change(rig.Carriage);

            Assert.Equal("TRUE", rig.Home()["home.Error"]);
            Assert.True(rig.Log.Contains(words), $"{words}: {rig.Log}");
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_stop_or_the_power_aborts_the_search(string model)
    {
        foreach (var abort in new[] { "stop(Axis := X, Execute := scans > 200);", "enable := scans < 200;" })
        {
            using var rig = new SwitchRig(model, -15);

            Assert.Equal("TRUE", rig.Home(abort)["home.CommandAborted"]);
            Assert.InRange(rig.Position, -14, 0);
            Assert.DoesNotContain("homed", rig.Log);
        }
    }

    private static string NegativeLimitInput(string model) =>
        new[] { "DI4", "SI4", "IN2", "X0" }[Array.IndexOf(Families.Models, model)];

    private static void AssertHomes(string model, string homing, double start, bool invert, double edge)
    {
        using var rig = new SwitchRig(model, start) { Homing = homing };
        rig.Carriage = rig.Carriage with { Invert = invert };

        Assert.True(rig.Home()["home.Done"] == "TRUE" && Math.Abs(rig.Position - edge) < 0.02,
            $"{homing} from {start}, invert {invert}, ended at {rig.Position}:\n{rig.Log}");
    }
}
