using System.Text.Json.Nodes;
using Takt.Diagnostics;

namespace Takt.Config.Yaml;

/// <summary>A single value.</summary>
/// <param name="expected">Follows "must be".</param>
/// <param name="parse">Gives null for a text that is not of this kind.</param>
internal sealed class ScalarShape(string expected, Func<string, object?> parse, Func<JsonObject> schema) : Shape
{
    /// <summary>For a value outside the range, the range in words; else null.</summary>
    public Func<object, string?> Range { get; init; } = _ => null;

    /// <summary>A further sentence about a text that was refused.</summary>
    public Func<string, string> Hint { get; init; } = _ => "";

    public override JsonObject Schema() => schema();

    protected override object? ReadValue(string key, SourceSpan keySpan, YamlNode node, ShapeContext context)
    {
        if (node is not YamlScalar scalar)
        {
            return Mismatch(key, expected, node, context);
        }

        if (parse(scalar.Text.Trim()) is not { } value)
        {
            return Mismatch(key, expected, node, context, Hint(scalar.Text));
        }

        if (Range(value) is { } range)
        {
            context.Diagnostics.Error(ConfigCode.OutOfRange, node.Span,
                $"{Wording.Quote(key)} must be {range}, not {Wording.Quote(scalar.Text)}.");
            return null;
        }

        return value;
    }
}
