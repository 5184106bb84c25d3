using Takt.Compiler;
using Takt.Compiler.Layout;
using Takt.Config;
using Takt.Diagnostics;
using Takt.Engine.Io;
using Takt.Monitoring;

namespace Takt.Engine.Projects;

/// <summary>All that a run needs, whether it came from sources or from an assembly that was built earlier.</summary>
public sealed record BuiltProject(ProjectConfig Config, ProgramImage Image, IReadOnlyList<ScheduledProgram> Programs)
{
    private const int LargestFile = 1 << 30;

    /// <summary>For monitors to show; a built assembly has none.</summary>
    public IReadOnlyList<SourceText> Sources { get; init; } = [];

    public static bool IsAssembly(string path) =>
        path.EndsWith(".dll", StringComparison.OrdinalIgnoreCase) && !Directory.Exists(path);

    public static BuiltProject From(Project project) =>
        new(project.Config, project.Compilation.Emit(), project.Programs) { Sources = project.Sources };

    /// <summary>Reports every mistake, and returns null if any is an error.</summary>
    /// <param name="checkConfig">Further checks of the settings, for what only the caller knows.</param>
    public static BuiltProject? FromFile(
        string path, string? configPath, DiagnosticBag diagnostics, Action<ProjectConfig>? checkConfig = null)
    {
        var config = configPath is null ? ProjectConfig.Default : ConfigLoader.Load(configPath, diagnostics, out _);
        var (file, origin) = (new FileInfo(path), ProjectDiagnostics.WholeFile(path));
        if (!file.Exists)
        {
            diagnostics.PathNotFound(origin, path);
        }
        else if (file.Length > LargestFile)
        {
            diagnostics.UnusableAssembly(origin, $"An assembly has at most {LargestFile >> 20} MiB.");
        }
        else if (config is not null)
        {
            checkConfig?.Invoke(config);
            return FromBytes(File.ReadAllBytes(path), path, config, diagnostics);
        }

        return null;
    }

    /// <param name="bytes">From <see cref="ProgramImage.ToBytes"/>.</param>
    /// <param name="path">The file that errors about the bytes name.</param>
    public static BuiltProject? FromBytes(byte[] bytes, string path, ProjectConfig config, DiagnosticBag diagnostics)
    {
        var origin = ProjectDiagnostics.WholeFile(path);
        ProgramImage image;
        try
        {
            image = ProgramImage.FromBytes(bytes, Project.LibraryFiles());
        }
        catch (ProgramImageException refusal)
        {
            diagnostics.UnusableAssembly(origin, refusal.Message);
            return null;
        }

        CheckNames(config, image, origin, diagnostics);
        if (diagnostics.HasErrors)
        {
            return null;
        }

        IoVariables.Check(config, image.Layout, diagnostics);
        ModbusMap.Check(config, image.Layout, diagnostics);
        var programs = Schedule.Plan(config, image.Layout, [], _ => origin, diagnostics);
        return diagnostics.HasErrors ? null : new(config, image, programs);
    }

    private static void CheckNames(
        ProjectConfig config, ProgramImage image, SourceSpan origin, DiagnosticBag diagnostics)
    {
        var variables = image.Layout.Variables;
        foreach (var axis in config.Axes)
        {
            if (!VariablePath.TryResolve(variables, axis.Name, out var found, out _)
                || found.Type.Name != Project.AxisType)
            {
                diagnostics.NotInAssembly(axis.Span, $"axis '{axis.Name}'");
            }
        }

        foreach (var binding in config.Io.Where(io => !VariablePath.TryResolve(variables, io.Variable, out _, out _)))
        {
            diagnostics.NotInAssembly(binding.Span, $"variable '{binding.Variable}'");
        }

        var unset = image.HostGlobals.Except(config.Axes.Select(axis => axis.Name), StringComparer.OrdinalIgnoreCase);
        if (unset.ToList() is [_, ..] axes)
        {
            diagnostics.AxesNotConfigured(origin, axes);
        }
    }
}
