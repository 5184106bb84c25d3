using Takt.Blocks.Library;
using Takt.Blocks.Motion;
using Takt.Blocks.PlcOpen;

namespace Takt.Blocks.Tests.Motion;

/// <summary>Blending, override, and the additive, continuous, superimposed and jog moves.</summary>
public class MoveTests
{
    private static readonly AxisPin Pin = Machine.PinOf(0);

    private MoveAdditive _additive = new() { Axis = Pin, Velocity = 100 };
    private MoveContinuousRelative _continuous = new() { Axis = Pin, Velocity = 100 };
    private MoveContinuousAbsolute _through = new() { Axis = Pin, Velocity = 100 };
    private MoveSuperimposed _extra = new() { Axis = Pin, VelocityDiff = 50 };
    private HaltSuperimposed _haltExtra = new() { Axis = Pin };
    private SetOverride _override = new() { Axis = Pin, VelFactor = 1, AccFactor = 1, JerkFactor = 1 };
    private Jog _jog = new() { Axis = Pin, Velocity = 150 };
    private Rig _rig = null!;

    [Theory]
    [InlineData(BufferMode.Buffered, 50, 150, 100, 0)]
    [InlineData(BufferMode.BlendingLow, 50, 150, 100, 50)]
    [InlineData(BufferMode.BlendingLow, 150, 50, 100, 50)]
    [InlineData(BufferMode.BlendingPrevious, 150, 50, 100, 150)]
    [InlineData(BufferMode.BlendingNext, 50, 150, 100, 150)]
    [InlineData(BufferMode.BlendingNext, 150, 50, 100, 50)]
    [InlineData(BufferMode.BlendingHigh, 50, 150, 100, 150)]
    [InlineData(BufferMode.BlendingHigh, 50, 150, -60, 0)]
    public void A_blend_passes_the_target_at_the_velocity_of_its_mode(
        BufferMode mode, double first, double second, double distance, double expected)
    {
        foreach (var jerk in new[] { 0, 20_000 })
        {
            var rig = Begin(jerk);
            (rig.Move.Execute, rig.Move.Position, rig.Move.Velocity) = (true, 100, first);
            (rig.Relative.Execute, rig.Relative.Distance, rig.Relative.Velocity) = (true, distance, second);
            rig.Relative.BufferMode = mode;
            rig.Until(() => rig.X.SetPosition > 50);
            Assert.Equal(first, rig.X.SetVelocity, 1e-6);
            rig.Until(() => rig.Move.Done);
            Assert.Equal(expected, rig.X.SetVelocity, 1e-6);
            rig.Until(() => rig.Relative.Done);
            Assert.Equal(100 + distance, rig.X.SetPosition, 1e-9);
        }
    }

    [Fact]
    public void A_blend_into_a_short_move_does_not_overshoot()
    {
        var rig = Begin();
        (rig.Move.Execute, rig.Move.Position, rig.Move.Velocity) = (true, 100, 200);
        (rig.Relative.Execute, rig.Relative.Distance) = (true, 1);
        rig.Relative.BufferMode = BufferMode.BlendingHigh;
        rig.Until(() => rig.Relative.Done || rig.X.SetPosition > 101.000001);
        Assert.Equal(101, rig.X.SetPosition, 1e-9);
    }

    [Fact]
    public void A_position_move_blends_into_a_velocity_move()
    {
        var rig = Begin();
        (rig.Move.Execute, rig.Move.Position) = (true, 50);
        (rig.Spin.Execute, rig.Spin.Velocity, rig.Spin.BufferMode) = (true, 30, BufferMode.BlendingNext);
        rig.Until(() => rig.Move.Done);
        Assert.Equal(30, rig.X.SetVelocity, 1e-6);
    }

    [Fact]
    public void An_additive_move_counts_from_the_running_target()
    {
        var rig = Begin();
        (rig.Move.Execute, rig.Move.Position) = (true, 100);
        rig.Step(200);
        (_additive.Execute, _additive.Distance) = (true, 25);
        Until(() => _additive.Done);
        Assert.Equal((true, 125), (rig.Move.Outputs.CommandAborted, rig.X.ActualPosition));
    }

