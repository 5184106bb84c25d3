using Takt.Blocks.Planning;

namespace Takt.Blocks.Tests.Planning;

/// <summary>A problem for the planner.</summary>
internal sealed record Move(MotionState Start, double Target, MotionLimits Limits, double EndVelocity)
{
    public Trajectory Plan() => Planner.ToPosition(Start, Target, Limits, EndVelocity);

    /// <summary>
    /// Seeded moves whose limits each spread over <paramref name="decades"/> to both sides of 1. Values often sit
    /// exactly on zero or on a limit. An <paramref name="excess"/> above 1 lets starts lie outside the limits.
    /// </summary>
    public static IEnumerable<Move> Random(int seed, int count, double decades, double excess = 1)
    {
        var random = new Random(seed);
        double Size() => Math.Pow(10, decades * random.Signed());
        double Share(double most) =>
            random.Next(8) switch { 0 or 1 => 0, 2 => 1, 3 => -1, _ => most * random.Signed() };

        for (var made = 0; made < count;)
        {
            var acceleration = Size();
            var limits = new MotionLimits(
                Size(), acceleration, random.Next(3) == 0 ? acceleration : Size(), random.Next(6) == 0 ? 0 : Size());
            var usable = Math.Min(
                random.Next(2) == 0 ? limits.Acceleration : limits.Deceleration,
                2 * Math.Sqrt(limits.Jerk * limits.Velocity));
            var start = new MotionState(Share(1) * Size(), Share(excess) * limits.Velocity, Share(excess) * usable);
            var endVelocity = Share(1) * limits.Velocity;

            // The hard cases lie near the end of the direct velocity change.
            var direct = Planner.ToVelocity(start, endVelocity, limits);
            var span = 2 * direct.Duration * limits.Velocity;
            var target = random.Next(3) == 0
                ? start.Position + (Share(1) * Size())
                : direct.End.Position + (Share(1) * Math.Pow(10, -5 * random.NextDouble()) * span);
            if (excess > 1 || CanStayWithin(start, limits))
            {
                made++;
                yield return new(start, target, limits, endVelocity);
            }
        }
    }

    /// <summary>Whether the limits hold now and while the acceleration is ramped to zero.</summary>
    public static bool CanStayWithin(MotionState state, MotionLimits limits)
    {
        var (_, velocity, acceleration) = state;
        if (limits.Jerk == 0)
        {
            return Math.Abs(velocity) <= limits.Velocity;
        }

        var isSlowing = velocity * acceleration < 0;
        var settled = velocity + (acceleration * Math.Abs(acceleration) / (2 * limits.Jerk));
        var atReversalSquared = (acceleration * acceleration) - (2 * limits.Jerk * Math.Abs(velocity));
        return Math.Max(Math.Abs(velocity), Math.Abs(settled)) <= limits.Velocity
            && Math.Abs(acceleration) <= (isSlowing ? limits.Deceleration : limits.Acceleration)
            && atReversalSquared <= limits.Acceleration * limits.Acceleration;
    }
}

internal static class RandomExtensions
{
    public static double Signed(this Random random) => (2 * random.NextDouble()) - 1;
}
