using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>
/// Decides which motion owns an axis: the one that runs, those buffered behind it, and who aborts whom.
/// </summary>
internal sealed class MotionSequencer(Axis axis)
{
    private const int Depth = 32;

    private readonly Waiting[] _buffer = new Waiting[Depth];
    private readonly BrakeMotion _brake = new(axis);
    private readonly LimitApproach _approach = new(axis);
    private int _first;
    private int _count;
    private CommandStatus _status;
    private bool _mustReplan;
    private SpeedOverride _override = SpeedOverride.None;

    /// <summary>The axis's set values, while the running motion sees them without the superimposed offset.</summary>
    private MotionState? _sum;

    public Superposition Overlay { get; } = new(axis);

    /// <summary>A paused program must not hold a manual jog.</summary>
    public SpeedOverride Override => axis.Manual.IsHeld ? SpeedOverride.None : _override;

    /// <summary>While a blended command starts: the target that the axis has just passed.</summary>
    public double? BlendPoint { get; private set; }

    public bool HasBlendWaiting => _count > 0 && Buffered(0).Command.Arguments.BufferMode > BufferMode.Buffered;

    public AxisMotion? Running { get; private set; }

    public bool IsBusy => Running is not null;

    public bool IsApproachingLimit => _approach.IsEngaged;

    public MotionError CheckReady() =>
        axis.State == AxisState.ErrorStop ? MotionError.AxisInErrorStop
        : !axis.TakesCommands ? MotionError.AxisDisabled
        : MotionError.None;

    public void SetOverride(in SpeedOverride factors)
    {
        if (factors != _override)
        {
            (_override, _mustReplan) = (factors, true);
            Overlay.Replan();
        }
    }

    /// <summary>Has the running motion go on after a distance was added to the set position.</summary>
    public MotionError Shift(double distance)
    {
        HideOffset();
        var error = Running?.Shift(distance) ?? MotionError.None;
        ShowOffset();
        _mustReplan |= HasBlendWaiting;
        return error;
    }

    /// <summary>The speed at which the waiting command wants the running move to pass its target.</summary>
    public double BlendSpeed(double target, double speed, int sign)
    {
        ref var next = ref Buffered(0);
        ref var arguments = ref next.Command.Arguments;
        return next.Motion is PlannedMotion motion && motion.Check(arguments) == MotionError.None
            ? motion.Preview(arguments, target + Overlay.Offset.Position, sign)
                .Speed(arguments.BufferMode, speed, sign, axis.Clock.Seconds)
            : 0;
    }

    public void Submit(AxisMotion motion, in AxisCommand command)
    {
        if (command.Action == CommandAction.Update)
        {
            Update(motion, command);
            return;
        }

        var mode = command.Arguments.BufferMode;
        var error = motion.Check(command.Arguments)
            .Or(mode is < BufferMode.Aborting or > BufferMode.BlendingHigh ? MotionError.InvalidBufferMode : default)
            .Or(CheckReady());
        if (error == MotionError.None)
        {
            error = mode == BufferMode.Aborting || !IsBusy ? Interrupt(motion, command) : Enqueue(motion, command);
        }

        if (error != MotionError.None)
        {
            axis.Refuse(command.Id, error);
        }
    }

    /// <summary>The set values of this cycle.</summary>
    public MotionState Advance()
    {
        var next = axis.Set;
        if (Running is not { } motion)
        {
            return next;
        }

        if (motion != _brake)
        {
            AdvanceWithinLimits(motion, ref next);
        }

        // An error in this very cycle has started the brake from the set values of the last one.
        if (Running == _brake)
        {
            next = axis.Set;
            _status = _brake.Advance(ref next);
        }

        return next;
    }

    /// <summary>Once the set values are taken: ends a motion that is done, starts the next, and reports.</summary>
    public void Conclude()
    {
        Overlay.Report(isSettling: Running is RestMotion && _status != CommandStatus.Done);
        if (Running is not null && _status == CommandStatus.Done)
        {
            Complete();
        }
        else if (_count > 0 && _status == CommandStatus.Reached)
        {
            StartBuffered();
        }

        if (Running is { Id: not 0 and var id })
        {
            axis.Report(new(id, _status, Value: Running.Progress));
        }
    }

    /// <summary>The running motion is done.</summary>
    public void Complete()
    {
        Running?.Answer(CommandStatus.Done);
        var passed = axis.Set.Velocity != 0 ? Running as PositionMotion : null;
        var isUnderway = passed is not null || Overlay.IsMoving;
        BlendPoint = passed?.Target + Overlay.Offset.Position;
        Running = null;
        Overlay.End(CommandStatus.Aborted);
        StartBuffered();
        BlendPoint = null;

        // The command to blend into has failed, or a superimposed move has lost the motion under it.
        if (Running is null && isUnderway)
        {
            StartBrake();
        }
    }

    /// <summary>The running motion goes on from the present set values with a new plan.</summary>
    public void Replanned()
    {
        _approach.Cancel();
        _mustReplan = HasBlendWaiting;
        _status = CommandStatus.Active;
    }

