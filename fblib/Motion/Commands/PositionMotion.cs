using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>
/// A move to a target. It ends there at rest, blends into the next command, or, if it <paramref name="continues"/>,
/// runs on at the end velocity in Extra[0].
/// </summary>
internal abstract class PositionMotion(Axis axis, bool continues) : PlannedMotion(axis)
{
    private CommandArguments _arguments;
    private Leg _leg;
    private bool _hasPassed;
    private bool _isRunUpDue;

    private enum Leg
    {
        ToRest,
        Held,

        /// <summary>To where the axis must speed up, to pass the target faster than the move's own velocity.</summary>
        ToRunUp,
        Through,
    }

    public override AxisState State => continues ? AxisState.ContinuousMotion : AxisState.DiscreteMotion;

    public double Target { get; private set; }

    protected bool HasPassed => _hasPassed;

    protected ref readonly CommandArguments Arguments => ref _arguments;

    public override MotionError Check(in CommandArguments arguments) =>
        Axis.Limits.CheckPosition(arguments.Position)
            .Or(Axis.Limits.CheckVelocity(arguments.Velocity))
            .Or(Axis.Limits.CheckRamps(arguments))
            .Or(arguments.Extra[0] == 0 ? MotionError.None : Axis.Limits.CheckVelocity(Math.Abs(arguments.Extra[0])));

    public override Blend Preview(in CommandArguments arguments, double from, int sign) =>
        new(TargetFrom(arguments, from, sign) - from, Axis.Motions.Override.Scale(Axis, arguments));

    public override void Replan() => Plan(Target, _arguments, _hasPassed, Axis.Motions.HasBlendWaiting);

    public override MotionError Shift(double distance)
    {
        Target += distance;
        return ShiftPlan(distance);
    }

    public override CommandStatus Advance(ref MotionState set)
    {
        if (_isRunUpDue)
        {
            Replan();
        }

        if (_leg == Leg.ToRest)
        {
            return base.Advance(ref set);
        }

        if (!Play(ref set) || _leg == Leg.Held)
        {
            return CommandStatus.Active;
        }

        _isRunUpDue = _leg == Leg.ToRunUp;
        _hasPassed = continues && !_isRunUpDue;
        return _isRunUpDue ? CommandStatus.Active : continues ? CommandStatus.Reached : CommandStatus.Done;
    }

    /// <summary>The target, if the move began at <paramref name="from"/> after travel the way of the sign.</summary>
    protected abstract double TargetFrom(in CommandArguments arguments, double from, int sign);

    protected MotionError MoveTo(double target, in CommandArguments arguments, bool isUpdate)
    {
        var hasPassed = isUpdate && _hasPassed && arguments.Position == _arguments.Position;
        var heading = hasPassed ? arguments.Extra[0] : target - Axis.Set.Position;
        var error = Axis.Limits.CheckTarget(target).Or(Axis.Limits.CheckHeading(heading));
        error = error != MotionError.None ? error : Plan(target, arguments, hasPassed, false);
        if (error == MotionError.None)
        {
            (Target, _arguments, _hasPassed) = (target, arguments, hasPassed);
        }

        return error;
    }

