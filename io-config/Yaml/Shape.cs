using System.Text.Json.Nodes;
using Takt.Diagnostics;

namespace Takt.Config.Yaml;

/// <summary>
/// What a YAML value must look like. The checks and the JSON Schema both come from here, so they agree.
/// </summary>
internal abstract class Shape
{
    public Setting Read(string key, SourceSpan keySpan, YamlNode node, ShapeContext context) =>
        new(this, key, keySpan, node, ReadValue(key, keySpan, node, context));

    public abstract JsonObject Schema();

    public virtual Shape ShapeOf(string key) => throw new InvalidOperationException($"No key '{key}' is declared.");

    /// <summary>The sections, at or below this shape, that have a key.</summary>
    public virtual IEnumerable<string> SectionsWith(string key, string ownName) => [];

    /// <summary>Returns null after reporting what is wrong.</summary>
    protected abstract object? ReadValue(string key, SourceSpan keySpan, YamlNode node, ShapeContext context);

    protected static object? Mismatch(
        string key, string expected, YamlNode node, ShapeContext context, string hint = "")
    {
        var found = node switch
        {
            YamlScalar scalar => $"not {Wording.Quote(scalar.Text)}",
            YamlList => "not a list",
            YamlMap => "not keys with values",
            _ => "but it is empty",
        };
        var subject = key.Length == 0 ? "The file" : Wording.Quote(key);
        context.Diagnostics.Error(ConfigCode.WrongValue, node.Span, $"{subject} must be {expected}, {found}.{hint}");
        return null;
    }

    protected static object? NotKeys(string key, YamlNode node, ShapeContext context) =>
        Mismatch(key, "keys with values", node, context, node switch
        {
            YamlScalar scalar => YamlMistakes.ColonHint(scalar.Text),
            _ => " Leave out the '-' before each entry.",
        });

    /// <summary>A section, list or table may be left empty, as when all its lines are commented out.</summary>
    protected static JsonArray OrNull(string type) => new(type, "null");
}

internal sealed record ShapeContext(Shape Root, DiagnosticBag Diagnostics)
{
    public static Setting Read(Shape root, YamlNode node, DiagnosticBag diagnostics) =>
        root.Read("", node.Span, node, new(root, diagnostics));
}

/// <summary>A list. One item alone needs no brackets, unless the list has a fixed length.</summary>
internal sealed class ListShape(Shape item, int? length = null) : Shape
{
    public override JsonObject Schema()
    {
        var list = new JsonObject { ["type"] = length is null ? OrNull("array") : "array", ["items"] = item.Schema() };
        if (length is not null)
        {
            (list["minItems"], list["maxItems"]) = (length, length);
        }

        return length is null && item is ScalarShape ? new() { ["anyOf"] = new JsonArray(list, item.Schema()) } : list;
    }

    public override IEnumerable<string> SectionsWith(string key, string ownName) => item.SectionsWith(key, ownName);

    protected override object? ReadValue(string key, SourceSpan keySpan, YamlNode node, ShapeContext context)
    {
        var items = node switch
        {
            YamlList list => list.Items,
            YamlNull => [],
            YamlScalar when item is ScalarShape => [node],
            _ => null,
        };
        if (items is null)
        {
            return Mismatch(key, "a list", node, context, " Start each item with '- '.");
        }

        if (length is not null && items.Count != length)
        {
            context.Diagnostics.Error(ConfigCode.WrongValue, node.Span,
                $"'{key}' must be a list of {length} values in brackets, and it has {items.Count}.");
            return null;
        }

        return items.Select(each => item.Read(key, each.Span, each, context)).ToList();
    }
}

/// <summary>Entries under names that the user chooses.</summary>
internal sealed class TableShape(Shape entry) : Shape
{
    public override JsonObject Schema() =>
        new() { ["type"] = OrNull("object"), ["additionalProperties"] = entry.Schema() };

    public override IEnumerable<string> SectionsWith(string key, string ownName) =>
        entry.SectionsWith(key, $"{ownName}.NAME");

    protected override object? ReadValue(string key, SourceSpan keySpan, YamlNode node, ShapeContext context) =>
        node switch
        {
            YamlMap map =>
                map.Entries.Select(each => entry.Read(each.Key.Text, each.Key.Span, each.Value, context)).ToList(),
            YamlNull => new List<Setting>(),
            _ => NotKeys(key, node, context),
        };
}
