using Takt.Blocks;
using Takt.Compiler;
using Takt.Compiler.Layout;
using Takt.Compiler.Syntax;
using Takt.Config;
using Takt.Diagnostics;
using Takt.Engine.Io;
using Takt.Monitoring;

namespace Takt.Engine.Projects;

/// <summary>A project's settings and programs, checked against each other.</summary>
public sealed record Project(ProjectConfig Config, Compilation Compilation, IReadOnlyList<ScheduledProgram> Programs)
{
    public const string AxisType = "AXIS_REF";

    public IReadOnlyList<SourceText> Sources { get; private init; } = [];

    /// <summary>Reports every mistake in the YAML and in the ST, and returns null if any is an error.</summary>
    /// <param name="mustRun">Without it, plain ST files may be a library, with no program to run.</param>
    /// <param name="checkConfig">Further checks of the settings, for what only the caller knows.</param>
    /// <param name="describeMachine">Gives what tests see of the simulation. Without it they are left out.</param>
    public static Project? Load(
        ProjectFiles files, DiagnosticBag diagnostics, bool mustRun = true, Action<ProjectConfig>? checkConfig = null,
        Func<ProjectConfig, IReadOnlyList<VariableLayout>>? describeMachine = null)
    {
        var outline = ProjectConfig.Default;
        var config = files.Config is null ? outline : LoadConfig(files, diagnostics, out outline);
        if (config is not null)
        {
            checkConfig?.Invoke(config);
        }

        var sources = ProjectSources.Read(files, outline, diagnostics, out var areAllRead);
        if (outline is null || !areAllRead)
        {
            // Binding without the axes, or without a file, would only report names as unknown that are not.
            sources.ForEach(source => SyntaxTree.Parse(source, diagnostics));
            return null;
        }

        var compilation = Compilation.Create(
            [.. CamGlobals.Declare(outline), .. sources], OptionsFor(outline), diagnostics,
            describeMachine is null || config is null || diagnostics.HasErrors ? null : () => describeMachine(config));
        if (config is null || compilation.Layout is not { } layout)
        {
            return null;
        }

        SourceSpan Locate(SourcePlace? place) => sources.Find(source => source.Path == place?.Path)?.Saved is { } source
            ? source.Span(source.StartOfLine(place!.Line) + place.Column - 1, 0)
            : ProjectDiagnostics.WholeFile(files.Config ?? files.Origin);

        try
        {
            compilation.CheckMemory();
        }
        catch (ProgramTooLargeException excess)
        {
            diagnostics.ProgramTooLarge(Locate(excess.Place), excess.Reason);
        }

        FeatureChecks.Check(config, compilation.NativeCalls, diagnostics);
        IoVariables.Check(config, layout, diagnostics);
        ModbusMap.Check(config, layout, diagnostics);
        IoVariables.WarnOfUnused(config, layout, sources, diagnostics);
        var isLibrary = !mustRun && files.Config is null && layout.Tasks.Count == 0
            && compilation.Tests.All(test => test.IsUnit);
        var programs = isLibrary ? [] : Schedule.Plan(config, layout, compilation.Tests, Locate, diagnostics);
        return diagnostics.HasErrors ? null : new(config, compilation, programs) { Sources = sources };
    }

    private static ProjectConfig? LoadConfig(ProjectFiles files, DiagnosticBag diagnostics, out ProjectConfig? outline)
    {
        outline = null;
        return SourceReader.Read(files.Config!, diagnostics, files.Encoding) is { } source
            ? ConfigLoader.Load(source, diagnostics, out outline)
            : null;
    }

    public static List<LibraryFile> LibraryFiles() =>
        [.. BlockLibrary.Sources.Select(file => new LibraryFile(
            file.Name, file.Declares, file.IsNative, () => file.Text))];

    private static CompilationOptions OptionsFor(ProjectConfig config) => new()
    {
        LibraryFiles = LibraryFiles(),
        NativeBlocks = BlockLibrary.NativeBodies,
        HostGlobals =
        [
            .. config.Axes.Select(axis => new HostGlobal(axis.Name, AxisType, axis.Span)),
            .. IoVariables.Globals(config),
        ],
        WiredVariables = IoVariables.Wired(config),
    };
}
