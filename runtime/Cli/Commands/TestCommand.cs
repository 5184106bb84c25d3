using System.CommandLine;
using Takt.Cli.Testing;
using Takt.Compiler;
using Takt.Diagnostics;
using Takt.Engine.Projects;

namespace Takt.Cli.Commands;

internal static class TestCommand
{
    public static Command Create()
    {
        var junit = new Option<string>("--junit") { Description = "Also write JUnit XML", HelpName = "FILE" };
        var filter = new Option<string>("--filter")
        {
            Description = "Run only the tests whose names hold this text",
            HelpName = "TEXT",
        };
        var command = new Command("test", "Run the tests written in ST, on simulated drives in virtual time")
        {
            junit, filter,
        };
        var input = new ProjectInput(command);
        command.SetAction(parsed => (int)Test(input, parsed, parsed.GetValue(filter) ?? "", parsed.GetValue(junit)));
        return command.WithExamples("""
            takt test machine                      every PROGRAM marked {attribute 'test'}
            takt test machine --filter cable       those with "cable" in their names
            takt test machine --junit results.xml  for a build server
            """);
    }

    private static ExitCode Test(ProjectInput input, ParseResult parsed, string filter, string? junit)
    {
        if (junit is not null && (junit.Length == 0 || Path.GetExtension(junit).ToUpperInvariant() is ".ST" or ".YAML"))
        {
            throw CommandException.Usage($"--junit cannot write to '{junit}'. Give a name such as results.xml.");
        }

        // Opened first, so that the results of an earlier run never stand for this one.
        using var report = junit is null ? null : File.Create(junit);
        var diagnostics = new DiagnosticBag();
        var paths = input.Paths(parsed);
        var project = ProjectInput.Load(
            paths, input.Config(parsed), diagnostics, mustRun: false, input.Encoding(parsed));
        DiagnosticRenderer.Write(Console.Error, diagnostics);
        var results = project is null ? [] : Run(project, filter);
        if (report is not null)
        {
            TestReport.WriteJUnit(report, paths[0], results);
        }

        return results.Count > 0 && results.TrueForAll(result => result.Failure is null)
            ? ExitCode.Done
            : ExitCode.ProjectErrors;
    }

    private static List<TestResult> Run(Project project, string filter)
    {
        var all = project.Compilation.Tests;
        var tests = all.Where(test => test.Name.Contains(filter, StringComparison.OrdinalIgnoreCase)).ToList();
        if (tests.Count == 0)
        {
            Terminal.Error(all.Count == 0
                ? "There are no tests. A test is a PROGRAM with {attribute 'test'} on the line before it."
                : $"No test has '{filter}' in its name. There are {string.Join(", ", all.Select(test => test.Name))}.");
            return [];
        }

        var program = LoadedProgram.Load(project.Compilation.Emit());
        List<TestResult> results = [];
        foreach (var test in tests)
        {
            results.Add(TestRun.Run(project, program, test));
            TestReport.Print(results[^1]);
        }

        var failed = results.Count(result => result.Failure is not null);
        Console.WriteLine($"{results.Count - failed} passed, {failed} failed");
        return results;
    }
}
