using Takt.Blocks.Motion;

namespace Takt.Blocks.Tests.Motion;

public class StateDiagramTests
{
    [Fact]
    public void A_disabled_axis_refuses_to_move()
    {
        var rig = new Rig();
        rig.MoveTo(1);
        Assert.Equal((MotionError.AxisDisabled, true), (Rig.ErrorOf(rig.Move.Outputs), rig.Status.Disabled));
    }

    [Fact]
    public void Power_holds_the_carriage_where_it_stands()
    {
        var rig = new Rig();
        rig.Drive.Carriage = 77_000;
        rig.Powered().Step(50);
        Assert.Equal((77_000, 77.0, true), (rig.Drive.Carriage, rig.X.SetPosition, rig.Status.Standstill));
    }

    [Fact]
    public void Power_off_aborts_ramps_down_and_only_then_disables()
    {
        var rig = new Rig().Running();
        rig.Power.Enable = rig.Power.EnablePositive = false;
        rig.Step(2);
        Assert.True(rig.Spin.Outputs.CommandAborted && rig.Status.Stopping && rig.Drive.Demand.Enable);
        rig.Until(() => !rig.Power.Status);
        Assert.Equal((AxisState.Disabled, 0, false), (rig.X.State, rig.Drive.Stride, rig.Drive.Demand.Enable));
    }

