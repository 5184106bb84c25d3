using Takt.Blocks.Motion;

namespace Takt.Blocks.Tests.Motion;

public class OutputRuleTests
{
    [Fact]
    public void Done_means_that_the_drive_has_arrived_and_lasts_until_Execute_falls()
    {
        var rig = new Rig().Homed();
        rig.MoveTo(125.5);
        Assert.True(rig.Move.Done);
        Assert.Equal((FakeDrive.HomePoint + 125_500, 0), (rig.Drive.Carriage, rig.Drive.Stride));
        Assert.Equal((125.5, 125.5, 0.0), (rig.X.SetPosition, rig.Actual.Position, rig.X.ActualVelocity));
        rig.Step(50);
        Assert.True(rig.Move.Done && rig.Status.Standstill);
        rig.Move.Execute = false;
        rig.Step();
        Assert.False(rig.Move.Done);
    }

    [Fact]
    public void A_pulse_on_Execute_runs_the_whole_move_and_shows_Done_for_one_scan()
    {
        var rig = new Rig().Homed();
        (rig.Move.Execute, rig.Move.Position) = (true, 10);
        rig.Step();
        Assert.True(rig.Move.Outputs.Busy);
        (rig.Move.Execute, rig.Move.Position) = (false, 99);
        rig.Until(() => rig.Move.Done);
        rig.Move.Run(rig.Host);
        Assert.True(rig.Move.Done, "A second call in the same scan must not swallow the result.");
        rig.Step();
        Assert.Equal((false, 10), (rig.Move.Done, rig.X.ActualPosition));
    }

    [Fact]
    public void A_new_edge_on_a_busy_block_starts_the_new_command_and_says_nothing_of_the_old()
    {
        var rig = new Rig().Homed();
        (rig.Move.Execute, rig.Move.Position) = (true, 200);
        rig.Step(300);
        rig.MoveTo(5);
        Assert.Equal((true, 5), (rig.Move.Done, rig.X.ActualPosition));
    }

    [Theory]
    [InlineData(true, true, 50)]
    [InlineData(false, true, 20)]
    [InlineData(true, false, 20)]
    public void ContinuousUpdate_counts_only_if_it_has_been_TRUE_since_the_edge(bool atEdge, bool later, double end)
    {
        var rig = new Rig(isVirtual: true).Homed();
        (rig.Relative.Execute, rig.Relative.Distance, rig.Relative.ContinuousUpdate) = (true, 20, atEdge);
        rig.Step(100);
        rig.Relative.ContinuousUpdate = later;
        rig.Step();
        (rig.Relative.Distance, rig.Relative.ContinuousUpdate) = (50, true);
        rig.Until(() => rig.Relative.Done);
        rig.Relative.Distance = 70;
        rig.Step(20);
        Assert.Equal(end, rig.X.ActualPosition);
    }

    [Fact]
    public void InVelocity_follows_updates_through_zero()
    {
        var rig = new Rig().Powered();
        (rig.Spin.Execute, rig.Spin.ContinuousUpdate) = (true, true);
        foreach (var velocity in new[] { 12.5, 0, -40 })
        {
            rig.Spin.Velocity = velocity;
            rig.Step(2);
            Assert.False(rig.Spin.InVelocity);
            rig.Step(60);
            Assert.Equal((true, velocity), (rig.Spin.InVelocity, rig.X.SetVelocity));
            Assert.Equal(velocity, rig.X.ActualVelocity, 0.13);
        }
    }

    [Theory]
    [InlineData(double.NaN, 100, 0, 0, MotionError.InvalidPosition)]
    [InlineData(double.PositiveInfinity, 100, 0, 0, MotionError.InvalidPosition)]
    [InlineData(1e300, 100, 0, 0, MotionError.InvalidPosition)]
    [InlineData(300.001, 100, 0, 0, MotionError.TargetOutsideLimits)]
    [InlineData(10, 0, 0, 0, MotionError.InvalidVelocity)]
    [InlineData(10, -1, 0, 0, MotionError.InvalidVelocity)]
    [InlineData(10, double.NaN, 0, 0, MotionError.InvalidVelocity)]
    [InlineData(10, 200.1, 0, 0, MotionError.VelocityAboveLimit)]
    [InlineData(10, 100, -1, 0, MotionError.InvalidAcceleration)]
    [InlineData(10, 100, double.PositiveInfinity, 0, MotionError.InvalidAcceleration)]
    [InlineData(10, 100, 2001, 0, MotionError.AccelerationAboveLimit)]
    [InlineData(10, 100, 0, double.NaN, MotionError.InvalidJerk)]
    public void A_bad_input_is_an_error_on_the_block_and_leaves_the_axis_as_it_was(
        double position, double velocity, double deceleration, double jerk, MotionError expected)
    {
        var rig = new Rig().Running();
        (rig.Move.Velocity, rig.Move.Ramps.Braking) = (velocity, new() { Deceleration = deceleration, Jerk = jerk });
        rig.MoveTo(position);
        Assert.Equal(expected, Rig.ErrorOf(rig.Move.Outputs));
        rig.Step(10);
        Assert.Equal((true, 100), (rig.Spin.InVelocity, rig.X.SetVelocity));
    }

    [Fact]
    public void Options_that_cannot_be_honoured_are_errors()
    {
        var rig = new Rig().Running();
        rig.Move.BufferMode = (BufferMode)77;
        rig.MoveTo(50);
        Assert.Equal(MotionError.InvalidBufferMode, Rig.ErrorOf(rig.Move.Outputs));

        rig = new Rig().Powered();
        (rig.Spin.Execute, rig.Spin.Direction) = (true, Direction.ShortestWay);
        rig.Step(2);
        Assert.Equal(MotionError.InvalidDirection, Rig.ErrorOf(rig.Spin.Outputs));
    }

    [Theory]
    [InlineData(0u)]
    [InlineData(65u)]
    [InlineData(120u)]
    [InlineData(170u)]
    [InlineData(uint.MaxValue)]
    public void An_AXIS_REF_that_no_axis_backs_is_an_error(uint offset)
    {
        var rig = new Rig().Powered();
        rig.Move.Axis = rig.Power.Axis = rig.Status.Axis = new(offset);
        rig.MoveTo(1);
        Assert.Equal(MotionError.NoSuchAxis, Rig.ErrorOf(rig.Move.Outputs));
        Assert.True(rig.Power.Outputs.Failure.Error && rig.Status.Outputs.Failure.Error);
        Assert.False(rig.Power.Status || rig.Status.Outputs.Valid || rig.Status.Standstill);
    }

    [Fact]
    public void A_copy_of_an_AXIS_REF_names_the_same_axis()
    {
        var rig = new Rig().Powered();
        (rig.RefOf(1), rig.Move.Axis) = (rig.X, Machine.PinOf(1));
        rig.MoveTo(3);
        Assert.Equal(3, rig.X.ActualPosition);
    }

    [Fact]
    public void Without_Enable_nothing_is_valid()
    {
        var rig = new Rig().Powered();
        Assert.True(rig.Status.Outputs is { Valid: true, Busy: true } && rig.Status.Standstill);
        rig.Status.Enable = false;
        rig.Step();
        Assert.False(rig.Status.Outputs.Valid || rig.Status.Outputs.Busy || rig.Status.Standstill);
    }
}
