using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>
/// MC_GearIn. The slave ramps to the geared velocity, and from there its position is a function of the master's.
/// Nothing is summed from cycle to cycle, so nothing drifts.
/// </summary>
internal class GearMotion(Axis axis) : Gearing(axis)
{
    private const double Rounding = 1e-9;

    private (double First, double Second) _ratios;
    private MotionLimits _ramps;
    private double _offset;
    private bool _isLocked;

    public override bool TakesPhasing => _isLocked && !HasSecondMaster;

    protected override MotionError CheckInputs(in CommandArguments arguments) =>
        CheckRatio(arguments.Extra[RatioSlot]).Or(Axis.Limits.CheckRamps(arguments));

    protected virtual double SecondRatio(in CommandArguments arguments) => 0;

    protected override MotionError Couple(in CommandArguments arguments, in MotionState master, bool isUpdate)
    {
        var ratios = (arguments.Extra[RatioSlot], SecondRatio(arguments));
        var (goal, set) = (Goal(master, ratios), Axis.Set);
        var error = CheckGeared(goal.Velocity);
        if (error == MotionError.None)
        {
            (_ratios, _ramps, _offset) = (ratios, Axis.Limits.ForMove(arguments), set.Position - goal.Position);
            _isLocked = Math.Abs(goal.Velocity - set.Velocity) <= Rounding
                && (_ramps.Jerk == 0 || Math.Abs(goal.Acceleration - set.Acceleration) <= Rounding);
        }

        return error;
    }

    protected override CommandStatus Follow(in MotionState master, ref MotionState set)
    {
        var goal = Goal(master, _ratios);
        if (!_isLocked)
        {
            _isLocked = RampTo(goal, ref set);
            _offset = set.Position - goal.Position;
        }

        if (!_isLocked)
        {
            return CommandStatus.Active;
        }

        set = goal with { Position = goal.Position + _offset };
        return CommandStatus.Reached;
    }

    private MotionState Goal(in MotionState master, (double First, double Second) ratios) =>
        Sum(Scale(master, ratios.First), Scale(Second, ratios.Second));

    /// <summary>One cycle of the ramp, planned anew because the goal moves. True once it is met.</summary>
    private bool RampTo(in MotionState goal, ref MotionState set)
    {
        var cycle = Axis.Clock.Seconds;
        var gap = goal.Velocity - (goal.Acceleration * cycle) - set.Velocity;
        var bound = set.Velocity * goal.Velocity < 0 ? Math.Min(_ramps.Acceleration, _ramps.Deceleration)
            : gap * set.Velocity >= 0 ? _ramps.Acceleration
            : _ramps.Deceleration;
        var room = bound - (Math.Sign(gap) * goal.Acceleration);
        if (goal.Acceleration != 0 && room > 0 && Math.Abs(goal.Acceleration) <= bound)
        {
            // Seen from an accelerating goal, the gap closes with what is left of the slave's ramp.
            var frame = new MotionState(0, set.Velocity + gap, goal.Acceleration);
            var closing = Planner.ToVelocity(
                Sum(set, Scale(frame, -1)), 0, _ramps with { Acceleration = room, Deceleration = room });
            set = Sum(frame.After(cycle), closing.At(cycle));
            return closing.Duration <= cycle;
        }

        // A measured velocity is too noisy for a jerk-limited ramp ever to end on it.
        var isNear = FollowsActualValues && Math.Abs(gap) <= bound * cycle;
        var ramp = Planner.ToVelocity(set, goal.Velocity, _ramps);
        set = ramp.At(cycle);
        return isNear || ramp.Duration <= cycle;
    }
}

/// <summary>MC_CombineAxes: a gear with two masters.</summary>
internal sealed class CombinedMotion(Axis axis) : GearMotion(axis)
{
    public const int SecondRatioSlot = 1;

    protected override bool HasSecondMaster => true;

    protected override MotionError CheckInputs(in CommandArguments arguments) =>
        base.CheckInputs(arguments)
            .Or(CheckRatio(arguments.Extra[SecondRatioSlot]))
            .Or((CombineMode)arguments.Option is CombineMode.Add or CombineMode.Subtract
                ? MotionError.None
                : MotionError.InvalidCouplingMode);

    protected override double SecondRatio(in CommandArguments arguments) =>
        ((CombineMode)arguments.Option == CombineMode.Add ? 1 : -1) * arguments.Extra[SecondRatioSlot];
}
