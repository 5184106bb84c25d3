using Takt.Blocks.Drives;
using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>Brings the axis to rest, wherever that is. If the drive was moving by itself, it is halted.</summary>
internal abstract class RampDown(Axis axis) : PlannedMotion(axis)
{
    private bool _driveHalts;

    private bool HaltsProfile =>
        _driveHalts && Axis.Drive.Demand.Mode is DriveMode.ProfilePosition or DriveMode.ProfileVelocity;

    public override MotionError Check(in CommandArguments arguments) => Axis.Limits.CheckRamps(arguments);

    public override MotionError Start(in CommandArguments arguments)
    {
        var error = Follow(Planner.ToVelocity(Axis.Set, 0, LimitsOf(arguments)));
        if (error == MotionError.None)
        {
            _driveHalts = !Axis.Drive.FollowsTargets;
            Axis.Drive.Reclaim();
            if (HaltsProfile)
            {
                Axis.Drive.HaltOn(ProfileMotion.SafeDeceleration(Axis, LimitsOf(arguments).Deceleration));
                if (arguments.Jerk > 0)
                {
                    // A stop is never refused for this.
                    Axis.Warn(MotionError.NoJerkInDrive);
                }
            }
        }

        return error;
    }

    public override MotionError Shift(double distance) => ShiftPlan(distance);

    public override CommandStatus Advance(ref MotionState set)
    {
        if (HaltsProfile)
        {
            set = new(Axis.Drive.ActualPosition, Axis.Drive.ActualVelocity);
            ProfileMotion.WatchSwitches(Axis);
        }

        return !_driveHalts ? AdvanceRamp(ref set)
            : Axis.Drive.FollowsTargets ? CommandStatus.Done
            : CommandStatus.Active;
    }

    protected virtual MotionLimits LimitsOf(in CommandArguments arguments) => Axis.Limits.ForStop(arguments);

    protected virtual CommandStatus AdvanceRamp(ref MotionState set) => base.Advance(ref set);
}

/// <summary>MC_Halt.</summary>
internal sealed class HaltMotion(Axis axis) : RampDown(axis)
{
    public override AxisState State => AxisState.DiscreteMotion;

    /// <summary>An axis that must be homed to move may still be told to stand.</summary>
    public override MotionError Admit(AxisState from) =>
        from is AxisState.Stopping or AxisState.Homing ? base.Admit(from) : MotionError.None;
}

/// <summary>
/// The axis's own stop at its limits: after an error, and before the power goes off. No block commands it.
/// </summary>
internal sealed class BrakeMotion(Axis axis) : RampDown(axis)
{
    public override AxisState State => AxisState.Stopping;

    /// <summary>A program's gentler limits must not lengthen an emergency stop.</summary>
    protected override MotionLimits LimitsOf(in CommandArguments arguments) => Axis.Limits.Configured.Dynamics;

    /// <summary>A drive that does not arrive must not keep the axis from being switched off or reset.</summary>
    protected override CommandStatus AdvanceRamp(ref MotionState set) =>
        Play(ref set) && (Axis.Error.Code == MotionError.FollowingError
            || Axis.Drive.ArrivalAt(set.Position) != Arrival.Pending)
            ? CommandStatus.Done
            : CommandStatus.Active;
}
