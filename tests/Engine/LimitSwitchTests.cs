using System.Globalization;
using Takt.Simulator;
using Takt.Tests;

namespace Takt.Engine.Tests;

public sealed class LimitSwitchTests
{
    private const string Move = """
        move(Axis := X, Execute := power.Status OR move.Execute, Distance := 25, Velocity := 20);
        over := move.Done OR move.Error;
        """;

    public static TheoryData<string> Models => [.. Families.Models];

    [Theory]
    [MemberData(nameof(Models))]
    public void An_axis_backs_off_a_limit_switch_after_one_reset(string model)
    {
        foreach (var (start, velocity) in new[] { (0, 200), (0, 20), (29.9, 0.5), (31, 20) })
        {
            using var rig = new SwitchRig(model, start).Run(FormattableString.Invariant($"""
                move(Axis := X, Execute := power.Status OR move.Execute, Distance := 100, Velocity := {velocity});
                IF NOT move.Error THEN scans := 0; END_IF;
                reset(Axis := X, Execute := scans > 200);
                back(Axis := X, Execute := reset.Done, Distance := -15, Velocity := 50);
                over := back.Done OR back.Error OR reset.Error;
                """));

            Assert.True(rig["back.Done"] == "TRUE", rig.Log);

            // A drive that does not stop at the switch by itself runs on for the ramp.
            var overrun = (velocity * velocity / 4000) + (velocity * 0.005);
            Assert.InRange(rig.Position + 15 - Math.Max(start, 30), -0.01, overrun + 0.01);
            Assert.DoesNotContain("following error", rig.Log);
        }
    }

    [Theory]
    [InlineData("", 50)]
    [InlineData(", sdo: {'0x4003:00': 400}", 400)]
    public void The_axis_is_powered_once_the_brake_has_opened(string keys, int delay)
    {
        using var rig = new SwitchRig(Families.Models[0], 0) { DeviceKeys = keys }.Run("over := power.Status;");

        Assert.InRange(int.Parse(rig["scans"], null), delay, delay + 30);
    }

    [Fact]
    public void A_drive_that_stopped_for_its_emergency_input_stays_put_on_release()
    {
        var press = new MachineEvent("drive", MachineEventKind.Input, "X2") { At = TimeSpan.FromSeconds(0.9) };
        using var rig = new SwitchRig("umot-um243e", -19)
        {
            DeviceKeys = ", sdo: {'0x2702:03': 8}",
            Homing = "method: 37",
            Events = [press, press with { At = TimeSpan.FromSeconds(1.5), Value = false }],
        };
        rig.Carriage = rig.Carriage with { HomeSwitch = new(900, 901), PositiveLimit = 1000 };

        rig.Run("""
            move(Axis := X, Execute := power.Status, Distance := 500, Velocity := 100);
            IF scans = 1200 THEN held := X.ActualPosition; END_IF;
            reset(Axis := X, Execute := scans > 1800);
            over := reset.Done;
            """);

        Assert.Equal("TRUE", rig["move.Error"]);
        Assert.Contains("emergency stop", rig.Log);
        Assert.Equal(double.Parse(rig["held"], CultureInfo.InvariantCulture) - 19, rig.Position, 0.002);
    }

    [Fact]
    public void A_stall_trips_a_closed_loop_drive()
    {
        using var rig = Stalled("xinje-dp3c-705");

        Assert.Equal("TRUE", rig["move.Error"]);
    }

    [Fact]
    public void An_open_loop_drive_loses_steps_in_a_stall_and_cannot_tell()
    {
        using var rig = Stalled("leadshine-dm3c-ec882ac");

        Assert.Equal("TRUE", rig["move.Done"]);
        Assert.InRange(rig.Position, 1, 20);
    }

    private static SwitchRig Stalled(string model) => new SwitchRig(model, 0)
    {
        Events = [new("drive", MachineEventKind.Stall) { At = TimeSpan.FromSeconds(0.9) }],
    }.Run(Move);
}
