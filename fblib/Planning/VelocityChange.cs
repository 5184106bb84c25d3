using System.Runtime.CompilerServices;

namespace Takt.Blocks.Planning;

/// <summary>The quickest jerk-limited way from a velocity and acceleration to a steady velocity.</summary>
internal readonly struct VelocityChange(in MotionLimits limits)
{
    /// <summary>Velocities that differ by this fraction are the same; it is some hundred rounding errors.</summary>
    private const double Tolerance = 5e-14;

    public double Acceleration { get; } = limits.Acceleration;

    public double Deceleration { get; } = limits.Deceleration;

    public double Jerk { get; } = limits.Jerk;

    public double PerJerk { get; } = 1 / limits.Jerk;

    /// <summary>The velocity gained while an acceleration is ramped to zero.</summary>
    public double RampGain(double acceleration) => 0.5 * PerJerk * acceleration * Math.Abs(acceleration);

    /// <summary>Adds the segments, and returns the acceleration at which the first ramp ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Add<TSink>(ref TSink sink, double velocity, double acceleration, double target)
        where TSink : struct, ISegmentSink, allows ref struct
    {
        var gain = RampGain(acceleration);
        var shortfall = target - velocity - gain;
        if (Math.Abs(shortfall) <= Tolerance * (Math.Abs(velocity) + Math.Abs(target)))
        {
            sink.Add(Math.Abs(acceleration) * PerJerk, -Math.CopySign(Jerk, acceleration), 0);
            return 0;
        }

        // From here on the picture is mirrored so that the velocity has to rise.
        var sign = Math.CopySign(1, shortfall);
        velocity *= sign;
        acceleration *= sign;
        target *= sign;
        shortfall *= sign;
        gain *= sign;

        var firstTop = 0.0;
        var bound = target > 0 ? Acceleration : Deceleration;
        if (Acceleration != Deceleration && target > 0 && velocity + (gain < 0 ? gain : 0) < 0)
        {
            firstTop = SlowToReversal(ref sink, sign, ref velocity, ref acceleration, target);
            shortfall = Math.Max(0, target - velocity - RampGain(acceleration));
        }

        var peakSquared = (Jerk * shortfall) + (acceleration > 0 ? acceleration * acceleration : 0);
        var isHeld = peakSquared > bound * bound;
        var top = isHeld ? bound : Math.Sqrt(peakSquared);
        Ramp(ref sink, sign, acceleration, top);
        if (isHeld)
        {
            var held = acceleration > top ? shortfall : (peakSquared - (top * top)) * PerJerk;
            sink.Add(held / top, 0, sign * top);
        }

        sink.Add(top * PerJerk, -sign * Jerk, 0);
        return sign * (firstTop > 0 ? firstTop : top);
    }

    /// <summary>
    /// The part of a reversal that the deceleration limit governs. It ends at zero velocity, or earlier where the
    /// acceleration must start to fall in order to cross zero within the acceleration limit. Returns the acceleration
    /// reached, or 0 if the deceleration limit plays no part.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SlowToReversal<TSink>(
        ref TSink sink, double sign, ref double velocity, ref double acceleration, double target)
        where TSink : struct, ISegmentSink, allows ref struct
    {
        // Ramping down through zero velocity at the highest acceleration allowed there would settle at this velocity.
        var exit = Math.Min(target, RampGain(Acceleration));
        var shortfall = exit - velocity - RampGain(acceleration);
        if (shortfall <= 0)
        {
            return 0;
        }

        var peak = Math.Sqrt((Jerk * shortfall) + (acceleration > 0 ? acceleration * acceleration : 0));
        var top = Math.Min(peak, Deceleration);
        var reached = velocity + (0.5 * PerJerk * Math.Abs(top - acceleration) * (top + acceleration));
        if (reached >= 0)
        {
            if (acceleration <= top)
            {
                return 0;
            }

            // Started above the deceleration limit, and reverses before it is back within it.
            top = Math.Sqrt(Math.Max(top * top, (acceleration * acceleration) + (2 * Jerk * velocity)));
            reached = 0;
        }

        Ramp(ref sink, sign, acceleration, top);
        var leave = Math.Min(0, exit - RampGain(top));
        if (peak > top && leave > reached)
        {
            sink.Add((leave - reached) / top, 0, sign * top);
            reached = leave;
        }

        (velocity, acceleration) = (reached, top);
        return top;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Ramp<TSink>(ref TSink sink, double sign, double from, double to)
        where TSink : struct, ISegmentSink, allows ref struct =>
        sink.Add(Math.Abs(to - from) * PerJerk, sign * Math.CopySign(Jerk, to - from), sign * to);
}
