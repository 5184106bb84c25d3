using Takt.Config;
using Takt.Engine.Timing;

namespace Takt.Engine;

public enum Pace
{
    /// <summary>The bus task and the scan task take turns on one thread, with no waiting.</summary>
    Virtual,

    /// <summary>The same turns, so the same results, each held back until its time has come.</summary>
    Lockstep,

    /// <summary>For a real bus: two threads, so that frames keep flowing while a scan is late.</summary>
    Threaded,
}

/// <summary>How to run, and for how long.</summary>
public sealed record RunPlan(Pace Pace)
{
    public long MostScans { get; init; } = long.MaxValue;

    /// <summary>No scan starts this long after the first, or later.</summary>
    public long Nanoseconds { get; init; } = long.MaxValue;

    /// <summary>What the PLC clock shows in the first scan. Logs, traces and limits still count from 0.</summary>
    public long ClockStartNanoseconds { get; init; }

    /// <summary>A BOOL that ends the run once a scan leaves it TRUE.</summary>
    public Signal? Until { get; init; }

    /// <summary>What to ask of Linux for the cycle; null for nothing. Virtual time ignores it.</summary>
    public RealTimeConfig? RealTime { get; init; }

    /// <summary>Timing costs more than a small scan does, so in virtual time it is done only when asked for.</summary>
    public bool TimesScans { get; init; } = Pace != Pace.Virtual;
}

public enum RunEnd
{
    /// <summary>The scans or the time of the plan ran out.</summary>
    Limit,
    Condition,
    Requested,
    ProgramFault,
    BusFailure,

    /// <summary>Takt itself failed; the machine was stopped all the same.</summary>
    InternalError,

    /// <summary>A step of the shutdown took too long and was cut short. The log says which.</summary>
    MissedDeadline,

    /// <summary>The bus's network interface was removed.</summary>
    LostInterface,
}

/// <param name="Nanoseconds">The PLC time that the scans covered.</param>
/// <param name="Failure">What failed, in words, for the last four kinds of end.</param>
public sealed record RunResult(RunEnd End, long Scans, long Nanoseconds, CycleStatistics Statistics, string? Failure)
{
    /// <summary>The first exception of any of the run's threads, also where another failure came before it.</summary>
    public Exception? Error { get; init; }
}
