namespace Takt.Blocks.Planning;

/// <summary>Profiles without a jerk limit. The start's acceleration plays no part in them.</summary>
internal static class Trapezoid
{
    public static void ChangeVelocity(ref Trajectory.Builder path, double target, in MotionLimits limits)
    {
        var velocity = path.State.Velocity;
        if (velocity * target < 0)
        {
            path.Hold(Math.Abs(velocity) / limits.Deceleration, Math.CopySign(limits.Deceleration, target));
            velocity = 0;
        }

        var rate = Math.Abs(target) > Math.Abs(velocity) ? limits.Acceleration : limits.Deceleration;
        path.Hold(Math.Abs(target - velocity) / rate, Math.CopySign(rate, target - velocity));
    }

    /// <summary>
    /// Covers a distance that is longer than that of the direct change to the end velocity. Returns the number of
    /// segments up to the peak velocity.
    /// </summary>
    public static int Cover(ref Trajectory.Builder path, double distance, double endVelocity, in MotionLimits limits)
    {
        var (velocity, acceleration, deceleration) = (path.State.Velocity, limits.Acceleration, limits.Deceleration);

        // Counted from and to standstill, the move is a triangle.
        var before = velocity * velocity / (2 * (velocity > 0 ? acceleration : deceleration));
        var after = endVelocity * endVelocity / (2 * (endVelocity > 0 ? deceleration : acceleration));
        var peak = Math.Sqrt(Math.Max(0, distance + before + after) / ((0.5 / acceleration) + (0.5 / deceleration)));
        peak = Math.Min(Math.Max(peak, Math.Max(velocity, endVelocity)), limits.Velocity);

        ChangeVelocity(ref path, peak, limits);
        var leadCount = path.Count;
        var last = endVelocity < 0
            ? (peak * peak / (2 * deceleration)) - after
            : (peak - endVelocity) * (peak + endVelocity) / (2 * deceleration);
        path.Cruise(peak == limits.Velocity ? (distance - path.State.Position - last) / peak : 0, peak);
        ChangeVelocity(ref path, endVelocity, limits);
        return leadCount;
    }
}
