using System.CommandLine;
using Takt.Diagnostics;
using Takt.Engine.Projects;

namespace Takt.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var command = new Command("check", "Report every error and warning in the programs and in takt.yaml");
        var input = new ProjectInput(command);
        command.SetAction(parsed => (int)Check(input.Paths(parsed), input.Config(parsed), input.Encoding(parsed)));
        return command.WithExamples("""
            takt check .                 the project in this folder, with its drives' limits
            takt check main.st lib/      plain ST files, compiled together
            takt check machines/*        several projects, one after the other
            """);
    }

    private static ExitCode Check(IReadOnlyList<string> paths, string? config, string? encoding)
    {
        var areSeparate = paths.All(ProjectFiles.IsProjectFolder);
        List<Diagnostic> all = [];
        foreach (var group in areSeparate ? paths.Chunk(1) : [[.. paths]])
        {
            var diagnostics = new DiagnosticBag();
            ProjectInput.Load(group, config, diagnostics, mustRun: false, encoding);
            all.AddRange(diagnostics.Distinct());
        }

        DiagnosticRenderer.Write(Console.Error, all);
        var errors = all.Count(diagnostic => diagnostic.Severity == Severity.Error);
        Terminal.Say($"{Terminal.Count(errors, "error")}, {Terminal.Count(all.Count - errors, "warning")}");
        return errors > 0 ? ExitCode.ProjectErrors : ExitCode.Done;
    }
}
