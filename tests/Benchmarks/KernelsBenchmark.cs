using System.ComponentModel;
using System.Diagnostics;
using Takt.Tests;

namespace Takt.Benchmarks;

/// <summary>Each ST program in Kernels, with its scan loop, beside its unchecked twin in C at gcc -O2.</summary>
internal sealed class KernelsBenchmark : IBenchmark
{
    private const double NanosecondsOfC = 0.4e9;
    private const int Rounds = 3;

    private static readonly string Folder = Repository.PathOf("tests/Benchmarks/Kernels");

    // The better of matiec 6bb2c339 and STruCpp 0.6.1, each at -O2, as a multiple of the same C (AMD EPYC, gcc 12.2).
    private static readonly Dictionary<string, double> BestPeer =
        new() { ["logic"] = 3.2, ["pid"] = 1.8, ["sort"] = 1.7, ["crc"] = 1.35, ["matrix"] = 10 };

    public string Name => "kernels";

    public void Run(Report report)
    {
        using var scratch = new ScratchFolder();
        var baseline = scratch.PathOf("baseline");
        try
        {
            OutputOf("gcc", "-O2", Path.Combine(Folder, "baseline.c"), "-lm", "-o", baseline);
        }
        catch (Win32Exception)
        {
            report.Skipped("gcc, which builds the C to compare with, is not installed");
            return;
        }

        var ratios = new Dictionary<string, double>();
        var wrongChecksums = 0;
        foreach (var path in Directory.GetFiles(Folder, "*.st").Order())
        {
            var kernel = Path.GetFileNameWithoutExtension(path);
            var rounds = Enumerable.Range(0, Rounds).Select(_ => Compare(baseline, kernel, path)).ToList();
            var ratio = ratios[kernel] = Report.Median(rounds.Select(round => round.Ratio));
            var agrees = rounds.TrueForAll(round => round.Agrees);
            wrongChecksums += agrees ? 0 : 1;
            var label = agrees ? kernel : $"{kernel}, with a wrong checksum";
            if (BestPeer.TryGetValue(kernel, out var peer))
            {
                report.AtMost(label, ratio, peer, "x C");
            }
            else
            {
                report.Figure(label, ratio, "x C");
            }
        }

        report.AtMost("kernels with a wrong checksum", wrongChecksums, 0, "");
        report.AtMost("geometric mean of those with a peer figure", Mean(BestPeer.Keys), 1.5, "x C");
        report.AtMost("geometric mean of all", Mean(ratios.Keys), 1.5, "x C");

        double Mean(IEnumerable<string> kernels) => Math.Exp(kernels.Average(kernel => Math.Log(ratios[kernel])));
    }

    // A whole run less a run of one scan, since --stats reads the clock twice a scan, which small kernels would show.
    private static (double Ratio, bool Agrees) Compare(string baseline, string kernel, string path)
    {
        var scans = (long)(NanosecondsOfC / double.Parse(OutputOf(baseline, kernel, "10000").Split()[1]));
        var twin = OutputOf(baseline, kernel, $"{scans}").Split();
        var (checksum, time) = Timed(path, scans);
        return ((time - Timed(path, 1).Time).TotalNanoseconds / scans / double.Parse(twin[1]), checksum == twin[0]);
    }

    private static (string Checksum, TimeSpan Time) Timed(string path, long scans)
    {
        var watch = Stopwatch.StartNew();
        var run = TaktProcess.Run("run", path, "--fast", "--cycles", $"{scans}", "--print", "Main.check");
        return (run["Main.check"], watch.Elapsed);
    }

    private static string OutputOf(string program, params string[] arguments)
    {
        using var process = new TaktProcess(new ProcessStartInfo(program, arguments));
        var result = process.Wait();
        return result.ExitCode == 0 ? result.Output : throw new InvalidOperationException($"{program}: {result}");
    }
}
