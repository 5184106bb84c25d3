using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>A motion that follows a trajectory.</summary>
internal abstract class PlannedMotion(Axis axis) : AxisMotion(axis)
{
    private readonly Playback _playback = new(axis.Clock);

    /// <summary>Plans anew from the present set values, for a changed override or a command to blend into.</summary>
    public virtual void Replan()
    {
    }

    /// <summary>What this would do after a move that passes <paramref name="from"/> the way of the sign.</summary>
    public virtual Blend Preview(in CommandArguments arguments, double from, int sign) => default;

    /// <summary>Done means that the drive, which trails the set values, has arrived.</summary>
    public override CommandStatus Advance(ref MotionState set) =>
        Play(ref set) ? AwaitArrival(set) : CommandStatus.Active;

    protected CommandStatus AwaitArrival(in MotionState set)
    {
        if (Axis.Motions.Overlay.IsMoving)
        {
            return CommandStatus.Active;
        }

        var arrival = Axis.Drive.ArrivalAt(set.Position + Axis.Motions.Overlay.Offset.Position);
        if (arrival == Arrival.Overdue)
        {
            Axis.Fail(MotionError.NotArrived);
        }

        return arrival == Arrival.Arrived ? CommandStatus.Done : CommandStatus.Active;
    }

    /// <summary>True from the end of the trajectory on.</summary>
    protected bool Play(ref MotionState set) => _playback.Advance(out set);

    protected MotionError ShiftPlan(double distance)
    {
        _playback.Shift(distance);
        return MotionError.None;
    }

    protected MotionError Follow(in Trajectory trajectory)
    {
        if (!double.IsFinite(trajectory.Duration + trajectory.End.Position))
        {
            return MotionError.NoProfile;
        }

        _playback.Begin(trajectory);
        return MotionError.None;
    }
}
