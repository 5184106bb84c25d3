using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>Samples a trajectory once a cycle. Time is a count of cycles, so no error adds up.</summary>
internal sealed class Playback(CycleClock clock)
{
    private readonly double _cycle = clock.Seconds;
    private long _cycles;
    private double _shift;
    private Trajectory _trajectory;

    public void Begin(in Trajectory trajectory)
    {
        _trajectory = trajectory;
        _cycles = 0;
        _shift = 0;
    }

    public void Shift(double distance) => _shift += distance;

    /// <summary>True from the end of the trajectory on.</summary>
    public bool Advance(out MotionState state)
    {
        var time = ++_cycles * _cycle;
        state = _trajectory.At(time);
        state = state with { Position = state.Position + _shift };
        return time >= _trajectory.Duration;
    }
}
