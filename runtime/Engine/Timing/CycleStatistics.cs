using System.Runtime;

namespace Takt.Engine.Timing;

/// <summary>
/// How a run kept its time, and what the whole process did to the heap between its first scan and its last.
/// </summary>
public sealed class CycleStatistics
{
    private long _overrunLength;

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
    public long Overruns { get; private set; }

    /// <summary>How many cycles in a row overran each time. It counts cycles, not nanoseconds.</summary>
    public Histogram OverrunLength { get; } = new();

    /// <summary>Those of the scan task's thread.</summary>
    public long PageFaults { get; private set; }

    public long AllocatedBytes { get; private set; }

    public int Collections { get; private set; }

    public long CompiledMethods { get; private set; }

    public long ElapsedNanoseconds { get; private set; }

    internal void AddOverruns(long cycles)
    {
        Overruns += cycles;
        _overrunLength += cycles;
    }

    /// <summary>A scan starts on time again, or the run is over.</summary>
    internal void EndOverrun()
    {
        if (_overrunLength > 0)
        {
            OverrunLength.Add(_overrunLength);
            _overrunLength = 0;
        }
    }

    internal void Begin() => Mark();

    internal void End() => Mark();

    // The second call leaves the difference from the first. Being one method, it is compiled before it counts.
    private void Mark()
    {
        PageFaults = Scheduler.PageFaultsOfThisThread - PageFaults;
        AllocatedBytes = GC.GetTotalAllocatedBytes(precise: true) - AllocatedBytes;
        Collections = GC.CollectionCount(0) - Collections;
        CompiledMethods = JitInfo.GetCompiledMethodCount() - CompiledMethods;
        ElapsedNanoseconds = Monotonic.Now - ElapsedNanoseconds;
    }
}
