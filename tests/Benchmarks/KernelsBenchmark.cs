using Takt.Tests;

namespace Takt.Benchmarks;

/// <summary>Each ST program in Kernels, with its scan loop, beside its unchecked twin in C at gcc -O2.</summary>
internal sealed class KernelsBenchmark : IBenchmark
{
    private static readonly string Folder = Repository.PathOf("tests/Benchmarks/Kernels");

    // The better of matiec 6bb2c339 and STruCpp 0.6.1, each at -O2, as a multiple of the same C (AMD EPYC, gcc 12.2).
    private static readonly Dictionary<string, double> BestPeer =
        new() { ["logic"] = 3.2, ["pid"] = 1.8, ["sort"] = 1.7, ["crc"] = 1.35, ["matrix"] = 10 };

    public string Name => "kernels";

    public void Run(Report report)
    {
        using var scratch = new ScratchFolder();
        if (Twin.Build(Path.Combine(Folder, "baseline.c"), scratch) is not { } baseline)
        {
            report.Skipped(Twin.WithoutGcc);
            return;
        }

        var ratios = new Dictionary<string, double>();
        var wrongChecksums = 0;
        foreach (var path in Directory.GetFiles(Folder, "*.st").Order())
        {
            var kernel = Path.GetFileNameWithoutExtension(path);
            var (ratio, agrees) = baseline.Compare(path, kernel);
            ratios[kernel] = ratio;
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
}
