using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>MC_MoveVelocity.</summary>
internal sealed class VelocityMotion(Axis axis) : PlannedMotion(axis)
{
    /// <summary>The option under which the velocity may be zero: one that is updated may pass through it.</summary>
    public const int MayRest = 1;

    private MotionLimits _braking;
    private CommandArguments _arguments;
    private int _directionAtStart;

    public override AxisState State => AxisState.ContinuousMotion;

    public override MotionLimits Braking => _braking;

    public override MotionError Check(in CommandArguments arguments) =>
        (arguments is { Velocity: 0, Option: MayRest }
            ? MotionError.None
            : Axis.Limits.CheckVelocity(Math.Abs(arguments.Velocity)))
        .Or(Axis.Limits.CheckRamps(arguments))
        .Or(arguments.Direction is Direction.Positive or Direction.Negative or Direction.Current
            ? MotionError.None
            : MotionError.InvalidDirection);

    public override MotionError Start(in CommandArguments arguments) => Run(arguments, Axis.SignOf(Direction.Current));

    public override MotionError Update(in CommandArguments arguments) => Run(arguments, _directionAtStart);

    public override MotionError Shift(double distance) => ShiftPlan(distance);

    public override CommandStatus Advance(ref MotionState set) =>
        Play(ref set) && Axis.Motions.Override.Velocity > 0 ? CommandStatus.Reached : CommandStatus.Active;

    public override void Replan() => Run(_arguments, _directionAtStart);

    public override Blend Preview(in CommandArguments arguments, double from, int sign) => new(
        double.CopySign(double.PositiveInfinity, VelocityOf(arguments, sign)),
        Axis.Motions.Override.Scale(Axis, arguments));

    private double VelocityOf(in CommandArguments arguments, int current) =>
        arguments.Velocity * (arguments.Direction == Direction.Current ? current : Axis.SignOf(arguments.Direction));

    private MotionError Run(in CommandArguments arguments, int current)
    {
        var factors = Axis.Motions.Override;
        var velocity = VelocityOf(arguments, current) * factors.Velocity;
        var limits = factors.Scale(Axis, arguments) with { Velocity = Axis.Limits.Dynamics.Velocity };
        var error = Axis.Limits.CheckHeading(velocity);
        error = error != MotionError.None ? error : Follow(Planner.ToVelocity(Axis.Set, velocity, limits));
        if (error == MotionError.None)
        {
            (_arguments, _directionAtStart) = (arguments, current);
            _braking = Axis.Limits.Overrun(Axis.Set.Position, Axis.Set, limits) == 0 ? limits : Axis.Limits.Dynamics;
        }

        return error;
    }
}
