using System.Diagnostics;
using Takt.Tests;

namespace Takt.Benchmarks;

/// <summary>The compiler as a user waits for it: the whole process, from its start to its exit.</summary>
internal sealed class CheckBenchmark : IBenchmark
{
    public string Name => "check";

    public void Run(Report report)
    {
        using var scratch = new ScratchFolder();
        var (large, huge) = (scratch.PathOf("large"), scratch.PathOf("huge"));
        GeneratedPlant.Write(large, 30_000);
        GeneratedPlant.Write(huge, 300_000);

        report.AtMost("check of the demo", Measure(5, "check", Repository.Demo).Seconds, 0.5, "s");
        var once = Measure(3, "check", large);
        report.AtMost("check of 30,000 lines", once.Seconds, 3, "s");
        report.AtMost("its peak memory", once.Megabytes, 500, "MB");
        var tenfold = Measure(1, "check", huge);
        report.AtMost("check of 300,000 lines", tenfold.Seconds / once.Seconds, 10, "x as long");
        report.AtMost("its peak memory", tenfold.Megabytes / once.Megabytes, 10, "x as much");
        report.Figure("run of 30,000 lines for one scan", Measure(1, "run", large, "--cycles", "1").Seconds, "s");

        // Of the shapes tried, tiny declarations take the most for each word.
        var functions = Enumerable.Range(0, 105_000)
            .Select(n => $"FUNCTION F{n} : DINT VAR_INPUT a : DINT; END_VAR F{n} := a + {n}; END_FUNCTION");
        var largest = Measure(1, "check", scratch.Write("largest.st", string.Join('\n', functions)));
        report.AtMost("check at the limit of words and signs", largest.Seconds, 30, "s");
        report.AtMost("its peak memory", largest.Megabytes, 1024, "MB");
    }

    private static (double Seconds, double Megabytes) Measure(int times, params string[] arguments)
    {
        var runs = Enumerable.Range(0, times).Select(_ => MeasureOnce(arguments)).ToList();
        return (Report.Median(runs.Select(run => run.Seconds)), runs.Max(run => run.Megabytes));
    }

    private static (double Seconds, double Megabytes) MeasureOnce(string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var takt = Process.Start(
            new ProcessStartInfo(TaktProcess.Program, arguments) { RedirectStandardError = true })!;
        var errors = takt.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!takt.WaitForExit(10))
        {
            peak = Math.Max(peak, PeakBytesOf(takt));
        }

        return takt.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peak / 1e6)
            : throw new InvalidOperationException($"takt {string.Join(' ', arguments)} failed:\n{errors.Result}");
    }

    private static long PeakBytesOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
