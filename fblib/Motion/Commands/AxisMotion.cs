using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>
/// A command that owns the axis while it runs. <see cref="MotionSequencer"/> aborts, buffers and reports for it, and
/// keeps it within the position limits; a kind of motion only checks its inputs and produces set values.
/// </summary>
internal abstract class AxisMotion(Axis axis) : CommandHandler(axis)
{
    /// <summary>The state of the axis while this runs.</summary>
    public abstract AxisState State { get; }

    /// <summary>The command that is being served, or 0.</summary>
    public uint Id { get; protected set; }

    /// <summary>How the axis brakes if this motion heads for a position limit.</summary>
    public virtual MotionLimits Braking => Axis.Limits.Dynamics;

    /// <summary>The <see cref="CommandReport.Value"/> while this runs.</summary>
    public virtual double Progress => 0;

    public override void Handle(in AxisCommand command) => Axis.Motions.Submit(this, command);

    /// <summary>Judges the inputs alone, when the command arrives and again when it starts.</summary>
    public abstract MotionError Check(in CommandArguments arguments);

    /// <summary>The arrows of the state diagram that lead here, apart from a powered axis with no error.</summary>
    public virtual MotionError Admit(AxisState from) => from switch
    {
        AxisState.Stopping => MotionError.AxisStopping,
        AxisState.Homing => MotionError.AxisHoming,
        _ when Axis.Settings.Homing is { Required: true } && !Axis.Homed => MotionError.NotHomed,
        _ => MotionError.None,
    };

    /// <summary>
    /// Takes over from <see cref="Axis.Set"/>. This object may be the running motion, so on an error it must be left
    /// as it was.
    /// </summary>
    public abstract MotionError Start(in CommandArguments arguments);

    /// <summary>Takes the new inputs of ContinuousUpdate, under the same rule as <see cref="Start"/>.</summary>
    public virtual MotionError Update(in CommandArguments arguments) => Start(arguments);

    /// <summary>
    /// Moves <paramref name="set"/> on by a cycle, and returns Active, Reached or Done. It may call
    /// <see cref="Axis.Fail"/>.
    /// </summary>
    public abstract CommandStatus Advance(ref MotionState set);

    /// <summary>
    /// Goes on after MC_SetPosition has added <paramref name="distance"/> to <see cref="Axis.Set"/>, under the same
    /// rule as <see cref="Start"/>.
    /// </summary>
    public virtual MotionError Shift(double distance) => MotionError.CannotShiftMotion;

    /// <summary>The command has been started, and is now this object's to answer.</summary>
    public virtual void Adopt(uint id) => Id = id;

    /// <summary>Answers the command. The motion itself may go on, after a refused update.</summary>
    public virtual void Answer(CommandStatus status, MotionError error = MotionError.None)
    {
        if (Id != 0)
        {
            Axis.Report(new(Id, status, error));
            Id = 0;
        }
    }
}
