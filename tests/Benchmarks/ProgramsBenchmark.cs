using Takt.Tests;

namespace Takt.Benchmarks;

/// <summary>
/// Programs of the kinds that machines run, each beside its twin in C. The compiler is tuned on those in Tuned. Those
/// in Aside tell what other programs may expect, for as long as nobody profiles them.
/// </summary>
internal sealed class ProgramsBenchmark : IBenchmark
{
    public string Name => "programs";

    public void Run(Report report)
    {
        Measure(report, "Tuned");
        Measure(report, "Aside");
    }

    private static void Measure(Report report, string set)
    {
        using var scratch = new ScratchFolder();
        List<double> ratios = [];
        var wrongChecksums = 0;
        foreach (var path in Directory.GetFiles(Repository.PathOf($"tests/Benchmarks/Programs/{set}"), "*.st").Order())
        {
            if (Twin.Build(Path.ChangeExtension(path, "c"), scratch) is not { } twin)
            {
                report.Skipped(Twin.WithoutGcc);
                return;
            }

            var (ratio, agrees) = twin.Compare(path);
            ratios.Add(ratio);
            wrongChecksums += agrees ? 0 : 1;
            report.AtMost($"{set}: {Path.GetFileNameWithoutExtension(path)}", ratio, 2.2, "x C");
        }

        report.AtMost($"{set}: programs with a wrong checksum", wrongChecksums, 0, "");
        report.AtMost($"{set}: mean", ratios.Average(), 1.5, "x C");
    }
}