    /// <summary>Ends the running and the buffered commands, and ramps the axis down at its limits.</summary>
    public void Brake(CommandStatus status, MotionError error = MotionError.None)
    {
        if (Running is not null && Running != _brake)
        {
            Drop(status, error);
            StartBrake();
        }
    }

    /// <summary>Ends the running and the buffered commands, with no ramp.</summary>
    public void Drop(CommandStatus status, MotionError error = MotionError.None)
    {
        Running?.Answer(status, error);
        Running = null;
        ShowOffset();
        Overlay.End(status, error);
        DropBuffered(status, error);
    }

    private void StartBrake()
    {
        _brake.Start(default);
        Running = _brake;
        Replanned();
    }

    private void HideOffset()
    {
        if (Overlay.Offset != default)
        {
            _sum = axis.Set;
            axis.Set = Overlay.Without(axis.Set);
        }
    }

    private void ShowOffset()
    {
        if (_sum is { } sum)
        {
            (axis.Set, _sum) = (sum, null);
        }
    }

    private void AdvanceWithinLimits(AxisMotion motion, ref MotionState next)
    {
        if (!_approach.IsEngaged)
        {
            HideOffset();
            if (_mustReplan)
            {
                _mustReplan = false;
                (motion as PlannedMotion)?.Replan();
            }

            next = axis.Set;
            _status = motion.Advance(ref next);
            ShowOffset();
            if (Running != motion || !axis.Drive.FollowsTargets)
            {
                return;
            }

            next = Overlay.AddTo(next);
            _approach.Watch(next, motion.Braking);
        }

        var error = MotionError.None;
        if (_approach.IsEngaged)
        {
            _status = CommandStatus.Active;
            Overlay.Suspend();
            error = _approach.Advance(out next);
            if (error != MotionError.None)
            {
                // The brake that follows must start at rest.
                axis.Set = next;
            }
        }

        error = error.Or(axis.Limits.CheckSwitches(next.Velocity));
        if (error != MotionError.None)
        {
            axis.Fail(error);
        }
    }

    private MotionError Interrupt(AxisMotion motion, in AxisCommand command)
    {
        var error = Start(motion, command);
        if (error == MotionError.None)
        {
            DropBuffered(CommandStatus.Aborted, MotionError.None);
        }

        return error;
    }

    private MotionError Start(AxisMotion motion, in AxisCommand command)
    {
        var error = motion.Admit(axis.State);
        error = error != MotionError.None ? error : motion.Start(command.Arguments);
        if (error == MotionError.None)
        {
            Running?.Answer(CommandStatus.Aborted);
            Overlay.End(CommandStatus.Aborted);
            Running = motion;
            motion.Adopt(command.Id);
            Replanned();
        }

        return error;
    }

    private MotionError Enqueue(AxisMotion motion, in AxisCommand command)
    {
        var error = Running == _brake ? MotionError.AxisStopping
            : _count == Depth ? MotionError.TooManyCommands
            : MotionError.None;
        if (error == MotionError.None)
        {
            ref var place = ref Buffered(_count++);
            place.Motion = motion;
            place.Command = command;
            _mustReplan |= _count == 1 && HasBlendWaiting;
        }

        return error;
    }

    /// <summary>A command that fails now gives way to the one behind it.</summary>
    private void StartBuffered()
    {
        while (_count > 0)
        {
            ref var waiting = ref Dequeue();
            var error = waiting.Motion.Check(waiting.Command.Arguments);
            error = error != MotionError.None ? error : Start(waiting.Motion, waiting.Command);
            if (error == MotionError.None)
            {
                return;
            }

            axis.Refuse(waiting.Command.Id, error);
        }
    }

    private void Update(AxisMotion motion, in AxisCommand command)
    {
        if (Running != motion || motion.Id != command.Id)
        {
            for (var i = 0; i < _count; i++)
            {
                if (Buffered(i).Command.Id == command.Id)
                {
                    Buffered(i).Command.Arguments = command.Arguments;
                    _mustReplan |= i == 0;
                }
            }

            return;
        }

        var error = motion.Check(command.Arguments);
        HideOffset();
        error = error != MotionError.None ? error : motion.Update(command.Arguments);
        ShowOffset();
        if (error == MotionError.None)
        {
            Replanned();
        }
        else
        {
            motion.Answer(CommandStatus.Failed, error);
            axis.Warn(error);
        }
    }

    private void DropBuffered(CommandStatus status, MotionError error)
    {
        while (_count > 0)
        {
            axis.Report(new(Dequeue().Command.Id, status, error));
        }
    }

    private ref Waiting Buffered(int place) => ref _buffer[(_first + place) % Depth];

    private ref Waiting Dequeue()
    {
        ref var waiting = ref Buffered(0);
        (_first, _count) = ((_first + 1) % Depth, _count - 1);
        return ref waiting;
    }

    private struct Waiting
    {
        public AxisMotion Motion;
        public AxisCommand Command;
    }
}
