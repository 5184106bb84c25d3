using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>Samples a trajectory once a cycle. Time is a count of cycles, so no error adds up.</summary>
internal sealed class Playback(CycleClock clock)
{
    private readonly double _cycle = clock.Seconds;
    private long _cycles;
    private Trajectory _trajectory;

    public void Begin(in Trajectory trajectory)
    {
        _trajectory = trajectory;
        _cycles = 0;
    }

    /// <summary>True from the end of the trajectory on.</summary>
    public bool Advance(out MotionState state)
    {
        var time = ++_cycles * _cycle;
        state = _trajectory.At(time);
        return time >= _trajectory.Duration;
    }
}
