using Takt.Blocks.Drives;
using Takt.Config;
using Takt.Simulator;
using static Takt.EtherCat.Tests.Rig;

namespace Takt.EtherCat.Tests;

public class HomingTests
{
    [Theory]
    [MemberData(nameof(EveryModel), MemberType = typeof(Rig))]
    public void A_second_run_is_not_ended_by_the_status_of_the_first(string model)
    {
        var rig = Enabled(model);
        for (var run = 0; run < 2; run++)
        {
            Assert.Equal(HomingProgress.Attained, rig.Home());
            rig.Run(50);
            Assert.Equal(HomeEdge, rig.Carriage, 0.05);
            Assert.Equal(HomeEdge + (rig.Feedback.Position / 1000.0), rig.Carriage, 0.005);
            rig.Move(-20, 200);
        }

        Assert.Empty(rig.Log);
    }

    [Theory]
    [InlineData(Leadshine)]
    [InlineData(Xinje)]
    [InlineData(Umot)]
    public void Homing_on_the_spot_works_each_time_and_moves_nothing(string model)
    {
        var rig = new Rig(Configure([model], method: 35)).Start().Enable();
        for (var run = 1; run <= 3; run++)
        {
            rig.Move(10, 100);
            Assert.Equal(HomingProgress.Attained, rig.Home());
            rig.Run(50);
            Assert.Equal(0, rig.Feedback.Position);
            Assert.Equal(run, rig.Carriage, 0.002);
        }
    }

    [Theory]
    [MemberData(nameof(EveryFamily), MemberType = typeof(Rig))]
    public void A_halted_run_is_not_homed_and_comes_to_rest_before_targets_count(string model)
    {
        var rig = Searching(model);
        (rig.Demand.Mode, rig.Demand.Home) = (DriveMode.CyclicPosition, false);
        rig.Until(() =>
        {
            Assert.NotEqual(HomingProgress.Attained, rig.Feedback.Homing);
            return rig.Feedback.AcceptsTargets;
        });
        var stoppedAt = rig.Carriage;
        rig.Run(100);
        Assert.Equal(stoppedAt, rig.Carriage, 0.002);
        Assert.InRange(stoppedAt, 2, 4);

        Assert.Equal(HomingProgress.Attained, rig.Home());
        Assert.Equal(HomeEdge, rig.Carriage, 0.05);
    }

    [Theory]
    [MemberData(nameof(EveryFamily), MemberType = typeof(Rig))]
    public void A_fault_fails_the_run(string model)
    {
        var rig = Searching(model);
        rig.Apply(MachineEventKind.Fault, "overvoltage");
        rig.Until(() => rig.Feedback.Homing != HomingProgress.Running);
        Assert.Equal(HomingProgress.Failed, rig.Feedback.Homing);
    }

    [Theory]
    [InlineData(Leadshine)]
    [InlineData(Xinje)]
    public void A_limit_switch_in_the_way_fails_the_run_each_time(string model)
    {
        var rig = new Rig(Configure([model], method: 21)).Start().Enable();
        Assert.Equal(HomingProgress.Failed, rig.Home());
        Assert.Equal(DriveSwitches.NegativeLimit, rig.Feedback.Switches);
        Assert.Equal(HomingProgress.Failed, rig.Home());

        rig.Move(100, 300);
        Assert.Equal(HomingProgress.Attained, rig.Home());
    }

    [Fact]
    public void A_speed_of_zero_fails_the_run_where_the_drive_says_so()
    {
        var noSpeed = new SdoValue(DriveObjects.HomingFastSpeed, 0, 4, "a test value");
        var config = Alter(Configure([Leadshine]), device => device with { Startup = [.. device.Startup, noSpeed] });
        Assert.Equal(HomingProgress.Failed, new Rig(config).Start().Enable().Home());
    }

    private static Rig Searching(string model)
    {
        var rig = Enabled(model);
        (rig.Demand.Mode, rig.Demand.Home) = (DriveMode.Homing, true);
        rig.Until(() => rig.Carriage > 2);
        Assert.Equal(HomingProgress.Running, rig.Feedback.Homing);
        return rig;
    }
}
