using Takt.Blocks.Drives;
using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>A move that the drive plans. The set values are the actual ones while it runs.</summary>
internal abstract class ProfileMotion(Axis axis) : AxisMotion(axis)
{
    private readonly long _settleCycles = axis.Clock.CyclesIn(seconds: 0.05, atLeast: 16);
    private long _patience;
    private double _restPosition;
    private long _restSince;

    /// <summary>The cycles since the drive took the set-point, or 0.</summary>
    protected long RunCycles { get; private set; }

    /// <summary>The stand-in for a kind of command on an axis with <c>mode: profile</c>.</summary>
    public static CommandHandler For(CommandKind kind, Axis axis) => kind switch
    {
        CommandKind.MoveAbsolute or CommandKind.MoveRelative or CommandKind.MoveAdditive =>
            new ProfilePositionMotion(axis, kind),
        CommandKind.MoveVelocity => new ProfileVelocityMotion(axis),
        CommandKind.Jog => new ProfileJogMotion(axis),
        CommandKind.MoveContinuousAbsolute or CommandKind.MoveContinuousRelative =>
            new Unavailable(axis, MotionError.NoBlendingInDrive),
        CommandKind.MoveSuperimposed or CommandKind.HaltSuperimposed =>
            new Unavailable(axis, MotionError.NoSuperimposingInDrive),
        CommandKind.SetOverride => new Unavailable(axis, MotionError.NoOverrideInDrive),
        _ => new Unavailable(axis, MotionError.NotInThisMode),
    };

    /// <summary>The deceleration asked for, or the axis's limit if it would not stop within its range.</summary>
    public static double SafeDeceleration(Axis axis, double asked)
    {
        var limits = axis.Limits.Dynamics with { Jerk = 0 };
        var (position, velocity) = (axis.Drive.ActualPosition, axis.Drive.ActualVelocity);
        var ahead = new MotionState(position + (velocity * 4 * axis.Drive.LagCycles * axis.Clock.Seconds), velocity);
        return asked > 0 && axis.Limits.Overrun(position, ahead, limits with { Deceleration = asked }) == 0
            ? asked
            : limits.Deceleration;
    }

    /// <summary>Fails an axis whose drive runs into a limit switch, or in a forbidden direction.</summary>
    public static void WatchSwitches(Axis axis)
    {
        // An encoder at rest flickers, which is no travel.
        var velocity = axis.Drive.ActualVelocity;
        var isMoving = Math.Abs(velocity) * axis.Clock.Seconds * axis.Drive.LagCycles > 2 * axis.Drive.Resolution;
        if (isMoving && axis.Limits.CheckSwitches(velocity) is not MotionError.None and var error)
        {
            axis.Fail(error);
        }
    }

    public override MotionError Check(in CommandArguments arguments) =>
        Axis.Limits.CheckRamps(arguments)
            .Or(arguments.Jerk > 0 ? MotionError.NoJerkInDrive : MotionError.None)
            .Or(arguments.BufferMode is > BufferMode.Buffered and <= BufferMode.BlendingHigh
                ? MotionError.NoBlendingInDrive
                : MotionError.None);

    protected void Send(DriveMode mode, double target, double velocity, in CommandArguments arguments)
    {
        if (Axis.Limits.Dynamics.Jerk > 0)
        {
            Axis.Warn(MotionError.NoJerkInDrive);
        }

        var acceleration = Axis.Limits.ForMove(arguments).Acceleration;
        Axis.Drive.SendSetPoint(mode, target, velocity, acceleration, SafeDeceleration(Axis, arguments.Deceleration));

        // A slow move may need this long to show that it is under way.
        var creep = 4 * Axis.Drive.Resolution;
        var seconds = 2 + (creep / Math.Abs(velocity)) + Math.Sqrt(2 * creep / acceleration);
        _patience = velocity == 0 ? long.MaxValue : Axis.Clock.CyclesIn(Math.Min(seconds, 1e6));
        (RunCycles, _restPosition, _restSince) = (0, Axis.Drive.ActualPosition, Axis.Clock.Now);
    }

