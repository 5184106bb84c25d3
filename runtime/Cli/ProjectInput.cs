using System.CommandLine;
using Takt.Cli.Simulation;
using Takt.Cli.Testing;
using Takt.Diagnostics;
using Takt.Engine.Projects;

namespace Takt.Cli;

/// <summary>The part of a command line that names a project, for every command that takes one.</summary>
internal sealed class ProjectInput
{
    private readonly Argument<string[]> _paths = new Argument<string[]>("PATH")
    {
        Description = "A project folder (takt.yaml and every source below it), ST files, or a folder of them",
        Arity = ArgumentArity.OneOrMore,
    }.RefusingOptions();

    private readonly Option<string> _config = new("--config")
    {
        Description = "Take the settings from this file in place of the project's takt.yaml",
        HelpName = "FILE",
    };

    private readonly Option<string> _encoding = new("--encoding")
    {
        Description = "The code page of files that are not Unicode, such as gbk or windows-1252",
        HelpName = "NAME",
    };

    public ProjectInput(Command command)
    {
        command.Arguments.Add(_paths);
        command.Options.Add(_config);
        command.Options.Add(_encoding);
        _encoding.Validators.Add(result =>
        {
            if (result.Tokens is [var name] && !SourceReader.IsKnownEncoding(name.Value))
            {
                var known = string.Join(", ", SourceReader.EncodingNames);
                result.AddError($"The encoding '{name.Value}' is unknown. Use one of {known}.");
            }
        });
    }

    public IReadOnlyList<string> Paths(ParseResult parsed) => parsed.GetRequiredValue(_paths);

    public string? Config(ParseResult parsed) => parsed.GetValue(_config);

    public string? Encoding(ParseResult parsed) => parsed.GetValue(_encoding);

    /// <summary>Compiles the sources, or reads a built assembly. Shows the diagnostics; null after an error.</summary>
    public BuiltProject? Build(ParseResult parsed)
    {
        if (Paths(parsed) is not [var path] || !BuiltProject.IsAssembly(path))
        {
            return Load(parsed) is { } project ? BuiltProject.From(project) : null;
        }

        var diagnostics = new DiagnosticBag();
        var built = BuiltProject.FromFile(
            path, Config(parsed), diagnostics, config => SimulationChecks.Check(config, diagnostics));
        DiagnosticRenderer.Write(Console.Error, diagnostics);
        return built;
    }

    /// <summary>Shows the diagnostics, and returns null if any is an error.</summary>
    public Project? Load(ParseResult parsed)
    {
        var diagnostics = new DiagnosticBag();
        var project = Load(Paths(parsed), Config(parsed), diagnostics, mustRun: true, Encoding(parsed));
        DiagnosticRenderer.Write(Console.Error, diagnostics);
        return project;
    }

    /// <param name="mustRun">A project that is loaded to be run is loaded without its tests.</param>
    public static Project? Load(
        IReadOnlyList<string> paths, string? config, DiagnosticBag diagnostics, bool mustRun, string? encoding = null)
    {
        var files = ProjectFiles.Find(paths, config, diagnostics) with { Encoding = encoding };
        var project = Project.Load(
            files, diagnostics, mustRun, config => SimulationChecks.Check(config, diagnostics),
            mustRun ? null : config => new MachineSimulation(config).Variables);
        if (project is not null)
        {
            MachineActions.Check(project, diagnostics);
        }

        return diagnostics.HasErrors ? null : project;
    }
}
