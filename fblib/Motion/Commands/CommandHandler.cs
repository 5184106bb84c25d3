namespace Takt.Blocks.Motion;

/// <summary>
/// Serves one kind of command for one axis, on the bus task. It must answer each <see cref="CommandAction.Start"/>
/// with exactly one result, now or later.
/// </summary>
internal abstract class CommandHandler(Axis axis)
{
    protected Axis Axis { get; } = axis;

    public abstract void Handle(in AxisCommand command);
}

/// <summary>A command that goes on for some cycles beside the axis's motion.</summary>
internal abstract class AxisTask(Axis axis) : CommandHandler(axis)
{
    /// <summary>Set it to have <see cref="Advance"/> called.</summary>
    public bool IsRunning
    {
        get;
        set
        {
            Axis.RunningTasks += (value ? 1 : 0) - (field ? 1 : 0);
            field = value;
        }
    }

    /// <summary>Called in each cycle, after the motion. False ends the task.</summary>
    public abstract bool Advance();
}

/// <summary>Stands in for what this axis cannot do.</summary>
internal sealed class Unavailable(Axis axis, MotionError reason) : CommandHandler(axis)
{
    public override void Handle(in AxisCommand command)
    {
        if (command.Action == CommandAction.Start)
        {
            Axis.Refuse(command.Id, reason);
        }
    }
}
