using System.ComponentModel;
using System.Diagnostics;
using Takt.Tests;

namespace Takt.Benchmarks;

/// <summary>Unchecked C at gcc -O2, for ST to be held against. It prints a checksum and its time a scan.</summary>
internal sealed class Twin(string program)
{
    public const string WithoutGcc = "gcc, which builds the C to compare with, is not installed";

    private const double NanosecondsOfC = 0.8e9;
    private const int Rounds = 3;

    /// <returns>Null without gcc.</returns>
    public static Twin? Build(string source, ScratchFolder scratch)
    {
        var program = scratch.PathOf(Path.GetFileNameWithoutExtension(source));
        try
        {
            OutputOf("gcc", "-O2", "-I", Repository.PathOf("tests/Benchmarks/Programs"), source, "-lm", "-o", program);
            return new(program);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    /// <summary>The time of an ST program with its scan loop, as a multiple of the twin's.</summary>
    /// <param name="arguments">What the twin is given before the number of scans.</param>
    public (double Ratio, bool Agrees) Compare(string path, params string[] arguments)
    {
        var scans = (long)(NanosecondsOfC / Run(arguments, 10_000).NanosecondsPerScan);
        List<double> ratios = [];
        var agrees = true;
        for (var round = 0; round < Rounds; round++)
        {
            var twin = Run(arguments, scans);
            var (checksum, time) = Timed(path, scans);

            // Less a run of one scan, since --stats reads the clock twice a scan, which small programs would show.
            ratios.Add((time - Timed(path, 1).Time).TotalNanoseconds / scans / twin.NanosecondsPerScan);
            agrees &= checksum == twin.Checksum;
        }

        return (Report.Median(ratios), agrees);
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

    private (string Checksum, double NanosecondsPerScan) Run(string[] arguments, long scans)
    {
        var words = OutputOf(program, [.. arguments, $"{scans}"]).Split();
        return (words[0], double.Parse(words[1]));
    }
}