    private MotionError Plan(double target, in CommandArguments arguments, bool hasPassed, bool blends)
    {
        var (set, factors) = (Axis.Set, Axis.Motions.Override);
        var limits = factors.Scale(Axis, arguments);
        var sign = Math.Sign(target - set.Position);
        if (factors != SpeedOverride.None && !hasPassed
            && sign * Planner.StoppingDistance(set, limits) > Math.Abs(target - set.Position))
        {
            // An override must not make the move overshoot.
            limits = Axis.Limits.ForMove(arguments) with { Velocity = limits.Velocity };
        }

        var isHeld = limits.Velocity == 0;
        var velocity = isHeld ? 0
            : continues ? arguments.Extra[0] * factors.Velocity
            : blends ? sign * Axis.Motions.BlendSpeed(target, limits.Velocity, sign)
            : 0;
        if (isHeld || hasPassed)
        {
            var ramps = limits with { Velocity = Axis.Limits.Dynamics.Velocity };
            return Begin(Planner.ToVelocity(set, velocity, ramps), isHeld ? Leg.Held : Leg.Through);
        }

        if (sign * velocity > limits.Velocity)
        {
            var cruise = sign * limits.Velocity;
            var runUp = Planner.ToVelocity(new(0, cruise), velocity, limits).End.Position;
            var mark = target - runUp - (2 * cruise * Axis.Clock.Seconds);
            var lead = Planner.ToPosition(set, mark, limits, cruise);
            if (sign * (mark - set.Position) > 0 && Blend.IsDirect(lead))
            {
                return Begin(lead, Leg.ToRunUp);
            }
        }

        limits = limits with { Velocity = Math.Max(limits.Velocity, Math.Abs(velocity)) };
        var plan = continues
            ? Planner.ToPosition(set, target, limits, velocity)
            : Blend.Through(set, target, limits, velocity);
        return Begin(plan, continues || plan.End.Velocity != 0 ? Leg.Through : Leg.ToRest);
    }

    private MotionError Begin(in Trajectory plan, Leg leg)
    {
        var error = Follow(plan);
        if (error == MotionError.None)
        {
            (_leg, _isRunUpDue) = (leg, false);
        }

        return error;
    }
}

/// <summary>MC_MoveRelative and MC_MoveContinuousRelative. Updates count from where the move began.</summary>
internal class RelativeMotion(Axis axis, bool continues = false) : PositionMotion(axis, continues)
{
    private double _origin;

    protected virtual double Origin => Axis.Motions.BlendPoint ?? Axis.Set.Position;

    public override MotionError Start(in CommandArguments arguments)
    {
        var origin = Origin;
        var error = MoveTo(origin + arguments.Position, arguments, false);
        _origin = error == MotionError.None ? origin : _origin;
        return error;
    }

    public override MotionError Update(in CommandArguments arguments) =>
        MoveTo(_origin + arguments.Position, arguments, true);

    public override MotionError Shift(double distance)
    {
        _origin += distance;
        return base.Shift(distance);
    }

    protected override double TargetFrom(in CommandArguments arguments, double from, int sign) =>
        from + arguments.Position;
}

/// <summary>MC_MoveAdditive.</summary>
internal sealed class AdditiveMotion(Axis axis) : RelativeMotion(axis)
{
    protected override double Origin =>
        Axis.Motions.Running is PositionMotion { State: AxisState.DiscreteMotion } move ? move.Target : base.Origin;
}

/// <summary>MC_MoveAbsolute and MC_MoveContinuousAbsolute.</summary>
internal sealed class AbsoluteMotion(Axis axis, bool continues = false) : PositionMotion(axis, continues)
{
    private double _position;
    private Direction _direction;

    public override MotionError Check(in CommandArguments arguments) =>
        base.Check(arguments)
            .Or(arguments.Direction is < Direction.Positive or > Direction.Current
                ? MotionError.InvalidDirection
                : MotionError.None)
            .Or(Axis.Limits.CheckTarget(arguments.Position));

    public override MotionError Start(in CommandArguments arguments)
    {
        var error = MoveTo(Modulo.Target(Axis, arguments), arguments, false);
        if (error == MotionError.None)
        {
            (_position, _direction) = (arguments.Position, arguments.Direction);
        }

        return error;
    }

    /// <summary>A new velocity must not send a rotary axis round once more.</summary>
    public override MotionError Update(in CommandArguments arguments) =>
        arguments.Position == _position && arguments.Direction == _direction
            ? MoveTo(Target, arguments, true)
            : Start(arguments);

    /// <summary>A target that is still ahead keeps its number, and so lies somewhere else.</summary>
    public override MotionError Shift(double distance) => HasPassed ? base.Shift(distance) : Start(Arguments);

    protected override double TargetFrom(in CommandArguments arguments, double from, int sign) =>
        Modulo.Target(Axis, arguments, new(from), sign);
}
