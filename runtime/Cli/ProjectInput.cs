using System.CommandLine;
using Takt.Cli.Simulation;
using Takt.Diagnostics;
using Takt.Engine.Projects;

namespace Takt.Cli;

/// <summary>The part of a command line that names a project, for every command that takes one.</summary>
internal sealed class ProjectInput
{
    private readonly Argument<string[]> _paths = new Argument<string[]>("PATH")
    {
        Description = "A project folder (takt.yaml and every *.st below it), ST files, or a folder of them",
        Arity = ArgumentArity.OneOrMore,
    }.RefusingOptions();

    private readonly Option<string> _config = new("--config")
    {
        Description = "Take the settings from this file in place of the project's takt.yaml",
        HelpName = "FILE",
    };

    public ProjectInput(Command command)
    {
        command.Arguments.Add(_paths);
        command.Options.Add(_config);
    }

    public IReadOnlyList<string> Paths(ParseResult parsed) => parsed.GetRequiredValue(_paths);

    public string? Config(ParseResult parsed) => parsed.GetValue(_config);

    /// <summary>Shows the diagnostics, and returns null if any is an error.</summary>
    public Project? Load(ParseResult parsed)
    {
        var diagnostics = new DiagnosticBag();
        var project = Load(Paths(parsed), Config(parsed), diagnostics, mustRun: true);
        DiagnosticRenderer.Write(Console.Error, diagnostics);
        return project;
    }

    public static Project? Load(IReadOnlyList<string> paths, string? config, DiagnosticBag diagnostics, bool mustRun)
    {
        var files = ProjectFiles.Find(paths, config, diagnostics);
        var project = Project.Load(files, diagnostics, mustRun, config => SimulationChecks.Check(config, diagnostics));
        return diagnostics.HasErrors ? null : project;
    }
}
