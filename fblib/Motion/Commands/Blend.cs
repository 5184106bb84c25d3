using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>What a buffered move would do from the target of the move before it.</summary>
/// <param name="Distance">Signed; infinite for a velocity move, and 0 if there is nothing to blend into.</param>
internal readonly record struct Blend(double Distance, MotionLimits Limits)
{
    private const int Halvings = 20;

    /// <summary>The speed at which the target is to be passed, no more than the next move can stop from.</summary>
    public double Speed(BufferMode mode, double previous, int sign, double cycle)
    {
        if (!(sign * Distance > 0 && Limits.Velocity > 0))
        {
            return 0;
        }

        var speed = mode switch
        {
            BufferMode.BlendingLow => Math.Min(previous, Limits.Velocity),
            BufferMode.BlendingPrevious => previous,
            BufferMode.BlendingNext => Limits.Velocity,
            _ => Math.Max(previous, Limits.Velocity),
        };
        if (CanStop(speed, cycle))
        {
            return speed;
        }

        var low = 0.0;
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (low + speed) / 2;
            (low, speed) = CanStop(middle, cycle) ? (middle, speed) : (low, middle);
        }

        return low;
    }

    /// <summary>The quickest way through the target, at the nearest speed that needs no backing up.</summary>
    public static Trajectory Through(in MotionState start, double target, in MotionLimits limits, double velocity)
    {
        var plan = Planner.ToPosition(start, target, limits, velocity);
        if (velocity == 0 || IsDirect(plan))
        {
            return plan;
        }

        var low = 0.0;
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (low + velocity) / 2;
            var isDirect = IsDirect(Planner.ToPosition(start, target, limits, middle));
            (low, velocity) = isDirect ? (middle, velocity) : (low, middle);
        }

        return Planner.ToPosition(start, target, limits, low);
    }

    /// <summary>Whether a move stays between its start and its end.</summary>
    public static bool IsDirect(in Trajectory plan)
    {
        var (lowest, highest) = plan.PositionRange();
        return highest - lowest <= Math.Abs(plan.End.Position - plan.Start.Position) + LimitRules.Slack(highest);
    }

    // The next move takes over up to a cycle past the target.
    private bool CanStop(double speed, double cycle) =>
        Planner.StoppingDistance(new(0, speed), Limits) + (speed * cycle) <= Math.Abs(Distance);
}
