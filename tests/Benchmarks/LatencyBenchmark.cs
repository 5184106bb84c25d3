using System.Diagnostics;
using Takt.Config;
using Takt.Engine.Timing;
using Takt.Tests;

namespace Takt.Benchmarks;

/// <summary>
/// How late the demo's cycle wakes, beside cyclictest at the same time, period and priority. Each has a CPU of its
/// own, since equals on one CPU would wait for each other, and they change places halfway.
/// </summary>
internal sealed class LatencyBenchmark : IBenchmark
{
    private const int Seconds = 5, LongestMicroseconds = 10_000;

    public string Name => "latency";

    public void Run(Report report)
    {
        var cyclictest = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(':')
            .Select(folder => Path.Combine(folder, "cyclictest"))
            .FirstOrDefault(File.Exists);
        if (cyclictest is null)
        {
            report.Skipped("cyclictest is not installed. It is in Debian's package rt-tests.");
            return;
        }

        using var rights = new RealTime(new RealTimeConfig { LockMemory = false, KeepCpuAwake = false });
        if (rights.Missing.Count > 0 || Environment.ProcessorCount < 2 || rights.Cpu is not (> 0 and var last))
        {
            report.Skipped(rights.Missing is [var reason, ..] ? reason : "It needs two CPUs.");
            return;
        }

        (TaktResult Takt, double Reference)[] rounds =
        [
            Round(cyclictest, rights.Priority, last, last - 1),
            Round(cyclictest, rights.Priority, last - 1, last),
        ];
        var reference = rounds.Average(round => round.Reference);
        report.Figure("cyclictest's latency, 99th percentile", reference, "µs");
        report.AtMost("the demo's latency, 99th percentile",
            rounds.Average(round => round.Takt.Number("latency_p99_us")), (1.2 * reference) + 10, "µs");
        report.Figure("the demo's latency, worst", rounds.Max(round => round.Takt.Number("latency_max_us")), "µs");
        report.AtMost("allocated while it cycles", rounds.Max(r => r.Takt.Number("allocated_bytes")), 0, "bytes");
    }

    private static (TaktResult Takt, double Reference) Round(string cyclictest, int priority, int cpu, int otherCpu)
    {
        using var project = new ScratchFolder();
        foreach (var file in Directory.EnumerateFiles(Repository.Demo, "*", SearchOption.AllDirectories))
        {
            var name = Path.GetRelativePath(Repository.Demo, file);
            var section = name == "takt.yaml" ? $"\nrealtime: {{priority: {priority}, cpu: {cpu}}}\n" : "";
            project.Write(name, File.ReadAllText(file) + section);
        }

        using var takt = TaktProcess.Start("run", project.Path, "--sim", "--for", $"{Seconds}s", "--stats");

        // cyclictest is not to be measured against Takt's compiler.
        takt.WaitFor("powered");
        using var reference = new TaktProcess(new ProcessStartInfo(cyclictest,
        [
            "--quiet", "--mlockall", "--interval=1000", $"--priority={priority}", $"--affinity={otherCpu}",
            $"--duration={Seconds}", $"--histogram={LongestMicroseconds}",
        ]));
        return (takt.Wait(), Percentile99(reference.Wait()));
    }

    /// <summary>The histogram's rows are microseconds and a count; a comment counts what lies beyond them.</summary>
    private static double Percentile99(TaktResult run)
    {
        const string Overflows = "# Histogram Overflows:";
        var lines = run.Output.Split('\n');
        var counts = lines.Where(line => line is [>= '0' and <= '9', ..])
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .Select(row => (Microseconds: int.Parse(row[0]), Count: long.Parse(row[1])))
            .ToList();
        var beyond = Array.Find(lines, line => line.StartsWith(Overflows, StringComparison.Ordinal))
            ?? throw new InvalidOperationException($"cyclictest gave no histogram. {run}");
        var wanted = 0.99 * (counts.Sum(row => row.Count) + long.Parse(beyond[Overflows.Length..]));
        return counts.FirstOrDefault(row => (wanted -= row.Count) <= 0, (Microseconds: LongestMicroseconds, Count: 0))
            .Microseconds;
    }
}
