using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>MC_Jog in the drive's profile modes. Option is the direction, and 0 once the button is released.</summary>
internal sealed class ProfileJogMotion(Axis axis) : ProfileVelocityMotion(axis)
{
    private double _deceleration;
    private bool _isEnding;

    public override MotionError Check(in CommandArguments arguments) => arguments.Option == 0
        ? MotionError.None
        : Axis.Limits.CheckVelocity(arguments.Velocity).Or(base.Check(AsVelocity(arguments)));

    /// <summary>An axis may have to be jogged clear before it can be homed.</summary>
    public override MotionError Admit(AxisState from) =>
        from is AxisState.Stopping or AxisState.Homing ? base.Admit(from) : MotionError.None;

    public override MotionError Start(in CommandArguments arguments)
    {
        if (arguments.Option == 0)
        {
            Release();
            return MotionError.None;
        }

        var error = base.Start(AsVelocity(arguments));
        if (error == MotionError.None)
        {
            (_deceleration, _isEnding) = (arguments.Deceleration, false);
        }

        return error;
    }

    public override MotionError Update(in CommandArguments arguments) => Start(arguments);

    public override CommandStatus Advance(ref MotionState set)
    {
        // A block that shows an error can no longer release the jog, so it ends by itself.
        if (Id == 0 && !_isEnding)
        {
            Release();
        }

        if (!_isEnding)
        {
            base.Advance(ref set);
            return CommandStatus.Active;
        }

        if (Axis.Drive.FollowsTargets)
        {
            return CommandStatus.Done;
        }

        set = new(Axis.Drive.ActualPosition, Axis.Drive.ActualVelocity);
        WatchSwitches(Axis);
        return CommandStatus.Active;
    }

    protected override void RestOnLimit() => Release();

    private static CommandArguments AsVelocity(in CommandArguments arguments) =>
        arguments with { Direction = arguments.Option > 0 ? Direction.Positive : Direction.Negative, Option = 0 };

    private void Release()
    {
        _isEnding = true;
        Axis.Drive.Reclaim();
        Axis.Drive.HaltOn(SafeDeceleration(Axis, _deceleration));
    }
}
