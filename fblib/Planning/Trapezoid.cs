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
    /// Goes further than the direct change to the end velocity by <paramref name="surplus"/>. Returns the number of
    /// segments before the one in which it turns to that velocity.
    /// </summary>
    public static int Cover(ref Trajectory.Builder path, double surplus, double endVelocity, in MotionLimits limits)
    {
        var velocity = path.State.Velocity;
        var (limit, acceleration, deceleration, _) = limits;

        // The surplus is a triangle on top of the direct change's highest velocity, cut off at the limit. Its height
        // is found as such, since a difference of two velocities would lose the digits of a small one.
        var highest = Math.Min(Math.Max(velocity, endVelocity), limit);
        var floor = Math.Max(highest, 0);
        var distancePerSquare = (0.5 / acceleration) + (0.5 / deceleration);
        var cruise = surplus - (distancePerSquare * (limit - highest) * (limit + highest));
        var peak = Math.Sqrt((highest * highest) + (surplus / distancePerSquare));
        var rise = cruise > 0 ? limit - floor : floor > 0 ? surplus / distancePerSquare / (peak + floor) : peak;

        path.Hold((velocity - limit) / deceleration, -deceleration);
        path.Hold(-velocity / deceleration, deceleration);
        path.Hold((floor - Math.Clamp(velocity, 0, limit) + rise) / acceleration, acceleration);
        path.Cruise(cruise / limit, cruise > 0 ? limit : floor + rise);
        var leadCount = Math.Max(0, path.Count - 1);
        path.Hold((floor - Math.Max(endVelocity, 0) + rise) / deceleration, -deceleration);
        path.Hold(-endVelocity / acceleration, -acceleration);
        return leadCount;
    }
}
