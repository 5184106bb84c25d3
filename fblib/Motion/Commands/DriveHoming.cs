using Takt.Blocks.Drives;
using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>MC_Home, run by the drive in its homing mode.</summary>
internal sealed class DriveHoming(Axis axis, HomingSettings settings) : HomingMotion(axis)
{
    private readonly long _timeout = axis.Clock.CyclesIn(settings.Timeout.TotalSeconds);
    private long _deadline;

    /// <summary>The drive may search either way, so both must be allowed.</summary>
    public override MotionError Admit(AxisState from) =>
        base.Admit(from).Or(Axis.Limits.AllowsBothDirections ? MotionError.None : MotionError.DirectionDisabled);

    public override MotionError Start(in CommandArguments arguments)
    {
        _deadline = Axis.Clock.Now + _timeout;
        Axis.Drive.Delegate(DriveMode.Homing);
        Axis.Drive.Demand.Home = true;
        return base.Start(arguments);
    }

    public override CommandStatus Advance(ref MotionState set)
    {
        if (Axis.Homed)
        {
            return Axis.Drive.FollowsTargets ? CommandStatus.Done : CommandStatus.Active;
        }

        var progress = Axis.Drive.Feedback.Homing;
        if (progress == HomingProgress.Attained && Axis.Drive.Feedback.IsFresh)
        {
            // The drive stands somewhere past the home point, which is now its zero, and it stays there.
            Axis.Drive.SetReference(driveSteps: 0, HomePosition);
            Axis.Drive.Reclaim(standsStill: true);
            Axis.Homed = true;
            set = new(Axis.Drive.ActualPosition);
        }
        else if (progress == HomingProgress.Failed)
        {
            Axis.Fail(MotionError.HomingFailed);
        }
        else if (Axis.Clock.Now >= _deadline)
        {
            Axis.Fail(MotionError.HomingTimeout);
        }
        else if (!Axis.Limits.AllowsBothDirections)
        {
            Axis.Fail(MotionError.DirectionDisabled);
        }

        return CommandStatus.Active;
    }
}
