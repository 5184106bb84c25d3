using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>MC_PhasingAbsolute and MC_PhasingRelative: what a slave adds to its master's position.</summary>
internal sealed class PhaseShifter(Axis axis) : AxisTask(axis)
{
    /// <summary>The option under which the shift counts from the present one.</summary>
    public const int Relative = 1;

    private const int Depth = 32;

    private readonly Playback _playback = new(axis.Clock);
    private readonly Queue<AxisCommand> _buffer = new(Depth);
    private uint _id;
    private double _origin;
    private bool _hasArrived;

    public MotionState Shift { get; private set; }

    public override void Handle(in AxisCommand command)
    {
        var error = Check(command.Arguments);
        if (error == MotionError.None && _id != 0 && command.Arguments.BufferMode != BufferMode.Aborting)
        {
            error = command.Arguments.BufferMode != BufferMode.Buffered ? MotionError.CannotBlend
                : _buffer.Count == Depth ? MotionError.TooManyCommands
                : MotionError.None;
            if (error == MotionError.None)
            {
                _buffer.Enqueue(command);
            }
        }
        else if (error == MotionError.None && (error = Start(command)) == MotionError.None)
        {
            DropBuffered(CommandStatus.Aborted);
        }

        if (error != MotionError.None)
        {
            Axis.Refuse(command.Id, error);
        }
    }

    /// <summary>This cycle's shift. The running coupling calls it.</summary>
    public MotionState Step()
    {
        if (_id != 0)
        {
            _hasArrived = _playback.Advance(out var shift);
            Shift = shift;
        }

        return Shift;
    }

    /// <summary>The coupling has ended, or has another master now.</summary>
    public void Clear()
    {
        var status = Axis.Error.Code == MotionError.None ? CommandStatus.Aborted : CommandStatus.Failed;
        End(status, Axis.Error.Code);
        DropBuffered(status, Axis.Error.Code);
        Shift = default;
    }

    public override bool Advance()
    {
        if (Axis.Motions.Running is not CoupledMotion)
        {
            Clear();
        }
        else if (_hasArrived)
        {
            End(CommandStatus.Done);
            while (_id == 0 && _buffer.TryDequeue(out var next))
            {
                if (Start(next) is not MotionError.None and var error)
                {
                    Axis.Refuse(next.Id, error);
                }
            }
        }

        if (_id != 0)
        {
            Axis.Report(new(_id, CommandStatus.Active, Value: Shift.Position - _origin));
        }

        return _id != 0;
    }

    private static double OrLimit(double value, double limit) => value > 0 ? value : limit;

    private MotionError Check(in CommandArguments arguments)
    {
        if (MasterLink.AxisOf(Axis, arguments.Extra[CoupledMotion.MasterSlot]) is not { } master)
        {
            return MotionError.NoSuchMaster;
        }

        // The shift is in the master's unit, so its limits are the measure.
        return master.Limits.CheckPosition(arguments.Position)
            .Or(master.Limits.CheckVelocity(arguments.Velocity))
            .Or(master.Limits.CheckRamps(arguments))
            .Or(arguments.BufferMode is < BufferMode.Aborting or > BufferMode.BlendingHigh
                ? MotionError.InvalidBufferMode
                : MotionError.None)
            .Or(Axis.State == AxisState.ErrorStop ? MotionError.AxisInErrorStop : MotionError.None)
            .Or(Axis.Motions.Running is CoupledMotion { TakesPhasing: true } coupling && coupling.Master == master
                ? MotionError.None
                : MotionError.NothingToPhase);
    }

    private MotionError Start(in AxisCommand command)
    {
        ref readonly var arguments = ref command.Arguments;
        var most = MasterLink.AxisOf(Axis, arguments.Extra[CoupledMotion.MasterSlot])!.Limits.Dynamics;
        var origin = arguments.Option == Relative ? Shift.Position : 0;
        var plan = Planner.ToPosition(Shift, origin + arguments.Position, new(
            arguments.Velocity,
            OrLimit(arguments.Acceleration, most.Acceleration),
            OrLimit(arguments.Deceleration, most.Deceleration),
            OrLimit(arguments.Jerk, most.Jerk)));
        if (!double.IsFinite(plan.Duration + plan.End.Position))
        {
            return MotionError.NoProfile;
        }

        End(CommandStatus.Aborted);
        _playback.Begin(plan);
        (_id, _origin, IsRunning) = (command.Id, origin, true);
        return MotionError.None;
    }

    private void End(CommandStatus status, MotionError error = MotionError.None)
    {
        if (_id != 0)
        {
            Axis.Report(new(_id, status, error, Shift.Position - _origin));
        }

        (_id, _hasArrived) = (0, false);
    }

    private void DropBuffered(CommandStatus status, MotionError error = MotionError.None)
    {
        while (_buffer.TryDequeue(out var waiting))
        {
            Axis.Report(new(waiting.Id, status, error));
        }
    }
}