    /// <summary>Watches the drive as it moves. False if the axis has failed.</summary>
    protected bool Follow(ref MotionState set, double heading)
    {
        var drive = Axis.Drive;
        set = new(drive.ActualPosition, drive.ActualVelocity);
        if (!drive.Feedback.IsFresh || Math.Abs(set.Position - _restPosition) > 2.5 * drive.Resolution)
        {
            (_restPosition, _restSince) = (set.Position, Axis.Clock.Now);
        }

        var isAnswered = drive.Feedback.SetPoint.Number == drive.Demand.SetPoint.Number;
        RunCycles += isAnswered ? 1 : 0;
        var error = isAnswered && drive.Feedback.SetPoint.IsRefused ? MotionError.SetPointRefused
            : Axis.Limits.CheckSwitches(heading)
                .Or(Axis.Clock.Now - _restSince > _patience ? MotionError.SetPointNotFollowed : MotionError.None);
        if (error != MotionError.None)
        {
            Axis.Fail(error);
        }
        else
        {
            WatchSwitches(Axis);
        }

        return Axis.Error.Code == MotionError.None;
    }

    protected bool RestsAt(double target) =>
        RunCycles > Axis.Drive.LagCycles
        && (Axis.Clock.Now - _restSince >= _settleCycles
            ? Math.Abs(Axis.Drive.ActualPosition - target) <= 10 * Axis.Drive.Resolution
            : Math.Abs(Axis.Drive.ActualPosition - target) <= 0.5001 * Axis.Drive.Resolution
                && Axis.Clock.Now - _restSince >= Axis.Drive.LagCycles);
}

/// <summary>MC_MoveAbsolute, MC_MoveRelative and MC_MoveAdditive in the drive's profile position mode.</summary>
internal sealed class ProfilePositionMotion(Axis axis, CommandKind kind) : ProfileMotion(axis)
{
    private readonly bool _isRelative = kind != CommandKind.MoveAbsolute;
    private CommandArguments _last;
    private double _origin;
    private double _target;
    private bool _hasArrived;

    public override AxisState State => AxisState.DiscreteMotion;

    public override MotionError Check(in CommandArguments arguments) =>
        Axis.Limits.CheckPosition(arguments.Position)
            .Or(Axis.Limits.CheckVelocity(arguments.Velocity))
            .Or(base.Check(arguments))
            .Or(_isRelative ? MotionError.None
                : arguments.Direction is < Direction.Positive or > Direction.Current ? MotionError.InvalidDirection
                : Axis.Limits.CheckTarget(arguments.Position));

    public override MotionError Start(in CommandArguments arguments) => Aim(
        Axis.Motions.Running is ProfilePositionMotion move && (kind == CommandKind.MoveAdditive || move._hasArrived)
            ? move._target
            : Axis.Set.Position,
        arguments);

    public override MotionError Update(in CommandArguments arguments) =>
        arguments.Position == _last.Position && arguments.Direction == _last.Direction
            ? MoveTo(_target, arguments)
            : Aim(_origin, arguments);

    public override CommandStatus Advance(ref MotionState set)
    {
        if (_hasArrived)
        {
            // The exact target, so that relative moves gather no rounding.
            set = Axis.Drive.FollowsTargets ? new(_target) : set;
            return Axis.Drive.FollowsTargets ? CommandStatus.Done : CommandStatus.Active;
        }

        var rest = _target - Axis.Drive.ActualPosition;
        if (Follow(ref set, heading: Math.Abs(rest) > 10 * Axis.Drive.Resolution ? rest : 0) && RestsAt(_target))
        {
            _hasArrived = true;
            Axis.Drive.Reclaim(standsStill: true);
        }

        return CommandStatus.Active;
    }

    private MotionError Aim(double origin, in CommandArguments arguments)
    {
        if (!Axis.Drive.FollowsTargets)
        {
            Axis.Set = new(Axis.Set.Position, Axis.Drive.ActualVelocity);
        }

        var error = MoveTo(_isRelative ? origin + arguments.Position : Modulo.Target(Axis, arguments), arguments);
        _origin = error == MotionError.None ? origin : _origin;
        return error;
    }

    private MotionError MoveTo(double target, in CommandArguments arguments)
    {
        var error = Axis.Limits.CheckTarget(target)
            .Or(Axis.Limits.CheckHeading(target - Axis.Set.Position))
            .Or(Axis.Drive.CanCountTo(target) ? MotionError.None : MotionError.TargetBeyondCounter);
        if (error == MotionError.None)
        {
            (_target, _last, _hasArrived) = (target, arguments, false);
            Send(DriveMode.ProfilePosition, target, arguments.Velocity, arguments);
        }

        return error;
    }
}
