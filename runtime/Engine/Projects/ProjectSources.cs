using Takt.Compiler.Import;
using Takt.Config;
using Takt.Diagnostics;

namespace Takt.Engine.Projects;

/// <summary>Reads a project's own sources and those of its libraries.</summary>
internal static class ProjectSources
{
    public static List<SourceText> Read(
        ProjectFiles files, ProjectConfig? config, DiagnosticBag diagnostics, out bool areAllRead)
    {
        var errorsBefore = diagnostics.ErrorCount;
        var folder = Path.GetDirectoryName(files.Config) ?? "";
        var libraries = (config?.Libraries ?? []).Select(library =>
        {
            var path = Path.Combine(folder, library.Text.Replace('\\', '/'));
            return (library.Span, Path: path, Files: ProjectFiles.SourcesAt(path, library.Span, diagnostics));
        }).ToList();
        var paths = files.Sources.Concat(libraries.SelectMany(each => each.Files)).DistinctBy(RealPath.Of).ToList();
        if (paths.Count == 0 && Path.Exists(files.Origin))
        {
            diagnostics.NoSources(files.Origin);
        }

        var encoding = files.Encoding ?? config?.Encoding?.Text;
        var sources = paths.Select(path => SourceFile.Read(path, diagnostics, encoding)).OfType<SourceText>().ToList();
        areAllRead = diagnostics.ErrorCount == errorsBefore && sources.Count > 0;

        // Only now, because a guessed encoding or a skipped section is for the library's user to settle.
        foreach (var library in libraries.Where(library => !Holds(library.Path, files.Config!)))
        {
            var members = library.Files.Select(RealPath.Of).ToHashSet();
            diagnostics.FoldWarnings(
                sources.Where(source => members.Contains(RealPath.Of(source.Path))),
                count => new(Severity.Warning, 40, library.Span,
                    $"This library has {count} warning{(count == 1 ? "" : "s")}. See `takt check {library.Path}`."));
        }

        return sources;
    }

    private static bool Holds(string folder, string file) => Directory.Exists(folder)
        && RealPath.Of(file).StartsWith(RealPath.Of(folder).TrimEnd('/') + '/', StringComparison.Ordinal);
}
