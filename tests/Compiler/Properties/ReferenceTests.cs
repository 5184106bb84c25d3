using System.Numerics;
using Takt.Compiler.Layout;
using Takt.Compiler.Tests.Execution;
using Takt.Diagnostics;
using static Takt.Compiler.Tests.Properties.RandomExpressions;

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
            var instance = plc.Program.Layout.Variables.First(variable => variable.Name == program.Name);
            var wrong = faultLine == program.FaultLine
                ? string.Join("; ", Differences(plc, instance, program.Main))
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

    private static IEnumerable<string> Differences(Plc plc, VariableLayout instance, Scope scope) =>
        instance.Type.Members.SelectMany(member =>
        {
            var path = $"{instance.Name}.{member.Name}";
            var variable = member with { Name = path, Offset = instance.Offset + member.Offset };
            return member.Name switch
            {
                "p" or "x" => [],
                "g" or "h" => Differences(plc, variable, scope.Instances[member.Name]),
                "r" => Differences(plc, variable, scope.Lreal),
                "f" => Differences(plc, variable, scope.Real),
                "a" => Enumerable.Range(First, Last - First + 1).SelectMany(
                    index => Differences(plc, ElementOf(variable, index), scope[$"a[{index}]"].Value)),
                _ => Differences(plc, variable, scope[member.Name].Value),
            };
        });

    private static IEnumerable<string> Differences<T>(Plc plc, VariableLayout variable, T expected)
        where T : INumber<T>
    {
        var actual = plc.TextAt(variable.Offset, variable.Type).Replace("INF", "Infinity");
        return T.Parse(actual, null).Equals(expected) ? [] : [$"{variable.Name} is {actual}, not {expected}"];
    }

    private static VariableLayout ElementOf(VariableLayout array, int index) => array with
    {
        Name = $"{array.Name}[{index}]",
        Type = array.Type.Element!,
        Offset = array.Offset + ((index - First) * array.Type.Element!.Size),
    };
}
