using System.Text;
using Takt.Compiler;
using Takt.Diagnostics;
using Takt.Engine.Projects;
using Takt.MasterPort;
using Takt.Tests;

namespace Takt.Engine.Tests;

/// <summary>A controller made from ST and YAML text.</summary>
internal sealed class Rig : IDisposable
{
    private readonly MemoryStream _log = new(capacity: 1 << 16);

    public Rig(string source, string yaml = "version: 1")
        : this(Compile(source, yaml))
    {
    }

    public Rig((Project Project, LoadedProgram Program) compiled) =>
        Controller = new(compiled.Project.Config, compiled.Program, compiled.Project.Programs, []);

    /// <summary>For several controllers of one project.</summary>
    public static (Project Project, LoadedProgram Program) Compile(string source, string yaml)
    {
        using var scratch = new ScratchFolder();
        scratch.Write("main.st", source);
        scratch.Write("takt.yaml", yaml);
        DiagnosticBag diagnostics = [];
        var project = Project.Load(ProjectFiles.Find([scratch.Path], null, diagnostics), diagnostics);
        Assert.True(project is not null, string.Join('\n', diagnostics));
        return (project, LoadedProgram.Load(project.Compilation.Emit()));
    }

    public Controller Controller { get; }

    public string Log => Encoding.UTF8.GetString(_log.ToArray());

    public string this[string name] => Controller.Variables.Find(name).Text;

    public RunResult Run(RunPlan plan, IMasterPort? port = null) => Controller.Run(plan, port, _log.Write);

    public void Dispose() => Controller.Dispose();
}
