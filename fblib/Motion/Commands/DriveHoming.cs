using Takt.Blocks.Drives;
using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>MC_Home, run by the drive in its homing mode.</summary>
internal sealed class DriveHoming(Axis axis) : AxisMotion(axis)
{
    private readonly MotionError _obstacle = axis.Binding switch
    {
        { Drive: null } => MotionError.None,
        { Settings.Homing: null } => MotionError.HomingNotConfigured,
        { Settings.Homing: { ByController: false } homing, Drive: { } drive }
            when drive.Capabilities.HomingMethods.Contains(homing.Method) => MotionError.None,
        _ => MotionError.HomingNotSupported,
    };

    private readonly long _timeout = axis.Clock.CyclesIn((axis.Settings.Homing ?? new()).Timeout.TotalSeconds);
    private long _deadline;
    private double _position;

    public override AxisState State => AxisState.Homing;

    public override MotionError Check(in CommandArguments arguments) =>
        Axis.Limits.CheckPosition(arguments.Position).Or(_obstacle);

    /// <summary>The drive may search either way, so both must be allowed.</summary>
    public override MotionError Admit(AxisState from) =>
        from != AxisState.Standstill ? MotionError.NotInStandstill
        : Axis.Limits.AllowsBothDirections ? MotionError.None
        : MotionError.DirectionDisabled;

    public override MotionError Start(in CommandArguments arguments)
    {
        (_position, _deadline) = (arguments.Position, Axis.Clock.Now + _timeout);
        Axis.Homed = false;
        Axis.Drive.Delegate(DriveMode.Homing);
        Axis.Drive.Demand.Home = true;
        return MotionError.None;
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
            Axis.Drive.SetReference(driveSteps: 0, _position);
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
