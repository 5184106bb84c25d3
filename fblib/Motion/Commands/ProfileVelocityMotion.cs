using Takt.Blocks.Drives;
using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>
/// MC_MoveVelocity in the drive's profile velocity mode. Towards a position limit it is a move to that limit in
/// profile position mode, so that the drive itself stops there.
/// </summary>
internal class ProfileVelocityMotion(Axis axis) : ProfileMotion(axis)
{
    private readonly VelocityMotion _rules = new(axis);
    private int _directionAtStart;
    private double _velocity;
    private double _limit;
    private double _brakingDistance;
    private long _rampCycles;
    private bool _isReached;

    public override AxisState State => AxisState.ContinuousMotion;

    public override MotionError Check(in CommandArguments arguments) =>
        _rules.Check(arguments).Or(base.Check(arguments));

    public override MotionError Start(in CommandArguments arguments) => Run(arguments, Axis.SignOf(Direction.Current));

    public override MotionError Update(in CommandArguments arguments) => Run(arguments, _directionAtStart);

    public override CommandStatus Advance(ref MotionState set)
    {
        if (!Follow(ref set, _velocity))
        {
            return CommandStatus.Active;
        }

        if (RestsAt(_limit))
        {
            RestOnLimit();
            return CommandStatus.Active;
        }

        // The measured velocity is only as fine as a step in the few cycles that it spans.
        var grain = 2 * Axis.Drive.Resolution / (Axis.Drive.LagCycles * Axis.Clock.Seconds);
        var isNear = Math.Abs(set.Velocity - _velocity) <= grain + (0.02 * Math.Abs(_velocity));
        var brakes = Math.Abs(_limit - set.Position) < _brakingDistance;
        _isReached = !brakes && (_isReached || (isNear && RunCycles > _rampCycles));
        return _isReached ? CommandStatus.Reached : CommandStatus.Active;
    }

    protected virtual void RestOnLimit() =>
        Axis.Fail(_velocity > 0 ? MotionError.MaxPositionReached : MotionError.MinPositionReached);

    private MotionError Run(in CommandArguments arguments, int current)
    {
        var sign = arguments.Direction == Direction.Current ? current : Axis.SignOf(arguments.Direction);
        var velocity = sign * arguments.Velocity;
        var limit = velocity > 0 ? Axis.Limits.Max : velocity < 0 ? Axis.Limits.Min : double.PositiveInfinity;
        var isBounded = double.IsFinite(limit);
        var error = Axis.Limits.CheckHeading(velocity)
            .Or(isBounded && !Axis.Drive.CanCountTo(limit) ? MotionError.TargetBeyondCounter : MotionError.None);
        if (error != MotionError.None)
        {
            return error;
        }

        var limits = Axis.Limits.ForMove(arguments) with { Velocity = Axis.Limits.Dynamics.Velocity, Jerk = 0 };
        var ramp = Planner.ToVelocity(new(0, Axis.Drive.ActualVelocity), velocity, limits);
        _rampCycles = Axis.Clock.CyclesIn(Math.Min(ramp.Duration, 1e6));
        _brakingDistance = velocity * velocity / (2 * limits.Deceleration);
        (_directionAtStart, _velocity, _limit, _isReached) = (current, velocity, limit, false);
        var mode = isBounded ? DriveMode.ProfilePosition : DriveMode.ProfileVelocity;
        Send(mode, isBounded ? limit : Axis.Set.Position, velocity, arguments);
        return MotionError.None;
    }
}