    [Theory]
    [InlineData(40)]
    [InlineData(180)]
    public void A_continuous_move_passes_its_target_at_the_end_velocity(double velocity)
    {
        var rig = Begin();
        (_continuous.Execute, _continuous.Distance, _continuous.EndVelocity) = (true, 80, velocity);
        Until(() => _continuous.InEndVelocity);
        Assert.InRange(rig.X.SetPosition, 80, 80.2);
        Assert.Equal((velocity, AxisState.ContinuousMotion), (rig.X.SetVelocity, rig.X.State));
    }

    [Fact]
    public void A_continuous_move_goes_the_given_way_round_a_modulo_axis()
    {
        var rig = _rig = new Rig(Machine.Linear with { Modulo = 360 }).Homed();
        (_through.Execute, _through.Position, _through.EndVelocity) = (true, 90, -20);
        _through.Direction = Direction.Negative;
        Until(() => _through.InEndVelocity || rig.X.SetVelocity > 0);
        Assert.InRange(rig.X.SetPosition, 89.97, 90);
    }

    [Theory]
    [InlineData(100, 0, 20)]
    [InlineData(190, 0, 20)]
    [InlineData(200, 20_000, 20)]
    [InlineData(190, 20_000, -20)]
    public void A_superimposed_distance_is_added_within_the_limits(double velocity, double jerk, double distance)
    {
        var rig = Begin(jerk);
        (rig.Move.Execute, rig.Move.Position, rig.Move.Velocity) = (true, 200, velocity);
        rig.Step(10);
        (_extra.Execute, _extra.Distance) = (true, distance);
        Until(() => rig.Move.Done);
        Assert.True(_extra.Done);
        Assert.Equal(distance, _extra.CoveredDistance, 1e-9);
        Assert.Equal(200 + distance, rig.X.ActualPosition, 1e-9);
    }

    [Fact]
    public void A_superimposed_move_starts_from_Standstill_and_can_be_halted()
    {
        var rig = Begin();
        (_extra.Execute, _extra.Distance) = (true, 100);
        Until(() => _extra.CoveredDistance > 10);
        Assert.Equal(AxisState.DiscreteMotion, rig.X.State);
        _haltExtra.Execute = true;
        Until(() => _haltExtra.Done);
        Assert.Equal((true, AxisState.Standstill), (_extra.Outputs.CommandAborted, rig.X.State));
        Assert.InRange(rig.X.ActualPosition, 10, 14);
    }

    [Fact]
    public void The_override_scales_and_holds_the_move_in_flight()
    {
        var rig = Begin();
        (rig.Move.Execute, rig.Move.Position, _override.Enable, _override.VelFactor) = (true, 100, true, 0.5);
        Until(() => rig.X.SetPosition > 20);
        Assert.Equal((50, true), (rig.X.SetVelocity, _override.Enabled));
        _override.VelFactor = double.NaN;
        Until(() => _override.Failure.Error);
        Assert.Equal((50.0, (ushort)0xE300), (rig.X.SetVelocity, _override.Failure.ErrorId));
        _override.VelFactor = 0;
        Until(() => rig.X.SetVelocity == 0);
        rig.Step(3000);
        Assert.True(rig.Move.Outputs.Active);
        _override.VelFactor = 1;
        Until(() => rig.Move.Done);
        Assert.Equal(100, rig.X.ActualPosition);
    }

    [Fact]
    public void A_jog_stops_on_release_on_a_bad_input_and_on_the_position_limit()
    {
        var rig = Begin();
        _jog.JogForward = true;
        Until(() => rig.X.SetVelocity == 150);
        _jog.JogForward = false;
        Until(() => _jog.Done);
        _jog.JogForward = true;
        Until(() => _jog.Done);
        Assert.Equal((300, AxisState.Standstill), (rig.X.ActualPosition, rig.X.State));
        (_jog.JogForward, _jog.JogBackward) = (false, true);
        Until(() => rig.X.SetVelocity == -150);
        _jog.Velocity = -1;
        Until(() => rig.X.State == AxisState.Standstill);
        Assert.Equal(MotionError.InvalidVelocity, Rig.ErrorOf(_jog.Outputs));
        Assert.InRange(rig.X.ActualPosition, 250, 300);
    }

    [Fact]
    public void A_jog_backs_off_a_limit_switch()
    {
        var rig = _rig = new Rig().Powered();
        (rig.Drive.PositiveLimit, _jog.JogForward) = (20_000, true);
        Until(() => _jog.Outputs.Failure.Error);
        rig.RunReset();
        (_jog.JogForward, _jog.JogBackward) = (false, true);
        Until(() => rig.Drive.Carriage < 10_000);
        Assert.True(_jog.Outputs.Active);
    }

