using Takt.Compiler.Tests.Execution;

namespace Takt.Compiler.Tests.Properties;

public sealed class ReferenceTests
{
    private const int Scans = 3;

    [Fact]
    public void Random_programs_leave_the_values_and_faults_of_the_reference_evaluator()
    {
        var (failures, faultLines) = (new List<string>(), new List<int>());
        foreach (var seed in Seeds.Take(40))
        {
            var program = new RandomProgram(seed);
            if (program.Scan(Scans) is not { } line)
            {
                continue;
            }

            faultLines.Add(line);
            foreach (var optimize in new[] { false, true })
            {
                var wrong = "";
                wrong = Record.Exception(() => wrong = Compare(program, line, optimize))?.ToString() ?? wrong;
                if (wrong.Length > 0)
                {
                    failures.Add($"Seed {seed}, optimize {optimize}: {wrong}\n{program.Source}");
                    break;
                }
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures.OrderBy(failure => failure.Length)));
        Assert.Contains(0, faultLines);
        Assert.Contains(faultLines, line => line > 0);
    }

    private static string Compare(RandomProgram program, int faultLine, bool optimize)
    {
        using var plc = new Plc(program.Source, optimize).Scan(Scans);
        Assert.True(plc.StayedInside);
        return (plc.Fault is null ? 0 : int.Parse(plc.Fault.Split('(', ',')[1])) == faultLine
            ? string.Join("; ", Differences(plc, "Main", program.Main))
            : $"the fault is '{plc.Fault}', not one on line {faultLine}";
    }

    private static IEnumerable<string> Differences(Plc plc, string path, Scope scope) => scope
        .Where(variable => variable.Key is not ("x" or "p^"))
        .Select(variable => (Path: $"{path}.{variable.Key}", Expected: variable.Value.Value.ToString()))
        .Where(variable => plc[variable.Path] != variable.Expected)
        .Select(variable => $"{variable.Path} is {plc[variable.Path]}, not {variable.Expected}")
        .Concat(double.Parse(plc[$"{path}.r"].Replace("INF", "Infinity")).Equals(scope.Real)
            ? []
            : [$"{path}.r is {plc[$"{path}.r"]}, not {scope.Real}"])
        .Concat(scope.Instances.SelectMany(instance => Differences(plc, $"{path}.{instance.Key}", instance.Value)));
}
