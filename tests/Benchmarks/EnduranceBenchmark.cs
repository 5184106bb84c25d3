using System.Text.RegularExpressions;
using Takt.Tests;

namespace Takt.Benchmarks;

/// <summary>
/// The case every-block, round after round in real time, with its faults, its log and a retained counter.
/// TAKT_ENDURANCE_SECONDS shortens the ten minutes.
/// </summary>
internal sealed partial class EnduranceBenchmark : IBenchmark
{
    private const int RoundSeconds = 14;

    public string Name => "endurance";

    public bool IsLong => true;

    public void Run(Report report)
    {
        var seconds = int.Parse(Environment.GetEnvironmentVariable("TAKT_ENDURANCE_SECONDS") ?? "600");
        var rounds = seconds / RoundSeconds;
        using var scratch = new ScratchFolder();
        var source = Repository.PathOf("tests/Cases/every-block");
        scratch.Write("main.st", File.ReadAllText(Path.Combine(source, "main.st")));
        scratch.Write("takt.yaml", RepeatEvents(File.ReadAllText(Path.Combine(source, "takt.yaml")), rounds + 1));
        string[] arguments = ["run", scratch.Path, "--sim", "--state-dir", scratch.PathOf("state")];

        using var process = TaktProcess.Start(
            [.. arguments, "--for", $"{seconds}s", "--stats", "--print", "Main.moves", "--print", "Main.faults"]);
        var run = process.Wait(TimeSpan.FromSeconds(seconds + 120));
        var restart = TaktProcess.Run([.. arguments, "--fast", "--cycles", "1", "--print", "Main.scans"]);

        report.AtLeast("ran for", run.Number("plc_time_s"), seconds, "s");
        report.AtLeast("rounds in which three axes ran", run.Number("Main.moves"), rounds, "");
        report.AtLeast("rounds with faults", run.Number("Main.faults"), rounds, "");
        report.AtLeast("lines that the program logged", Regex.Count(run.Errors, "program: "), seconds, "");
        report.AtLeast("scans counted in RETAIN", restart.Number("Main.scans") - 1, run.Number("cycles"), "");
        report.AtMost("allocated", run.Number("allocated_bytes"), 0, "bytes");
        report.AtMost("collections", run.Number("collections"), 0, "");
        report.AtMost("compiled after the first scan", run.Number("compiled_methods"), 0, "methods");
        report.AtMost("resident at the end", run.Number("resident_bytes") / 1e6, 100, "MB");
    }

    private static string RepeatEvents(string yaml, int rounds) => Event().Replace(yaml, line => string.Concat(
        from round in Enumerable.Range(0, rounds)
        let at = int.Parse(line.Groups[2].Value) + (round * RoundSeconds * 1000)
        select $"{line.Groups[1]}{at}{line.Groups[3]}"));

    [GeneratedRegex(@"( +- \{at: )(\d+)(ms.*\n)")]
    private static partial Regex Event();
}
