using Takt.Diagnostics;

namespace Takt.Config.Yaml;

/// <summary>
/// A value that has been checked against its <see cref="Shape"/>. One that is absent, or wrong and already reported,
/// reads as null or as empty, so that later checks go on without piling errors on one mistake.
/// </summary>
/// <param name="keySpan">
/// The key, or the item itself in a list. For an absent value, that of the section around it.
/// </param>
internal sealed class Setting(Shape shape, string key, SourceSpan keySpan, YamlNode? node, object? value)
{
    public string Key { get; } = key;

    public SourceSpan KeySpan { get; } = keySpan;

    public SourceSpan Span => node?.Span ?? KeySpan;

    /// <summary>The file has it, rightly or wrongly.</summary>
    public bool IsGiven => node is not null;

    public bool IsWrong => IsGiven && value is null;

    public string? Text => value as string;

    public Located? Located => Text is null ? null : new(Text, Span);

    public double? Number => value as double?;

    public long? Integer => value as long?;

    public int? Int32 => (int?)Integer;

    public bool? Flag => value as bool?;

    public TimeSpan? Duration => value as TimeSpan?;

    /// <summary>The items of a list, or the entries of a table.</summary>
    public IReadOnlyList<Setting> Items => value as IReadOnlyList<Setting> ?? [];

    /// <summary>A key of a section, which must be one that the section's shape declares.</summary>
    public Setting this[string name] => Items.FirstOrDefault(item => item.Key == name)
        ?? new Setting(shape.ShapeOf(name), name, KeySpan, null, null);

    public T? As<T>()
        where T : struct => value as T?;
}
