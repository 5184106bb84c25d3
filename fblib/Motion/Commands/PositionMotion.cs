using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>A move that ends at rest on a target.</summary>
internal abstract class PositionMotion(Axis axis) : PlannedMotion(axis)
{
    public override AxisState State => AxisState.DiscreteMotion;

    public override MotionError Check(in CommandArguments arguments) =>
        Axis.Limits.CheckPosition(arguments.Position)
            .Or(Axis.Limits.CheckVelocity(arguments.Velocity))
            .Or(Axis.Limits.CheckRamps(arguments));

    protected MotionError MoveTo(double target, in CommandArguments arguments)
    {
        var error = Axis.Limits.CheckTarget(target).Or(Axis.Limits.CheckHeading(target - Axis.Set.Position));
        return error != MotionError.None
            ? error
            : Follow(Planner.ToPosition(Axis.Set, target, Axis.Limits.ForMove(arguments)));
    }
}

/// <summary>MC_MoveRelative. Updates of the distance count from where the move began.</summary>
internal sealed class RelativeMotion(Axis axis) : PositionMotion(axis)
{
    private double _origin;

    public override MotionError Start(in CommandArguments arguments)
    {
        var error = MoveTo(Axis.Set.Position + arguments.Position, arguments);
        _origin = error == MotionError.None ? Axis.Set.Position : _origin;
        return error;
    }

    public override MotionError Update(in CommandArguments arguments) =>
        MoveTo(_origin + arguments.Position, arguments);

    public override MotionError Shift(double distance)
    {
        _origin += distance;
        return ShiftPlan(distance);
    }
}

/// <summary>MC_MoveAbsolute.</summary>
internal sealed class AbsoluteMotion(Axis axis) : PositionMotion(axis)
{
    private double _position;
    private Direction _direction;
    private double _target;
    private CommandArguments _arguments;

    public override MotionError Check(in CommandArguments arguments) =>
        base.Check(arguments)
            .Or(arguments.Direction is < Direction.Positive or > Direction.Current
                ? MotionError.InvalidDirection
                : MotionError.None)
            .Or(Axis.Limits.CheckTarget(arguments.Position));

    public override MotionError Start(in CommandArguments arguments)
    {
        var target = Modulo.Target(Axis, arguments);
        var error = MoveTo(target, arguments);
        if (error == MotionError.None)
        {
            (_position, _direction, _target) = (arguments.Position, arguments.Direction, target);
            _arguments = arguments;
        }

        return error;
    }

    /// <summary>A new velocity must not send a rotary axis round once more.</summary>
    public override MotionError Update(in CommandArguments arguments)
    {
        var error = arguments.Position == _position && arguments.Direction == _direction
            ? MoveTo(_target, arguments)
            : Start(arguments);
        _arguments = error == MotionError.None ? arguments : _arguments;
        return error;
    }

    /// <summary>The target keeps its number, and so lies somewhere else.</summary>
    public override MotionError Shift(double distance) => Start(_arguments);
}
