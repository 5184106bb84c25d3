using System.Runtime;

namespace Takt.Engine.Timing;

/// <summary>
/// How a run kept its time, and what the whole process did to the heap between its first scan and its last.
/// </summary>
public sealed class CycleStatistics
{
    /// <summary>How late the cycle woke. Empty in virtual time.</summary>
    public Histogram Latency { get; } = new();

    public Histogram ScanTime { get; } = new();

    /// <summary>
    /// The bus task's own work in a cycle, apart from the master's library. Empty without a real bus.
    /// </summary>
    public Histogram BusTime { get; } = new();

    /// <summary>How far the cycle is from its place by the reference clock. Empty without one.</summary>
    public Histogram PhaseError { get; } = new();

    public long LostFrames { get; internal set; }

    /// <summary>Frames that came back with a short working counter.</summary>
    public long IncompleteFrames { get; internal set; }

    /// <summary>The cycles that could not start their scan on time.</summary>
    public long Overruns { get; internal set; }

    public long AllocatedBytes { get; private set; }

    public int Collections { get; private set; }

    public long CompiledMethods { get; private set; }

    public long ElapsedNanoseconds { get; private set; }

    internal void Begin() => Mark();

    internal void End() => Mark();

    // The second call leaves the difference from the first. Being one method, it is compiled before it counts.
    private void Mark()
    {
        AllocatedBytes = GC.GetTotalAllocatedBytes(precise: true) - AllocatedBytes;
        Collections = GC.CollectionCount(0) - Collections;
        CompiledMethods = JitInfo.GetCompiledMethodCount() - CompiledMethods;
        ElapsedNanoseconds = Monotonic.Now - ElapsedNanoseconds;
    }
}