    [Fact]
    public void A_short_drop_of_Enable_is_no_error()
    {
        var rig = new Rig().Powered();
        rig.Power.Enable = false;
        rig.Step();
        rig.Power.Enable = true;
        rig.Step(40);
        Assert.Equal(AxisState.Standstill, rig.X.State);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    public void A_move_aborts_another_without_a_jump(double jerk)
    {
        var rig = new Rig(Machine.Linear with { Limits = Machine.Linear.Limits with { Jerk = jerk } }).Homed();
        rig.Spin.Execute = true;
        rig.Step(30);
        rig.MoveTo(-20);
        Assert.True(rig.Spin.Outputs.CommandAborted && rig.Move.Done);
        Assert.Equal(-20, rig.X.ActualPosition);
    }

    [Fact]
    public void Stop_holds_the_axis_until_it_is_done_and_every_Execute_has_fallen()
    {
        var rig = new Rig().Running();
        (rig.Stop.Execute, rig.Stop.Braking.Deceleration) = (true, 500);
        rig.Step(20);
        (rig.SecondStop.Execute, rig.SecondStop.Braking.Deceleration) = (true, 500);
        Assert.InRange(rig.Until(() => rig.Stop.Done), 180, 190);
        Assert.True(rig.SecondStop.Done && rig.Spin.Outputs.CommandAborted);
        rig.Stop.Execute = false;
        rig.MoveTo(0);
        Assert.Equal((MotionError.AxisStopping, true), (Rig.ErrorOf(rig.Move.Outputs), rig.Status.Stopping));

        // The release and the move come in one scan.
        (rig.SecondStop.Execute, rig.Relative.Execute, rig.Relative.Distance) = (false, true, 1);
        rig.Step(2);
        Assert.True(rig.Relative.Outputs.Active);
    }

    [Fact]
    public void Commands_of_one_scan_act_in_their_order()
    {
        var rig = new Rig().Powered();
        (rig.Home.Execute, rig.Move.Execute) = (true, true);
        rig.Step(2);
        Assert.Equal((true, MotionError.AxisHoming), (rig.Home.Outputs.Active, Rig.ErrorOf(rig.Move.Outputs)));

        rig = new Rig().Powered();
        (rig.Move.Execute, rig.Move.Position, rig.Spin.Execute) = (true, 5, true);
        rig.Step(2);
        Assert.True(rig.Move.Outputs.CommandAborted && rig.Spin.Outputs.Active);
    }

    [Fact]
    public void Halt_ends_in_Standstill_and_may_be_aborted()
    {
        var rig = new Rig().Running();
        rig.Halt.Execute = true;
        rig.Step(10);
        Assert.True(rig.Status.DiscreteMotion);
        rig.MoveTo(50);
        Assert.True(rig.Halt.Outputs.CommandAborted && rig.Move.Done);

        rig = new Rig().Running();
        rig.Halt.Execute = true;
        rig.Until(() => rig.Halt.Done);
        Assert.True(rig.Status.Standstill);
    }

    [Fact]
    public void Deceleration_has_a_limit_of_its_own()
    {
        var rig = new Rig(Machine.Linear with { Limits = Machine.Linear.Limits with { Deceleration = 400 } }).Running();
        (rig.Halt.Execute, rig.Halt.Braking.Deceleration, rig.Stop.Execute) = (true, 401, true);
        rig.Step(10);
        Assert.Equal(MotionError.AccelerationAboveLimit, Rig.ErrorOf(rig.Halt.Outputs));
        Assert.Equal(-400, rig.X.SetAcceleration);
    }

    [Fact]
    public void Buffered_commands_run_in_turn()
    {
        var rig = new Rig().Powered();
        (rig.Home.Execute, rig.Move.Execute, rig.Relative.Execute) = (true, true, true);
        (rig.Move.Position, rig.Relative.Distance) = (10, 5);
        rig.Move.BufferMode = rig.Relative.BufferMode = BufferMode.Buffered;
        rig.Until(() => rig.Move.Done);
        Assert.True(rig.Home.Done && rig.Relative.Outputs.Active);
        Assert.Equal(10, rig.X.ActualPosition);
        rig.Until(() => rig.Relative.Done);
        Assert.Equal(15, rig.X.ActualPosition);
    }

    [Fact]
    public void A_command_buffered_behind_a_velocity_move_starts_at_InVelocity()
    {
        var rig = new Rig().Homed();
        (rig.Spin.Execute, rig.Halt.BufferMode) = (true, BufferMode.Buffered);
        rig.Step();
        rig.Halt.Execute = true;
        rig.Until(() => rig.Halt.Outputs.Active);
        Assert.Equal((100, true), (rig.X.SetVelocity, rig.Spin.Outputs.CommandAborted));
    }

    [Theory]
    [InlineData(false, 7.03)]
    [InlineData(true, 6.97)]
    public void Homing_names_the_home_point_and_the_carriage_stays_where_it_stopped(bool invert, double rest)
    {
        var rig = new Rig(Machine.Linear with { Invert = invert, Homing = new() { Method = 19, Offset = 2 } });
        rig.Home.Position = 5;
        rig.Homed().Step(50);
        Assert.Equal((true, FakeDrive.HomePoint + 30), (rig.X.Homed, rig.Drive.Carriage));
        Assert.Equal(rest, rig.X.ActualPosition, 1e-12);
        rig.MoveTo(17);
        Assert.Equal(FakeDrive.HomePoint + (invert ? -10_000 : 10_000), rig.Drive.Carriage);
    }

    [Fact]
    public void The_controller_homes_in_place_where_the_drive_cannot()
    {
        var rig = new Rig(Machine.Linear with { Homing = new() { Method = 37 } });
        (rig.Drive.Carriage, rig.Home.Position) = (1234, 350);
        rig.Homed().Step(20);
        Assert.Equal((1234, 350, AxisState.Standstill), (rig.Drive.Carriage, rig.X.ActualPosition, rig.X.State));
        rig.MoveTo(290);
        Assert.Equal(1234 - 60_000, rig.Drive.Carriage);
    }

    [Fact]
    public void Homing_starts_from_Standstill_alone()
    {
        var rig = new Rig().Running();
        rig.Home.Execute = true;
        rig.Step(2);
        Assert.Equal((MotionError.NotInStandstill, true), (Rig.ErrorOf(rig.Home.Outputs), rig.X.Homed));
    }

    [Fact]
    public void Stop_halts_homing_and_takes_over_without_a_jump()
    {
        var rig = new Rig().Powered();
        rig.Home.Execute = true;
        rig.Step(100);
        rig.Stop.Execute = true;
        rig.Until(() => rig.Stop.Done);
        var rest = rig.Drive.Carriage;
        rig.Stop.Execute = false;
        rig.Step(50);
        Assert.True(rig.Home.Outputs.CommandAborted && rig.Status.Standstill && !rig.X.Homed);
        Assert.Equal((rest, rest / 1000.0), (rig.Drive.Carriage, rig.X.SetPosition));
    }

    [Fact]
    public void An_unhomed_axis_moves_without_position_limits_unless_homing_is_required()
    {
        var rig = new Rig().Powered();
        rig.MoveTo(-150);
        Assert.True(rig.Move.Done);

        rig = new Rig(Machine.Linear with { Homing = new() { Method = 19, Required = true } }).Powered();
        rig.MoveTo(1);
        Assert.Equal(MotionError.NotHomed, Rig.ErrorOf(rig.Move.Outputs));
    }

    [Theory]
    [InlineData(Direction.ShortestWay, 350, -20)]
    [InlineData(Direction.Positive, 350, 340)]
    [InlineData(Direction.Negative, 20, -350)]
    [InlineData(Direction.Current, 0, 350)]
    [InlineData(Direction.Negative, 10, 0)]
    public void A_modulo_axis_takes_the_way_that_Direction_gives(Direction direction, double target, long degrees)
    {
        var rig = new Rig(Machine.Linear with { Modulo = 360 }).Homed();
        rig.MoveTo(10);
        var start = rig.Drive.Carriage;
        rig.Move.Direction = direction;
        rig.MoveTo(target);
        Assert.Equal((target, degrees * 1000), (rig.X.ActualPosition, rig.Drive.Carriage - start));
    }
}
