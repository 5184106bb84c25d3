using System.Runtime.CompilerServices;

namespace Takt.Blocks.Planning;

/// <summary>
/// Covers a distance longer than that of the direct change to the end velocity. Such a move heads for the velocity
/// limit as quickly as it can (the lead), and at some moment switches to the quickest change to the end velocity (the
/// tail). No move of the same duration gets further, so the earliest switch that covers the distance is time-optimal.
/// </summary>
internal readonly struct SwitchSearch(in VelocityChange change, double distance, double endVelocity)
{
    private const double Tolerance = 4e-15;
    private const int MostSteps = 200;

    private readonly VelocityChange _change = change;

    /// <summary>Adds the move, and returns the number of segments before the one in which it switches.</summary>
    public int Cover(ref Trajectory.Builder path, double velocityLimit, double directDistance)
    {
        var start = path.State;
        _change.Add(ref path, start.Velocity, start.Acceleration, velocityLimit);
        if (endVelocity < 0 && FindEarlySwitch(path, start, out var early, out var earlyTime))
        {
            return Switch(ref path, start, early, earlyTime, directDistance);
        }

        var cruise = new MotionState(path.State.Position, velocityLimit);
        var gap = distance - Try(cruise).Reach;
        if (gap >= 0 || path.Count == 0)
        {
            var leadCount = path.Count;
            path.Cruise(gap / velocityLimit, velocityLimit);
            _change.Add(ref path, velocityLimit, 0, endVelocity);
            return leadCount;
        }

        // Where the lead's jerk is negative it does what the tail would do, so the switch is not there.
        var index = path.Count - 1;
        for (; index > 0; index--)
        {
            if (path[index].Jerk >= 0 && Try(path[index - 1].End).Reach is var reach && reach < distance)
            {
                return Switch(ref path, start, index, path[index].Duration, reach);
            }
        }

        return Switch(ref path, start, 0, path[0].Duration, directDistance);
    }

    /// <summary>
    /// With a negative end velocity, the reach can rise, fall and rise again while the lead eases a negative
    /// acceleration. Walks up to each maximum, and tells whether the distance is covered on the way.
    /// </summary>
    private bool FindEarlySwitch(in Trajectory.Builder path, in MotionState start, out int index, out double time)
    {
        time = 0;
        index = start.Acceleration < 0 && path.Count > 0 && path[0].Jerk > 0 ? 0 : path.Count - 1;
        if (index < 0 || path[index].Jerk <= 0)
        {
            return false;
        }

        var from = index == 0 ? start : path[index - 1].End;
        var latest = Math.Min(path[index].Duration, -from.Acceleration * _change.PerJerk);
        var settled = from.Velocity + _change.RampGain(from.Acceleration);

        // After this time the tail reverses before it meets the deceleration limit, and goes on to a higher
        // acceleration limit. The slope drops there, which can make one more maximum.
        var atKink = Math.Sqrt(_change.Jerk * (_change.RampGain(_change.Deceleration) - settled));
        var kink = (-atKink - from.Acceleration) * _change.PerJerk;
        if (_change.Acceleration > _change.Deceleration && kink > 0 && kink < latest)
        {
            if (Climb(from, settled, ref time, kink) || Try(from.After(time = kink, _change.Jerk)).Reach >= distance)
            {
                return true;
            }

            time += 1e-9 * latest;
        }

        return Climb(from, settled, ref time, latest);
    }

    private bool Climb(in MotionState from, double settled, ref double time, double latest)
    {
        for (var step = 0; step < MostSteps && time < latest; step++)
        {
            var (reach, trough) = Try(from.After(time, _change.Jerk));
            if (reach >= distance)
            {
                return true;
            }

            // Where the slope would be zero if the tail kept its trough. It gets shallower, so this never overshoots.
            var root = Math.Sqrt((trough * trough) - (16 * _change.Jerk * settled));
            var next = (((trough - root) / 4) - from.Acceleration) * _change.PerJerk;
            if (!(next > time * (1 + 1e-9)))
            {
                break;
            }

            time = next;
        }

        return false;
    }

    /// <summary>Cuts the lead short within one segment, and adds the tail.</summary>
    private int Switch(ref Trajectory.Builder path, in MotionState start, int index, double latest, double startReach)
    {
        var from = index == 0 ? start : path[index - 1].End;
        var jerk = path[index].Jerk;
        var time = Solve(from, jerk, latest, startReach, out var gap);
        path.Rewind(index, from);
        path.Add(time, jerk, from.Acceleration + (jerk * time));
        var peak = path.State.Velocity + _change.RampGain(path.State.Acceleration);
        _change.Add(ref path, path.State.Velocity, path.State.Acceleration, endVelocity);
        if (gap > 0 && Math.Abs(peak - endVelocity) < 1e-6 * endVelocity)
        {
            // A peak within rounding of the end velocity cannot be expressed, so a short cruise stands in for it.
            path.Cruise(gap / endVelocity, endVelocity);
        }

        return index;
    }

    /// <summary>Newton's method inside a bracket. The gap is the distance left if the bracket closes.</summary>
    private double Solve(in MotionState from, double jerk, double high, double startReach, out double gap)
    {
        var (low, time) = (0.0, high);
        gap = distance - startReach;
        for (var step = 0; step < MostSteps; step++)
        {
            var state = from.After(time, jerk);
            var trial = Try(state);
            var excess = trial.Reach - distance;
            if (Math.Abs(excess) <= Tolerance * (Math.Abs(state.Position) + Math.Abs(trial.Reach - state.Position)))
            {
                gap = 0;
                return time;
            }

            if (excess > 0)
            {
                high = time;
            }
            else
            {
                (low, gap) = (time, -excess);
            }

            var slope = Slope(state, jerk, trial.Trough);
            var next = time - (excess / slope);
            var (gained, wanted) = (trial.Reach - startReach, distance - startReach);
            if (gained > 2 * wanted)
            {
                // Far above the root, the reach is close to a power of the time, on which Newton's steps are short.
                next = time * Root(wanted / gained, slope * time / gained);
            }

            if (!(next > low && next < high) || (step > 12 && step % 2 == 0))
            {
                next = 0.5 * (low + high);
                if (next <= low || next >= high)
                {
                    break;
                }
            }

            time = next;
        }

        return low;
    }

    /// <summary>A rough root, from square roots alone: unlike Math.Pow, they round alike on every machine.</summary>
    private static double Root(double value, double degree)
    {
        var square = Math.Sqrt(value);
        var fourth = Math.Sqrt(square);
        return degree < 1.15 ? value
            : degree < 1.6 ? square * fourth
            : degree < 2.3 ? square
            : degree < 3.2 ? fourth * Math.Sqrt(fourth)
            : fourth;
    }

    /// <summary>How fast the reach grows as the switch is put off.</summary>
    private double Slope(in MotionState state, double jerk, double trough)
    {
        var ramp = (state.Acceleration - trough) * _change.PerJerk;
        var addedTime = (jerk + _change.Jerk) * ramp / -trough;
        return trough < 0 && ramp > 0 ? addedTime * (state.Velocity + (0.5 * state.Acceleration * ramp)) : 0;
    }

    /// <summary>Where a switch in this state ends, and the acceleration at the end of the tail's first ramp.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private (double Reach, double Trough) Try(in MotionState state)
    {
        var odometer = new Odometer(state);
        var trough = _change.Add(ref odometer, state.Velocity, state.Acceleration, endVelocity);
        return (odometer.State.Position, trough);
    }
}
