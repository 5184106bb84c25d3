using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>The factors of MC_SetOverride.</summary>
internal readonly record struct SpeedOverride(double Velocity, double Acceleration, double Jerk)
{
    public static SpeedOverride None => new(1, 1, 1);

    public bool IsValid => Velocity is >= 0 and <= 1 && Acceleration is > 0 and <= 1 && Jerk is > 0 and <= 1;

    /// <summary>The limits of a move from the present set values. A velocity of 0 means that it is held.</summary>
    public MotionLimits Scale(Axis axis, in CommandArguments arguments)
    {
        var (most, scaled) = (axis.Limits.Dynamics, arguments);
        scaled.Acceleration = Acceleration * (arguments.Acceleration > 0 ? arguments.Acceleration : most.Acceleration);
        scaled.Deceleration = Acceleration * (arguments.Deceleration > 0 ? arguments.Deceleration : most.Deceleration);
        scaled.Jerk = Jerk * (arguments.Jerk > 0 ? arguments.Jerk : most.Jerk);
        var limits = Velocity == 0 ? axis.Limits.ForStop(scaled) : axis.Limits.ForMove(scaled);
        return limits with { Velocity = Velocity * Math.Abs(arguments.Velocity) };
    }
}

/// <summary>MC_SetOverride. The factors travel as Velocity, Acceleration and Jerk.</summary>
internal sealed class OverrideSetter(Axis axis) : CommandHandler(axis)
{
    public override void Handle(in AxisCommand command)
    {
        var given = command.Arguments;
        var factors = new SpeedOverride(given.Velocity, given.Acceleration, given.Jerk);
        if (!factors.IsValid)
        {
            Axis.Refuse(command.Id, MotionError.InvalidOverride);
            return;
        }

        Axis.Motions.SetOverride(factors);
        Axis.Report(new(command.Id, CommandStatus.Done));
    }
}
