using System.Collections.Concurrent;
using Takt.Config.Profiles;
using Takt.Config.Yaml;
using Takt.Diagnostics;

namespace Takt.Config;

/// <summary>The built-in profiles, each read when it is first asked for, and the reading of a project's own.</summary>
public static class DriveCatalog
{
    private const string ModelFolder = "drives/";
    private const string FamilyFolder = "families/";
    private const string Generic = "cia402";

    private static readonly ConcurrentDictionary<string, DriveProfile> Loaded = [];

    /// <summary>The names of the built-in models, in alphabetical order.</summary>
    public static IReadOnlyList<string> Models { get; } = [.. typeof(DriveCatalog).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(ModelFolder, StringComparison.Ordinal))
        .Select(name => Path.GetFileNameWithoutExtension(name)).Order(StringComparer.Ordinal)];

    public static IEnumerable<DriveProfile> All => Models.Select(model => Find(model)!);

    public static DriveProfile? Find(string model) =>
        BuiltInName(model) is { } name ? Loaded.GetOrAdd(name, LoadBuiltIn) : null;

    /// <summary>Reads a profile file. Returns null after reporting every error in it.</summary>
    public static DriveProfile? Load(string path, DiagnosticBag diagnostics) =>
        SourceReader.Read(path, diagnostics) is { } source ? Load(source, isBuiltIn: false, diagnostics) : null;

    public static string UnknownModelMessage(string model)
    {
        var containing = Models.Where(name => name.Contains(model, StringComparison.OrdinalIgnoreCase)).ToList();
        var nearest = containing.Count == 1 ? containing[0] : Spelling.Nearest(model, Models);
        return $"Unknown model {Wording.Quote(model)}.{(nearest is null ? "" : $" Did you mean '{nearest}'?")} "
            + $"The models are {Wording.And(Models)}.";
    }

    private static string? BuiltInName(string? model) =>
        Models.FirstOrDefault(name => name.Equals(model, StringComparison.OrdinalIgnoreCase));

    private static DriveProfile LoadBuiltIn(string model)
    {
        DiagnosticBag diagnostics = [];
        return Load(Embedded(model)!, isBuiltIn: true, diagnostics)
            ?? throw new InvalidOperationException($"A built-in profile is broken: {string.Join('\n', diagnostics)}");
    }

    private static DriveProfile? Load(SourceText source, bool isBuiltIn, DiagnosticBag diagnostics)
    {
        var errorsBefore = diagnostics.ErrorCount;
        if (ReadWithParents(source, diagnostics) is not { } node)
        {
            return null;
        }

        var name = Path.GetFileNameWithoutExtension(source.Path);
        var file = ShapeContext.Read(ProfileFormat.Root, node, diagnostics);
        var profile = new ProfileReader(file, diagnostics).Read(name);
        return diagnostics.ErrorCount > errorsBefore
            ? null
            : profile with { BuiltInModel = isBuiltIn ? name : BuiltInName(file["extends"].Text) };
    }

    private static YamlNode? ReadWithParents(SourceText source, DiagnosticBag diagnostics)
    {
        if (YamlReader.Read(source, diagnostics) is not { } node || FormatVersion.ReportNewer(node, diagnostics))
        {
            return null;
        }

        if (node is not YamlMap own || own.Find("extends") is not YamlScalar extends)
        {
            return node;
        }

        if (Embedded(extends.Text.ToLowerInvariant()) is not { } parent)
        {
            diagnostics.Error(ConfigCode.UnknownModel, extends.Span,
                $"{UnknownModelMessage(extends.Text)} For any other drive, extend {Generic}.");
            return null;
        }

        return ReadWithParents(parent, diagnostics) is YamlMap inherited
            ? ProfileInheritance.Extend(inherited, own)
            : null;
    }

    private static SourceText? Embedded(string name)
    {
        var path = $"{(Models.Contains(name) ? ModelFolder : FamilyFolder)}{name}.yaml";
        if (typeof(DriveCatalog).Assembly.GetManifestResourceStream(path) is not { } stream)
        {
            return null;
        }

        using var reader = new StreamReader(stream);
        return new SourceText(path, reader.ReadToEnd());
    }
}
