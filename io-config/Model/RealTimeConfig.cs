namespace Takt.Config;

/// <summary>What the cycle asks of Linux. The defaults are those of a real bus.</summary>
public sealed record RealTimeConfig
{
    /// <summary>Two threads lie below the bus task, and one above it, within SCHED_FIFO's 1 to 99.</summary>
    public const int LowestPriority = 3, HighestPriority = 98;

    public const int HighestCpu = 1023;

    /// <summary>The bus task's SCHED_FIFO priority; 0 leaves the scheduling alone.</summary>
    public int Priority { get; init; } = 80;

    /// <summary>Whether the two tasks are each held to one CPU.</summary>
    public bool Pin { get; init; } = true;

    /// <summary>The bus task's CPU; null for the last that the process may use.</summary>
    public int? Cpu { get; init; }

    /// <summary>Null for the bus task's.</summary>
    public int? ScanCpu { get; init; }

    public bool LockMemory { get; init; } = true;

    public TimeSpan TimerSlack { get; init; }

    /// <summary>Whether the CPUs are kept out of the sleep states that are slow to leave.</summary>
    public bool KeepCpuAwake { get; init; } = true;
}
