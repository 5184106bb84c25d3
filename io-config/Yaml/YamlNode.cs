using Takt.Diagnostics;

namespace Takt.Config.Yaml;

/// <summary>A YAML value with its place. Aliases and merge keys are already resolved.</summary>
internal abstract record YamlNode(SourceSpan Span);

/// <summary>Nothing after the colon, or null, or ~.</summary>
internal sealed record YamlNull(SourceSpan Span) : YamlNode(Span);

internal sealed record YamlScalar(SourceSpan Span, string Text) : YamlNode(Span);

internal sealed record YamlList(SourceSpan Span, IReadOnlyList<YamlNode> Items) : YamlNode(Span);

internal sealed record YamlMap(SourceSpan Span, IReadOnlyList<YamlEntry> Entries) : YamlNode(Span)
{
    public YamlNode? Find(string key) => Entries.FirstOrDefault(entry => entry.Key.Text == key)?.Value;
}

internal sealed record YamlEntry(YamlScalar Key, YamlNode Value);
