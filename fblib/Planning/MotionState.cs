using System.Runtime.CompilerServices;

namespace Takt.Blocks.Planning;

/// <summary>Where an axis is and how it moves, in its unit and seconds.</summary>
public readonly record struct MotionState(double Position, double Velocity = 0, double Acceleration = 0)
{
    /// <summary>The state after <paramref name="time"/> at constant jerk; a negative time looks back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MotionState After(double time, double jerk = 0)
    {
        var gain = jerk * time;
        return new(
            Position + (time * (Velocity + (time * ((Acceleration * 0.5) + (gain * (1.0 / 6)))))),
            Velocity + (time * (Acceleration + (gain * 0.5))),
            Acceleration + gain);
    }
}
