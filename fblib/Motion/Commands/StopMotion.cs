using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>
/// MC_Stop. The axis stays in Stopping until it stands and every block that stopped it has signalled that its Execute
/// fell. A second MC_Stop joins the first, and does not abort it.
/// </summary>
internal sealed class StopMotion(Axis axis) : RampDown(axis)
{
    private readonly CommandGroup _unanswered = new();
    private readonly CommandGroup _holding = new();
    private bool _stands;

    public override AxisState State => AxisState.Stopping;

    private bool IsRunning => Axis.Motions.Running == this;

    public override void Handle(in AxisCommand command)
    {
        if (command.Action == CommandAction.Signal)
        {
            _holding.Remove(command.Id);
            if (IsRunning && _stands && _holding.IsEmpty)
            {
                Axis.Motions.Complete();
            }
        }
        else if (!IsRunning)
        {
            _holding.Clear();
            base.Handle(command);
        }
        else
        {
            Join(command);
        }
    }

    public override MotionError Admit(AxisState from) => MotionError.None;

    public override void Adopt(uint id)
    {
        base.Adopt(id);
        _unanswered.Add(id);
        _holding.Add(id);
        _stands = false;
    }

    public override CommandStatus Advance(ref MotionState set)
    {
        if (!_stands && base.Advance(ref set) == CommandStatus.Done)
        {
            _stands = true;
            Answer(CommandStatus.Done);
        }

        return _stands && _holding.IsEmpty ? CommandStatus.Done : CommandStatus.Active;
    }

    public override void Answer(CommandStatus status, MotionError error = MotionError.None)
    {
        _unanswered.End(Axis, status, error);
        Id = 0;
    }

    private void Join(in AxisCommand command)
    {
        var error = _holding.IsFull || _unanswered.IsFull ? MotionError.TooManyCommands : Check(command.Arguments);
        error = error != MotionError.None ? error : Start(command.Arguments);
        if (error != MotionError.None)
        {
            Axis.Refuse(command.Id, error);
            return;
        }

        Adopt(command.Id);
        Axis.Motions.Replanned();
    }
}
