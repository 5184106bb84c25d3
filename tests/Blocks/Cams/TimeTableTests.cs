using Takt.Blocks.Motion;

namespace Takt.Blocks.Tests.Cams;

public class TimeTableTests
{
    [Theory]
    [InlineData(true, 45)]
    [InlineData(false, 90)]
    public void Positions_are_met_on_time_with_scales_and_offset(bool absolute, double secondEnd)
    {
        var rig = new CamRig(jerk: 100_000);
        rig.SetPairs((0, 0), (250, 50), (100, 50), (200, 20));
        rig.Variable<PositionTable>().IsAbsolute = absolute;
        (rig.Positions.PositionScale, rig.Positions.Offset) = (2, 5);
        rig.Positions.Inputs = new() { Execute = true, TimeScale = 2 };
        rig.Step(501);
        Assert.Equal((105, AxisState.DiscreteMotion), (rig.Slave.SetPosition, rig.Slave.State));
        Assert.InRange(rig.Until(() => rig.Positions.Done), 600, 602);
        Assert.Equal((45, AxisState.Standstill), (rig.Slave.SetPosition, rig.Slave.State));
        rig.Positions.Inputs.Execute = false;
        rig.Step();
        rig.Positions.Inputs.Execute = true;
        rig.Until(() => rig.Positions.Done);
        Assert.Equal(secondEnd, rig.Slave.SetPosition);
    }

    [Fact]
    public void The_last_velocity_is_kept_and_another_profile_takes_over_from_it()
    {
        var rig = new CamRig(jerk: 50_000);
        rig.SetPairs((1000, 100), (500, 100));
        rig.Velocities.Inputs.Execute = true;
        rig.Until(() => rig.Velocities.ProfileCompleted);
        Assert.Equal(100, rig.Slave.SetPosition, 1e-9);
        rig.Step(100);
        Assert.Equal((100, AxisState.ContinuousMotion), (rig.Slave.SetVelocity, rig.Slave.State));
        rig.Positions.Inputs.Execute = true;
        rig.Until(() => rig.Positions.Done);
        Assert.True(rig.Velocities.Outputs.CommandAborted);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5000)]
    public void Accelerations_add_up_to_the_tables_velocity(double jerk)
    {
        var rig = new CamRig(jerk: jerk);
        rig.SetPairs((500, 200), (300, 0), (400, -100));
        rig.Accelerations.Inputs.Execute = true;
        rig.Until(() => rig.Accelerations.ProfileCompleted);
        Assert.Equal(60, rig.Slave.SetVelocity, 1e-9);
        Assert.Equal(0, rig.Slave.SetAcceleration);
    }

    [Fact]
    public void An_update_rescales_what_is_left()
    {
        var rig = new CamRig();
        rig.SetPairs((500, 50), (500, 100));
        rig.Positions.Inputs = rig.Positions.Inputs with { Execute = true, ContinuousUpdate = true };
        rig.Step(400);
        (rig.Positions.PositionScale, rig.Positions.Inputs.TimeScale) = (1.5, 2);
        Assert.InRange(rig.Until(() => rig.Positions.Done), 1198, 1203);
        Assert.Equal(150, rig.Slave.SetPosition);
    }

    [Theory]
    [InlineData(0xE441, 0, 1, 1)]
    [InlineData(0xE442, 1000, double.NaN, 1)]
    [InlineData(0xE443, 1000, 1, 0)]
    [InlineData(0xE443, 1000, 1, double.NaN)]
    [InlineData(0xE450, 2000, 1100, 1)]
    [InlineData(0xE451, 400, 150, 1)]
    [InlineData(0xE452, 100, 5, 1)]
    public void A_bad_profile_never_starts(int error, uint milliseconds, double position, double timeScale)
    {
        var rig = new CamRig(jerk: 200_000);
        rig.SetPairs((100, 0), (milliseconds, position));
        rig.Positions.Inputs = new() { Execute = true, TimeScale = timeScale };
        rig.Step(200);
        Assert.Equal(error, rig.Positions.Outputs.Failure.ErrorId);
        Assert.Equal((0, AxisState.Standstill), (rig.Slave.SetPosition, rig.Slave.State));
    }

    [Fact]
    public void Starting_again_and_again_uses_up_no_room_and_allocates_nothing()
    {
        var rig = new CamRig();
        rig.SetPairs((500, 10), (500, 20));
        var allocated = 0L;
        for (var i = 0; i < 2001; i++)
        {
            allocated = i == 10 ? GC.GetAllocatedBytesForCurrentThread() : allocated;
            rig.Velocities.Inputs.Execute ^= true;
            rig.Step();
        }

        Assert.Equal(allocated, GC.GetAllocatedBytesForCurrentThread());
        rig.Until(() => rig.Velocities.ProfileCompleted);
    }
}
