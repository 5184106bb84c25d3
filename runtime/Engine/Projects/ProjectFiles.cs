using Takt.Compiler.Import;
using Takt.Diagnostics;

namespace Takt.Engine.Projects;

/// <summary>The files that the paths on a command line stand for.</summary>
public sealed record ProjectFiles(string? Config, IReadOnlyList<string> Sources)
{
    public const string ConfigName = "takt.yaml";
    public const int MostSources = 20_000;

    private const int DeepestFolder = 32;

    /// <summary>The path that an error about the project as a whole names.</summary>
    public required string Origin { get; init; }

    /// <summary>Takes the place of `encoding:` in takt.yaml.</summary>
    public string? Encoding { get; init; }

    public static bool IsProjectFolder(string path) => File.Exists(Path.Combine(path, ConfigName));

    /// <param name="paths">A project folder or its takt.yaml, ST files, or folders of them.</param>
    /// <param name="config">Takes the place of any takt.yaml among the paths.</param>
    public static ProjectFiles Find(IReadOnlyList<string> paths, string? config, DiagnosticBag diagnostics)
    {
        List<string> configs = [], sources = [];
        foreach (var path in paths)
        {
            var isConfig = IsYaml(path) && File.Exists(path);
            if (isConfig || IsProjectFolder(path))
            {
                configs.Add(isConfig ? path : Join(path, ConfigName));
            }
            else if (config is null && MisnamedConfigIn(path) is { } misnamed)
            {
                diagnostics.MisnamedConfig(misnamed);
            }

            var start = isConfig ? Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : "." : path;
            sources.AddRange(SourcesAt(start, ProjectDiagnostics.WholeFile(path), diagnostics));
        }

        if (config is null && configs.DistinctBy(Path.GetFullPath).ToList() is [var first, var second, ..])
        {
            diagnostics.SeveralProjects(first, second);
        }

        return new(config ?? configs.FirstOrDefault(), sources) { Origin = paths[0] };
    }

    /// <summary>The file itself, or every source below the folder, in an order that no file system changes.</summary>
    internal static IReadOnlyList<string> SourcesAt(string path, SourceSpan namedAt, DiagnosticBag diagnostics)
    {
        if (!Directory.Exists(path))
        {
            if (File.Exists(path))
            {
                return [path];
            }

            diagnostics.PathNotFound(namedAt, path);
            return [];
        }

        List<string> found = [];
        Collect(path, 0, [], found, diagnostics);
        if (found.Count > MostSources)
        {
            diagnostics.TooManySources(namedAt, path);
            return [];
        }

        return found;
    }

    private static void Collect(
        string folder, int depth, HashSet<string> visited, List<string> found, DiagnosticBag diagnostics)
    {
        try
        {
            // A link may lead back to a folder that has been read.
            if (!visited.Add(RealPath.Of(folder)))
            {
                return;
            }

            // Hidden names are editors' lock files, macOS's ._ files and folders such as .git.
            var names = Directory.GetFileSystemEntries(folder).Select(entry => Path.GetFileName(entry));
            foreach (var name in names.Where(name => name[0] != '.').Order(StringComparer.Ordinal))
            {
                var path = Join(folder, name);
                if (!Directory.Exists(path))
                {
                    found.AddRange(SourceFile.IsSource(name) ? [path] : []);
                }
                else if (depth == DeepestFolder)
                {
                    diagnostics.UnreadableFolder(path, $"it lies more than {DeepestFolder} folders deep");
                }
                else if (found.Count <= MostSources)
                {
                    Collect(path, depth + 1, visited, found, diagnostics);
                }
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            diagnostics.UnreadableFolder(folder, e.Message.TrimEnd('.'));
        }
    }

    private static string? MisnamedConfigIn(string path)
    {
        string[] slips = ["takt.yml", "takt.yaml.txt", "Takt.yaml", "TAKT.YAML"];
        return slips.Select(name => Join(path, name)).FirstOrDefault(File.Exists);
    }

    private static string Join(string folder, string name) => folder is "." or "./" ? name : Path.Combine(folder, name);

    private static bool IsYaml(string path) => Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML";
}
