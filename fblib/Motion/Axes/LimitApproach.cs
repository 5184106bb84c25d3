using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>
/// Keeps any motion within the position limits. In the last cycle in which the axis can still stop, this takes over
/// and brings it to rest on the limit. Until then a new command may still turn it away.
/// </summary>
internal sealed class LimitApproach(Axis axis)
{
    private readonly Playback _playback = new(axis.Clock);
    private int _side;

    public bool IsEngaged => _side != 0;

    public void Cancel() => _side = 0;

    /// <summary>Engages if the axis could not stop in time after going on to <paramref name="next"/>.</summary>
    public void Watch(in MotionState next, in MotionLimits braking)
    {
        _side = axis.Limits.Overrun(axis.Set.Position, next, braking);

        // A stop for an error uses the axis's own ramp, so that must fit as well.
        if (_side == 0 && braking.Jerk != axis.Limits.Dynamics.Jerk)
        {
            _side = axis.Limits.Overrun(axis.Set.Position, next, axis.Limits.Dynamics);
        }

        if (_side != 0 && !TryPlan(next, braking) && !TryPlan(next, axis.Limits.Dynamics))
        {
            _playback.Begin(Planner.ToVelocity(axis.Set, 0, axis.Limits.Dynamics));
        }
    }

    /// <summary>The error of the axis, once it rests at the limit.</summary>
    public MotionError Advance(out MotionState set) =>
        !_playback.Advance(out set) || axis.Drive.ArrivalAt(set.Position) == Arrival.Pending ? MotionError.None
        : _side > 0 ? MotionError.MaxPositionReached
        : MotionError.MinPositionReached;

    private bool TryPlan(in MotionState next, in MotionLimits braking)
    {
        var set = axis.Set;
        var limit = _side > 0 ? axis.Limits.Max : axis.Limits.Min;

        // No faster than the motion was about to go.
        var gain = braking.Jerk > 0 ? set.Acceleration * Math.Abs(set.Acceleration) / (2 * braking.Jerk) : 0;
        var speed = Math.Max(Math.Max(Math.Abs(set.Velocity), Math.Abs(next.Velocity)), Math.Abs(set.Velocity + gain));
        var plan = Planner.ToPosition(set, limit, braking with { Velocity = speed });
        var (lowest, highest) = plan.PositionRange();
        if (!(speed > 0 && (_side > 0 ? highest - limit : limit - lowest) <= 2 * LimitRules.Slack(limit)))
        {
            return false;
        }

        _playback.Begin(plan);
        return true;
    }
}