    [Fact]
    public void Updates_count_from_where_each_move_began()
    {
        var rig = Begin();
        var start = rig.X.SetPosition;
        (_additive.Execute, _additive.ContinuousUpdate, _additive.Distance) = (true, true, 50);
        (_extra.Execute, _extra.ContinuousUpdate, _extra.Distance) = (true, true, 30);
        Until(() => rig.X.SetPosition > 20);
        (_additive.Distance, _extra.Distance) = (70, -5);
        Until(() => _additive.Done);
        Assert.Equal(start + 65, rig.X.SetPosition, 1e-9);

        (_continuous.Execute, _continuous.ContinuousUpdate) = (true, true);
        (_continuous.Distance, _continuous.EndVelocity) = (20, 40);
        Until(() => rig.X.SetPosition > 90);
        _continuous.EndVelocity = 10;
        Until(() => rig.X.SetVelocity <= 10);
        Assert.Equal(10, rig.X.SetVelocity);
    }

    [Fact]
    public void The_axis_ramps_down_if_the_command_to_blend_into_fails()
    {
        var rig = Begin();
        (rig.Move.Execute, rig.Move.Position) = (true, 100);
        (rig.Relative.Execute, rig.Relative.Distance, rig.Relative.BufferMode) = (true, 900, BufferMode.BlendingLow);
        rig.Until(() => rig.Move.Done && rig.X.State == AxisState.Standstill);
        Assert.Equal(MotionError.TargetOutsideLimits, Rig.ErrorOf(rig.Relative.Outputs));
        Assert.InRange(rig.X.ActualPosition, 100, 108);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    public void Set_values_never_jump_under_random_commands(double jerk)
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var (rig, random) = (Begin(jerk), new Random(seed));
            _override.Enable = true;
            for (var turn = 0; turn < 80; turn++)
            {
                Disturb(random);
                var steps = random.Next(1, 150);
                Until(() => --steps == 0);
                rig.Reset.Execute = rig.X.State == AxisState.ErrorStop && !rig.Reset.Execute;
            }
        }
    }

    private void Disturb(Random random)
    {
        var (distance, velocity, mode) = (random.Next(-60, 90), random.Next(10, 201), (BufferMode)random.Next(6));
        ref var move = ref _rig.Relative;
        switch (random.Next(7))
        {
            case 0 or 1:
                (move.Execute, move.Distance) = (!move.Execute, distance);
                (move.Velocity, move.BufferMode) = (velocity, mode);
                break;
            case 2:
                (_extra.Execute, _extra.Distance, _extra.VelocityDiff) = (!_extra.Execute, distance, velocity);
                break;
            case 3:
                (_override.VelFactor, _override.AccFactor) = (random.Next(5) / 4.0, random.Next(1, 5) / 4.0);
                _override.JerkFactor = random.Next(1, 5) / 4.0;
                break;
            case 4:
                (_jog.JogForward, _jog.JogBackward) = (distance > 40, distance < -20);
                break;
            case 5:
                (_continuous.Execute, _continuous.Distance) = (!_continuous.Execute, distance);
                (_continuous.EndVelocity, _continuous.BufferMode) = (velocity, mode);
                break;
            default:
                (_additive.Execute, _additive.Distance, _additive.BufferMode) = (!_additive.Execute, distance, mode);
                break;
        }
    }

    private Rig Begin(double jerk = 20_000) =>
        _rig = new Rig(Machine.Linear with { Limits = Machine.Linear.Limits with { Jerk = jerk } }).Homed();

    /// <summary>The rig checks the set values in each of its steps; these blocks run in a scan between them.</summary>
    private void Until(Func<bool> condition) => _rig.Until(() =>
    {
        _rig.Scan(CallBlocks);
        return condition();
    });

    private void CallBlocks()
    {
        _additive.Run(_rig.Host);
        _continuous.Run(_rig.Host);
        _through.Run(_rig.Host);
        _extra.Run(_rig.Host);
        _haltExtra.Run(_rig.Host);
        _override.Run(_rig.Host);
        _jog.Run(_rig.Host);
    }
}
