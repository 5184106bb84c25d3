using Takt.Compiler.Tests.Execution;
using Takt.Diagnostics;

namespace Takt.Compiler.Tests.Properties;

/// <summary>Compares compiled programs with an evaluator that has no code in common with the compiler.</summary>
public sealed class ReferenceTests
{
    private const int ProgramsPerCompilation = 50;

    [Fact]
    public void Random_programs_leave_the_values_and_faults_of_the_reference_evaluator()
    {
        List<string> failures = [];
        HashSet<bool> endsInFault = [];
        var seeds = Seeds.Take(400);
        foreach (var batch in seeds.Chunk(ProgramsPerCompilation))
        {
            var programs = Array.ConvertAll(batch, RandomProgram.Of);
            endsInFault.UnionWith(programs.Select(program => program.FaultLine > 0));

            // The seed decides, so that a failure can be repeated alone.
            foreach (var group in programs.Zip(batch).GroupBy(pair => pair.Second % 4 > 0, pair => pair.First))
            {
                failures.AddRange(Compare([.. group], optimize: group.Key));
            }
        }

        var shortest = string.Join("\n\n", failures.OrderBy(failure => failure.Length).Take(10));
        Assert.True(failures.Count == 0, $"{failures.Count} of {seeds.Length} programs differ.\n{shortest}");
        Assert.True(seeds.Length < ProgramsPerCompilation || endsInFault.Count == 2, "All programs end alike.");
    }

    private static List<string> Compare(RandomProgram[] programs, bool optimize)
    {
        var source = new SourceText("test.st", string.Join('\n', programs.SelectMany(program => program.Lines)));
        LoadedProgram? loaded = null;
        if (Record.Exception(() => loaded = Plc.Load(source, new() { Optimize = optimize })) is { } refusal)
        {
            return programs is [var only]
                ? [Report(only, optimize, refusal.ToString())]
                : [.. programs.SelectMany(program => Compare([program], optimize))];
        }

        using var plc = new Plc(loaded!);
        List<string> failures = [];
        var linesBefore = 0;
        foreach (var program in programs)
        {
            plc.Scan(program.Name, RandomProgram.Scans);
            var faultLine = plc.Fault is null ? 0 : int.Parse(plc.Fault.Split('(', ',')[1]) - linesBefore;
            var wrong = faultLine == program.FaultLine
                ? string.Join("; ", Differences(plc, program.Name, program.Main))
                : $"the fault is '{plc.Fault}' on line {faultLine}, not one on line {program.FaultLine}";
            if (wrong.Length > 0)
            {
                failures.Add(Report(program, optimize, wrong));
            }

            linesBefore += program.Lines.Count;
        }

        Assert.True(plc.StayedInside);
        return failures;
    }

    private static string Report(RandomProgram program, bool optimize, string wrong) =>
        $"{program.Name}, optimize {optimize}: {wrong}\n{string.Join('\n', program.Lines)}";

    private static IEnumerable<string> Differences(Plc plc, string path, Scope scope)
    {
        foreach (var (name, cell) in scope.Where(variable => variable.Key is not ("x" or "p^")))
        {
            if (plc[$"{path}.{name}"] is var actual && actual != cell.Value.ToString())
            {
                yield return $"{path}.{name} is {actual}, not {cell.Value}";
            }
        }

        var (lreal, real) = (plc[$"{path}.r"].Replace("INF", "Infinity"), plc[$"{path}.f"].Replace("INF", "Infinity"));
        if (!double.Parse(lreal).Equals(scope.Lreal) || !float.Parse(real).Equals(scope.Real))
        {
            yield return $"{path}.r and f are {lreal} and {real}, not {scope.Lreal} and {scope.Real}";
        }

        foreach (var difference in scope.Instances.SelectMany(one => Differences(plc, $"{path}.{one.Key}", one.Value)))
        {
            yield return difference;
        }
    }
}
