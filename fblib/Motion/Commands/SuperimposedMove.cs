using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>MC_MoveSuperimposed, or with <paramref name="halts"/> MC_HaltSuperimposed.</summary>
internal sealed class SuperimposedMove(Axis axis, bool halts) : CommandHandler(axis)
{
    private readonly RestMotion _rest = new(axis);

    public override void Handle(in AxisCommand command)
    {
        var overlay = Axis.Motions.Overlay;
        if (command.Action == CommandAction.Update)
        {
            if (overlay.Serves(command.Id))
            {
                Update(overlay, command.Arguments);
            }

            return;
        }

        var error = Axis.Motions.CheckReady().Or(_rest.Admit(Axis.State))
            .Or(Check(command.Arguments, command.Arguments.Position))
            .Or(!halts && Axis.Motions.Running is TorqueMotion ? MotionError.UnderTorqueControl : MotionError.None)
            .Or(Axis.Motions.IsBusy && !Axis.Drive.FollowsTargets ? MotionError.NotInThisMode : MotionError.None);
        if (error != MotionError.None)
        {
            Axis.Refuse(command.Id, error);
        }
        else if (halts && !overlay.IsMoving)
        {
            Axis.Report(new(command.Id, CommandStatus.Done));
        }
        else
        {
            if (!Axis.Motions.IsBusy)
            {
                _rest.Handle(default);
            }

            overlay.Start(command.Id, command.Arguments, halts);
        }
    }

    private void Update(Superposition overlay, in CommandArguments arguments)
    {
        var error = Check(arguments, overlay.Remaining(arguments.Position));
        if (error == MotionError.None)
        {
            overlay.Update(arguments);
            return;
        }

        overlay.Answer(CommandStatus.Failed, error);
        Axis.Warn(error);
    }

    /// <summary>Where the axis will end is known only if nothing else moves it.</summary>
    private MotionError Check(in CommandArguments arguments, double distance)
    {
        var limits = Axis.Limits;
        var error = limits.CheckRamps(arguments);
        if (halts)
        {
            return error;
        }

        error = error.Or(limits.CheckPosition(arguments.Position)).Or(limits.CheckVelocity(arguments.Velocity));
        return Axis.Motions.Running is null or RestMotion
            ? error.Or(limits.CheckTarget(Axis.Set.Position + distance)).Or(limits.CheckHeading(distance))
            : error;
    }
}

/// <summary>Carries a superimposed move that starts from Standstill.</summary>
internal sealed class RestMotion(Axis axis) : PlannedMotion(axis)
{
    public override AxisState State => AxisState.DiscreteMotion;

    public override MotionError Check(in CommandArguments arguments) => MotionError.None;

    public override MotionError Start(in CommandArguments arguments) =>
        Follow(Planner.ToVelocity(Axis.Set, 0, Axis.Limits.Dynamics));

    public override MotionError Shift(double distance) => ShiftPlan(distance);
}
