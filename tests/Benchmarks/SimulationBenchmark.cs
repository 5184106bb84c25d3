using Takt.Tests;

namespace Takt.Benchmarks;

/// <summary>The four-axis demo in virtual time, from its first scan to its last.</summary>
internal sealed class SimulationBenchmark : IBenchmark
{
    public string Name => "simulation";

    public void Run(Report report)
    {
        var runs = Enumerable.Range(0, 5)
            .Select(_ => TaktProcess.Run(
                "run", Repository.Demo, "--sim", "--fast", "--until", "Main.finished", "--stats"))
            .ToList();
        var speeds = runs.Select(run => run.Number("plc_time_s") / run.Number("elapsed_s"));
        report.AtLeast("the demo's speed", Report.Median(speeds), 200, "x real time");
        report.AtMost("allocated while it cycles", runs.Max(run => run.Number("allocated_bytes")), 0, "bytes");
    }
}
