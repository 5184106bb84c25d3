using Takt.Blocks.Motion;
using Takt.Blocks.PlcOpen;

namespace Takt.Blocks.Tests.Motion;

/// <summary>MC_SetPosition and the parameters.</summary>
public class AdjustmentTests
{
    [Theory]
    [InlineData(false, 12.34567)]
    [InlineData(true, 62.34567)]
    public void A_position_set_at_rest_leaves_the_motor_where_it_is(bool relative, double expected)
    {
        var rig = new Rig().Homed();
        rig.MoveTo(50);
        var steps = rig.Drive.Feedback.Position;

        Assert.Equal(MotionError.None, Set(rig, 12.34567, relative));
        rig.Step(50);

        Assert.Equal(steps, rig.Drive.Feedback.Position);
        Assert.Equal(expected, rig.X.ActualPosition, 1e-9);
        Assert.Equal(expected, rig.X.SetPosition, 1e-9);
    }

    [Theory]
    [InlineData(true, 100, 80_000)]
    [InlineData(false, 120, 100_000)]
    public void In_motion_a_target_keeps_its_number_and_a_distance_its_length(bool absolute, double end, long steps)
    {
        var rig = new Rig().Homed();
        rig.MoveTo(0);
        rig.Move.Execute = false;
        rig.Step();
        var start = rig.Drive.Feedback.Position;
        (rig.Move.Position, rig.Relative.Distance) = (100, 100);
        (rig.Move.Execute, rig.Relative.Execute) = (absolute, !absolute);
        rig.Step(300);
        var before = rig.Drive.Demand.TargetPosition;

        Assert.Equal(MotionError.None, Set(rig, 20, relative: true));

        Assert.InRange(rig.Drive.Demand.TargetPosition - before, 199, 201);
        rig.Until(() => rig.Move.Done || rig.Relative.Done);
        Assert.Equal(end, rig.X.ActualPosition, 1e-6);
        Assert.Equal(steps, rig.Drive.Feedback.Position - start);
    }

    [Theory]
    [InlineData(double.NaN, MotionError.InvalidPosition)]
    [InlineData(299.5, MotionError.NoRoomToStop)]
    public void A_bad_position_leaves_the_axis_running(double position, MotionError error)
    {
        var rig = new Rig().Running();

        Assert.Equal(error, Set(rig, position, relative: false));

        rig.Step(10);
        Assert.True(rig.Spin.InVelocity && rig.X.SetPosition < 10);
    }

    [Theory]
    [InlineData(0, 1, MotionError.NoSuchParameter)]
    [InlineData(4, 1, MotionError.ParameterType)]
    [InlineData(8, 1, MotionError.ParameterReadOnly)]
    [InlineData(2, 301, MotionError.ParameterOutOfRange)]
    [InlineData(3, 300, MotionError.ParameterOutOfRange)]
    [InlineData(9, 201, MotionError.ParameterOutOfRange)]
    [InlineData(9, double.NaN, MotionError.ParameterOutOfRange)]
    [InlineData(13, 0, MotionError.ParameterOutOfRange)]
    public void A_bad_write_changes_nothing(short number, double value, MotionError error)
    {
        var rig = new Rig().Homed();
        double[] before = [Read(rig, 2), Read(rig, 3), Read(rig, 9), Read(rig, 13)];

        Assert.Equal(error, Write(rig, number, value));

        Assert.Equal([300, -100, 200, 2000], before);
        Assert.Equal(before, new[] { Read(rig, 2), Read(rig, 3), Read(rig, 9), Read(rig, 13) });
    }

    [Fact]
    public void Written_limits_bind_the_axis()
    {
        var rig = new Rig().Running();
        Assert.Equal(MotionError.NoRoomToStop, Write(rig, 2, rig.X.SetPosition + 1));
        Assert.Equal(MotionError.None, Write(rig, 2, 40));
        Assert.Equal(MotionError.None, Write(rig, 9, 50));
        rig.Until(() => rig.X.State == AxisState.ErrorStop);
        Assert.Equal(40, rig.X.SetPosition, 1e-6);

        rig.RunReset();
        rig.MoveTo(0);

        Assert.Equal(MotionError.VelocityAboveLimit, Rig.ErrorOf(rig.Move.Outputs));
        Assert.Equal((200, 50), (Read(rig, 8), Read(rig, 9)));
    }

    [Fact]
    public void A_limit_that_is_switched_off_can_be_passed()
    {
        var rig = new Rig(isVirtual: true).Homed();
        WriteBoolParameter write = new() { Axis = Machine.PinOf(0), Execute = true, ParameterNumber = 4 };
        ReadBoolParameter read = new() { Axis = Machine.PinOf(0), Enable = true, ParameterNumber = 4, Value = true };
        rig.Scan(() => write.Run(rig.Host));
        (rig.Move.Execute, rig.Move.Position) = (true, 310);
        for (var i = 0; i < 3500; i++)
        {
            rig.StepUnchecked();
        }

        rig.Scan(() => read.Run(rig.Host));
        Assert.Equal((310, true, false), (rig.X.SetPosition, read.Outputs.Valid, read.Value));
    }

    [Theory]
    [InlineData(true, MotionError.FollowingError)]
    [InlineData(false, MotionError.NotArrived)]
    public void A_written_lag_limit_catches_a_jam_while_it_is_watched(bool isWatched, MotionError error)
    {
        var rig = new Rig().Homed();
        WriteBoolParameter watch = new() { Axis = Machine.PinOf(0), Execute = true, ParameterNumber = 6 };
        watch.Value = isWatched;
        Assert.Equal(MotionError.None, Call(rig, () => watch.Run(rig.Host), () => watch.Outputs));
        Assert.Equal(MotionError.None, Write(rig, 7, 0.1));
        rig.Drive.IsJammed = true;

        rig.MoveTo(1);

        Assert.Equal(error, Rig.ErrorOf(rig.Move.Outputs));
    }

    [Fact]
    public void A_gentler_deceleration_does_not_lengthen_a_power_off()
    {
        var rig = new Rig().Homed();
        Assert.Equal(MotionError.None, Write(rig, 15, 100));
        rig.Spin.Execute = true;
        rig.Until(() => rig.Spin.InVelocity);
        Assert.Equal(MotionError.NotInStandstill, Write(rig, 15, 50));

        rig.Power.Enable = false;

        Assert.InRange(rig.Until(() => rig.X.SetVelocity == 0), 50, 53);
    }

    private static MotionError Set(Rig rig, double position, bool relative)
    {
        SetPosition block = new() { Axis = Machine.PinOf(0), Execute = true, Position = position, Relative = relative };
        return Call(rig, () => block.Run(rig.Host), () => block.Outputs);
    }

    private static MotionError Write(Rig rig, short number, double value)
    {
        WriteParameter block = new() { Axis = Machine.PinOf(0), Execute = true, ParameterNumber = number };
        block.Value = value;
        return Call(rig, () => block.Run(rig.Host), () => block.Outputs);
    }

    private static double Read(Rig rig, short number)
    {
        ReadParameter block = new() { Axis = Machine.PinOf(0), Enable = true, ParameterNumber = number };
        rig.Scan(() => block.Run(rig.Host));
        Assert.True(block.Outputs.Valid);
        return block.Value;
    }

    private static MotionError Call(Rig rig, Action block, Func<TaskPins> outputs)
    {
        for (var i = 0; i < 2; i++)
        {
            rig.BusCycle();
            rig.Scan(block);
        }

        Assert.NotEqual(outputs().Done, outputs().Failure.Error);
        return (MotionError)outputs().Failure.ErrorId;
    }
}
