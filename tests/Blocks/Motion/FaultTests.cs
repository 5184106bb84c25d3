using Takt.Blocks.Logging;
using Takt.Blocks.Motion;

namespace Takt.Blocks.Tests.Motion;

public class FaultTests
{
    [Fact]
    public void A_drive_fault_fails_running_and_buffered_blocks_and_nothing_moves_after_the_reset()
    {
        var rig = new Rig().Homed();
        (rig.Move.Execute, rig.Move.Position, rig.Relative.Execute) = (true, 200, true);
        rig.Relative.BufferMode = BufferMode.Buffered;
        rig.Step(200);
        rig.Drive.FaultCause = FakeDrive.Overvoltage;
        rig.Step(20);
        Assert.Equal(MotionError.DriveFault, Rig.ErrorOf(rig.Move.Outputs));
        Assert.True(rig.Relative.Outputs.Failure.Error && rig.Power.Outputs.Failure.Error && !rig.Power.Status);
        Assert.Equal(FakeDrive.Overvoltage, rig.AxisError.AxisErrorId);
        Assert.Equal("X: Over-voltage. Brake less. (fake-drive, 16#3211)", rig.Message);

        rig.RunReset();
        Assert.Equal((ushort)MotionError.ResetFailed, rig.Reset.Outputs.Failure.ErrorId);
        Assert.Equal([rig.Message], rig.Events(EventLevel.Error));

        var rest = rig.Drive.Carriage;
        rig.Drive.FaultCause = 0;
        rig.Step(50);
        Assert.True(rig.Status.ErrorStop);
        rig.RunReset();
        Assert.True(rig.Reset.Outputs.Done && rig.Status.Standstill && rig.Power.Status);
        rig.Step(100);
        Assert.Equal((rest, 0, ""), (rig.Drive.Carriage, rig.AxisError.AxisErrorId, rig.Message));
    }

    [Fact]
    public void A_fault_that_needs_a_power_cycle_says_so()
    {
        var rig = new Rig().Powered();
        rig.Drive.FaultCause = FakeDrive.Overcurrent;
        rig.Step(5);
        rig.RunReset();
        Assert.Equal((ushort)MotionError.NeedsPowerCycle, rig.Reset.Outputs.Failure.ErrorId);
    }

    [Fact]
    public void A_lost_link_leaves_the_axis_disabled_and_unhomed()
    {
        var rig = new Rig().Running();
        rig.Drive.IsLinkDown = true;
        rig.Step(10);
        Assert.Equal(MotionError.LinkLost, Rig.ErrorOf(rig.Spin.Outputs));
        Assert.True(rig.Actual.Outputs is { Valid: false, Busy: true, Failure.Error: true });
        var (rest, shown) = (rig.Drive.Carriage, rig.X.ActualPosition);
        rig.Drive.IsLinkDown = false;
        rig.Step(50);
        Assert.True(rig.Status.ErrorStop && rig.Actual.Outputs.Valid && !rig.Power.Status && !rig.X.Homed);
        rig.RunReset();
        rig.Step(50);
        Assert.Equal((rest, shown, AxisState.Standstill), (rig.Drive.Carriage, rig.X.ActualPosition, rig.X.State));
    }

    [Fact]
    public void A_few_lost_frames_are_ridden_out_even_with_a_tight_following_error()
    {
        var limits = Machine.Linear.Limits with { FollowingError = 0.01 };
        var rig = new Rig(Machine.Linear with { Limits = limits }).Running();
        rig.Drive.LosesFrames = true;
        rig.Step(10);
        rig.Drive.LosesFrames = false;
        rig.MoveTo(0);
        Assert.True(rig.Move.Done);
    }

    [Theory]
    [InlineData(200, MotionError.FollowingError)]
    [InlineData(1, MotionError.NotArrived)]
    public void A_drive_that_ignores_its_targets_is_caught_and_does_not_leap_later(double target, MotionError expected)
    {
        var rig = new Rig().Homed();
        var rest = rig.Drive.Carriage;
        rig.Drive.IsJammed = true;
        rig.MoveTo(target);
        Assert.Equal(expected, Rig.ErrorOf(rig.Move.Outputs));
        rig.RunReset();
        rig.Drive.IsJammed = false;
        rig.Step(50);
        Assert.Equal((rest, AxisState.Standstill), (rig.Drive.Carriage, rig.X.State));
    }

