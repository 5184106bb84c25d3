using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>
/// A motion that follows a master, or two. This class finds the masters, adds the phase shift, refuses loops, keeps
/// the slave under its velocity limit and passes faults on; a kind of coupling only maps master to slave.
/// </summary>
internal abstract class CoupledMotion(Axis axis) : AxisMotion(axis)
{
    /// <summary>The place in <see cref="CommandArguments.Extra"/> of a <see cref="MasterLink.Pack"/>.</summary>
    public const int MasterSlot = 7;

    /// <summary>The same for a second master; free for other uses in a motion that has none.</summary>
    public const int SecondMasterSlot = 6;

    private MasterLink _first;
    private MasterLink _second;

    public override AxisState State => AxisState.SynchronizedMotion;

    /// <summary>The first master of the running coupling.</summary>
    public Axis? Master => _first.Axis;

    /// <summary>Whether MC_Phasing may shift the master now.</summary>
    public virtual bool TakesPhasing => true;

    protected virtual bool HasSecondMaster => false;

    protected bool FollowsActualValues => _first.IsActual || _second.IsActual;

    /// <summary>The slave's velocity limit, with room for rounding.</summary>
    protected double TopSpeed => Axis.Limits.Dynamics.Velocity * (1 + 1e-9);

    /// <summary>The second master, during <see cref="Couple"/> and <see cref="Follow"/>.</summary>
    protected MotionState Second { get; private set; }

    public sealed override MotionError Check(in CommandArguments arguments) =>
        MasterLink.Check(Axis, arguments.Extra[MasterSlot])
            .Or(HasSecondMaster ? MasterLink.Check(Axis, arguments.Extra[SecondMasterSlot]) : MotionError.None)
            .Or(CheckInputs(arguments));

    public sealed override MotionError Start(in CommandArguments arguments) => Link(arguments, isUpdate: false);

    public sealed override MotionError Update(in CommandArguments arguments) => Link(arguments, isUpdate: true);

    public sealed override CommandStatus Advance(ref MotionState set)
    {
        if (!_first.Advance() || !_second.Advance())
        {
            Axis.Fail(MotionError.MasterFault);
            return CommandStatus.Active;
        }

        var next = set;
        Second = _second.State;
        var status = Follow(Sum(_first.State, Axis.Phase.Step()), ref next);

        // Actual values come in whole steps and at uneven times, so a single cycle's travel is given more room.
        var reach = (2 * TopSpeed * Axis.Clock.Seconds) + Axis.Drive.Resolution;
        if (Math.Abs(next.Velocity) <= TopSpeed && Math.Abs(next.Position - set.Position) <= reach)
        {
            set = next;
            return status;
        }

        Axis.Fail(MotionError.SlaveTooFast);
        return CommandStatus.Active;
    }

    public override void Answer(CommandStatus status, MotionError error = MotionError.None)
    {
        base.Answer(status, error);
        if (status == CommandStatus.Failed && Axis.Error.Code != MotionError.None)
        {
            StopPartner(_first.Axis);
            StopPartner(_second.Axis);
        }
    }

    protected static MotionState Sum(in MotionState left, in MotionState right) => new(
        left.Position + right.Position, left.Velocity + right.Velocity, left.Acceleration + right.Acceleration);

    /// <summary>The master that checked arguments name.</summary>
    protected Axis MasterOf(in CommandArguments arguments) => MasterLink.AxisOf(Axis, arguments.Extra[MasterSlot])!;

    /// <summary>Judges all inputs but the masters and their sources.</summary>
    protected abstract MotionError CheckInputs(in CommandArguments arguments);

    /// <summary>Takes over from <see cref="Axis.Set"/>; on an error this object must be left as it was.</summary>
    /// <param name="master">With the phase shift, never wrapped, and of the same instant as the set values.</param>
    protected abstract MotionError Couple(in CommandArguments arguments, in MotionState master, bool isUpdate);

    /// <summary>Gives this cycle's set values for this cycle's master.</summary>
    protected abstract CommandStatus Follow(in MotionState master, ref MotionState set);

    private static void StopPartner(Axis? master)
    {
        if (master is { State: not AxisState.Disabled })
        {
            master.Fail(MotionError.SlaveFault);
        }
    }

    private MotionError Link(in CommandArguments arguments, bool isUpdate)
    {
        var first = _first.To(Axis, arguments.Extra[MasterSlot], isUpdate);
        var second = HasSecondMaster ? _second.To(Axis, arguments.Extra[SecondMasterSlot], isUpdate) : default;
        if (FollowsThis(first.Axis) || FollowsThis(second.Axis))
        {
            return MotionError.CouplingLoop;
        }

        if (first.Axis is { State: AxisState.ErrorStop } || second.Axis is { State: AxisState.ErrorStop })
        {
            return MotionError.MasterInErrorStop;
        }

        var keepsPhase = !HasSecondMaster && Axis.Motions.Running is CoupledMotion old && old.Master == first.Axis;
        Second = second.State;
        var error = Couple(arguments, keepsPhase ? Sum(first.State, Axis.Phase.Shift) : first.State, isUpdate);
        if (error == MotionError.None)
        {
            (_first, _second) = (first, second);
            if (!keepsPhase)
            {
                Axis.Phase.Clear();
            }
        }

        return error;
    }

    private bool FollowsThis(Axis? other) => other == Axis || (other?.Motions.Running is CoupledMotion coupled
        && (FollowsThis(coupled._first.Axis) || FollowsThis(coupled._second.Axis)));
}
