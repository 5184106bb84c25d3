namespace Takt.Blocks.Motion;

/// <summary>Time on the bus task, which is counted in cycles so that a run repeats exactly.</summary>
internal sealed class CycleClock(TimeSpan cycle)
{
    public double Seconds { get; } = cycle.TotalSeconds;

    /// <summary>The number of the running cycle, from 1.</summary>
    public long Now { get; private set; }

    public void Tick() => Now++;

    public long CyclesIn(double seconds, int atLeast = 1) => Math.Max(atLeast, (long)Math.Ceiling(seconds / Seconds));
}
