using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>MC_GearOut and MC_CamOut: the slave leaves its master at once, and keeps its velocity.</summary>
/// <param name="notCoupled">The error for an axis that does not run a <typeparamref name="TCoupling"/>.</param>
internal sealed class CoastMotion<TCoupling>(Axis axis, MotionError notCoupled) : PlannedMotion(axis)
    where TCoupling : CoupledMotion
{
    public override AxisState State => AxisState.ContinuousMotion;

    public override MotionError Check(in CommandArguments arguments) => MotionError.None;

    public override MotionError Admit(AxisState from) =>
        Axis.Motions.Running is TCoupling ? MotionError.None : notCoupled;

    public override MotionError Start(in CommandArguments arguments) =>
        Follow(Planner.ToVelocity(Axis.Set, Axis.Set.Velocity, Axis.Limits.Dynamics));

    public override CommandStatus Advance(ref MotionState set)
    {
        Answer(CommandStatus.Done);
        return Play(ref set) ? CommandStatus.Reached : CommandStatus.Active;
    }
}
