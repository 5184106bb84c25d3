using Takt.Engine.Timing;

namespace Takt.Engine.Doctor;

/// <summary>Turns measured wake-ups into the shortest cycle that they leave room for.</summary>
public static class CycleAdvice
{
    // The master waits up to three quarters of a cycle for its frames, which leaves one quarter for waking late.
    private const int Margin = 4;

    private static readonly (string Name, long Nanoseconds)[] Cycles =
    [
        ("250us", 250_000), ("500us", 500_000), ("1ms", 1_000_000), ("2ms", 2_000_000), ("4ms", 4_000_000),
        ("8ms", 8_000_000), ("10ms", 10_000_000), ("20ms", 20_000_000),
    ];

    /// <summary>As takt.yaml spells it; null if it would be too long to move axes with.</summary>
    public static string? Shortest(long latency) =>
        Array.Find(Cycles, cycle => cycle.Nanoseconds >= latency * Margin).Name;

    public static Finding Judge(Histogram latency)
    {
        const long DefaultCycle = 1_000_000;
        var state = $"median {latency.Percentile(0.5) / 1e3:0} us, p99 {latency.Percentile(0.99) / 1e3:0} us, "
            + $"worst {latency.Max / 1e3:0} us, in {latency.Count} wake-ups";
        return latency.Max * Margin <= DefaultCycle
            ? new(Verdict.Good, "latency", state)
            : new(Verdict.Improvable, "latency", state,
                "Mend the points above. Then give the cycle a CPU of its own (isolcpus= at boot, realtime.cpu in "
                + "takt.yaml), and turn off power saving and SMT in the firmware");
    }

    public static string Conclusion(Histogram latency)
    {
        var (always, mostly) = (Shortest(latency.Max), Shortest(latency.Percentile(0.99)));
        return (always is null
            ? $"This machine woke too late even for a cycle of {Cycles[^1].Name}."
            : $"This machine can keep a cycle of {always} or longer, as far as this measurement shows.")
            + (mostly == always ? "" : $" 99 % of its wake-ups would do for {mostly}.");
    }
}