    [Theory]
    [InlineData(150, 0, 300, MotionError.MaxPositionReached)]
    [InlineData(-77, 0, -100, MotionError.MinPositionReached)]
    [InlineData(200, 3000, 300, MotionError.MaxPositionReached)]
    [InlineData(-200, 100, -100, MotionError.MinPositionReached)]
    public void A_velocity_move_stops_on_the_position_limit(
        double velocity, double jerk, double limit, MotionError error)
    {
        var rig = new Rig().Homed();
        (rig.Spin.Execute, rig.Spin.Velocity) = (true, velocity);
        rig.Spin.Ramps.Braking = new() { Deceleration = 500, Jerk = jerk };
        rig.Until(() => rig.X.SetAcceleration * velocity < -500.001 * Math.Abs(velocity) || rig.Status.ErrorStop);
        Assert.Equal((error, limit, limit), (Rig.ErrorOf(rig.Spin.Outputs), rig.X.SetPosition, rig.X.ActualPosition));
        rig.Spin.Execute = false;
        rig.RunReset();
        rig.Spin.Execute = true;
        rig.Step(2);
        Assert.Equal((MotionError.TargetOutsideLimits, true), (Rig.ErrorOf(rig.Spin.Outputs), rig.Status.Standstill));
        rig.MoveTo(0);
        Assert.True(rig.Move.Done);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10_000)]
    public void A_move_may_end_exactly_on_a_limit(double jerk)
    {
        var rig = new Rig(Machine.Linear with { Limits = Machine.Linear.Limits with { Jerk = jerk } }).Homed();
        rig.Move.Velocity = 200;
        rig.MoveTo(300);
        rig.MoveTo(-100);
        Assert.True(rig.Move.Done);
    }

    [Theory]
    [InlineData(false, MotionError.PositiveLimitSwitch)]
    [InlineData(true, MotionError.NegativeLimitSwitch)]
    public void A_limit_switch_stops_the_axis_which_can_then_only_back_off(bool invert, MotionError expected)
    {
        var rig = new Rig(Machine.Linear with { Invert = invert }).Powered();
        var toSwitch = invert ? -1 : 1;
        rig.Drive.PositiveLimit = 20_000;
        rig.MoveTo(toSwitch * 90);
        Assert.Equal(expected, Rig.ErrorOf(rig.Move.Outputs));
        Assert.Contains("Call MC_Reset", rig.Message, StringComparison.Ordinal);
        rig.RunReset();
        Assert.InRange(rig.Drive.Carriage, 22_500, 23_100);
        rig.MoveTo(toSwitch * 90);
        Assert.Equal((expected, true), (Rig.ErrorOf(rig.Move.Outputs), rig.Status.Standstill));
        rig.MoveTo(0);
        Assert.True(rig.Move.Done);
    }

    [Fact]
    public void Either_spelling_of_EnablePositive_bars_that_direction()
    {
        var rig = new Rig().Running();
        rig.Power.EnablePositiveAlias = false;
        rig.Step(3);
        Assert.Equal(MotionError.DirectionDisabled, Rig.ErrorOf(rig.Spin.Outputs));
        (rig.Power.EnablePositiveAlias, rig.Power.EnablePositive) = (true, false);
        rig.RunReset();
        rig.MoveTo(100);
        Assert.Equal(MotionError.DirectionDisabled, Rig.ErrorOf(rig.Move.Outputs));
        rig.MoveTo(-5);
        Assert.True(rig.Move.Done);
    }

    [Fact]
    public void An_emergency_stop_cannot_be_reset_while_it_is_pressed()
    {
        var rig = new Rig().Running();
        rig.Drive.EmergencyStop = true;
        rig.RunReset();
        Assert.Equal(MotionError.EmergencyStop, Rig.ErrorOf(rig.Spin.Outputs));
        Assert.True(rig.Reset.Outputs.Failure.Error && rig.Drive.Stride == 0);
    }

    [Theory]
    [InlineData(false, MotionError.HomingTimeout)]
    [InlineData(true, MotionError.HomingFailed)]
    public void Homing_that_does_not_succeed_is_halted(bool fails, MotionError expected)
    {
        var rig = new Rig().Powered();
        (rig.Drive.IsJammed, rig.Drive.FailsHoming, rig.Home.Execute) = (true, fails, true);
        rig.Until(() => rig.Status.ErrorStop);
        Assert.Equal((expected, false), (Rig.ErrorOf(rig.Home.Outputs), rig.Drive.Demand.Home));
        rig.RunReset();
        Assert.True(rig.Status.Standstill && !rig.X.Homed);
    }

    [Theory]
    [InlineData(false, MotionError.EnableTimeout)]
    [InlineData(true, MotionError.PowerLost)]
    public void A_drive_without_power_is_an_error(bool hadPower, MotionError expected)
    {
        var rig = hadPower ? new Rig().Powered() : new Rig();
        (rig.Drive.RefusesPower, rig.Power.Enable) = (true, true);
        rig.Until(() => rig.Status.ErrorStop);
        Assert.Equal((ushort)expected, rig.Power.Outputs.Failure.ErrorId);
    }
}
