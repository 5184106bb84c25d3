using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>MC_Jog. Option is the direction, 1 or -1, and 0 once the button is released.</summary>
internal sealed class JogMotion(Axis axis) : PlannedMotion(axis)
{
    private CommandArguments _arguments;
    private bool _isEndless;
    private bool _hasFailed;

    public override AxisState State => AxisState.ContinuousMotion;

    public override MotionError Check(in CommandArguments arguments) => arguments.Option == 0
        ? MotionError.None
        : Axis.Limits.CheckVelocity(arguments.Velocity).Or(Axis.Limits.CheckRamps(arguments));

    /// <summary>An axis may have to be jogged clear before it can be homed.</summary>
    public override MotionError Admit(AxisState from) =>
        from is AxisState.Stopping or AxisState.Homing ? base.Admit(from) : MotionError.None;

    public override MotionError Start(in CommandArguments arguments)
    {
        var error = Axis.Limits.CheckHeading(arguments.Option);
        error = error != MotionError.None ? error : Plan(arguments);
        if (error == MotionError.None)
        {
            (_arguments, _hasFailed) = (arguments, false);
        }

        return error;
    }

    public override MotionError Update(in CommandArguments arguments) =>
        Start(arguments.Option == 0 ? _arguments with { Option = 0 } : arguments);

    public override void Replan() => Plan(_arguments);

    public override MotionError Shift(double distance) => Plan(_arguments);

    /// <summary>A block that shows an error can no longer release the jog, so it ends by itself.</summary>
    public override void Answer(CommandStatus status, MotionError error = MotionError.None)
    {
        _hasFailed |= status == CommandStatus.Failed;
        base.Answer(status, error);
    }

    public override CommandStatus Advance(ref MotionState set)
    {
        if (_hasFailed)
        {
            Update(default);
        }

        if (!_isEndless)
        {
            return base.Advance(ref set);
        }

        Play(ref set);
        return CommandStatus.Active;
    }

    private MotionError Plan(in CommandArguments arguments)
    {
        var (rules, sign) = (Axis.Limits, arguments.Option);
        var limits = Axis.Motions.Override.Scale(Axis, arguments);
        var stops = sign == 0 || limits.Velocity == 0;
        var limit = (sign > 0 ? rules.Max : rules.Min) - Axis.Motions.Overlay.Offset.Position;
        var isBounded = !stops && double.IsFinite(limit);
        var plan = stops ? Planner.ToVelocity(Axis.Set, 0, rules.ForStop(arguments))
            : isBounded ? Planner.ToPosition(Axis.Set, limit, limits)
            : Planner.ToVelocity(Axis.Set, sign * limits.Velocity, limits);
        if ((stops || isBounded) && rules.Overrun(Axis.Set.Position, Axis.Set, limits) != 0)
        {
            // The ramps have been softened too near to the limit.
            var hardest = rules.Dynamics with { Velocity = limits.Velocity };
            plan = stops
                ? Planner.ToVelocity(Axis.Set, 0, rules.Dynamics)
                : Planner.ToPosition(Axis.Set, limit, hardest);
        }

        var error = Follow(plan);
        _isEndless = error == MotionError.None ? sign != 0 && !isBounded : _isEndless;
        return error;
    }
}
