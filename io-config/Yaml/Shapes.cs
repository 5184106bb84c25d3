using System.Text.Json;
using System.Text.Json.Nodes;
using Takt.Diagnostics;

namespace Takt.Config.Yaml;

/// <summary>The vocabulary in which the file formats are described.</summary>
internal static class Shapes
{
    // Far beyond any machine, and small enough that products of such numbers stay finite.
    private const double Largest = 1e15;
    private const double Smallest = 1e-9;

    public static Shape Text { get; } =
        new ScalarShape("a text", text => text.Length > 0 ? text : null, () => OfType("string"));

    public static Shape Flag { get; } =
        new ScalarShape("true or false", text => Quantities.Flag(text), () => OfType("boolean"));

    public static Shape FlagOrInteger { get; } = new ScalarShape(
        "true, false or a whole number", text => (object?)Quantities.Integer(text) ?? Quantities.Flag(text),
        () => new() { ["type"] = new JsonArray("boolean", "integer") });

    public static Shape Number { get; } = NumberFrom(-Largest, () => OfType("number"));

    public static Shape Positive { get; } =
        NumberFrom(Smallest, () => new() { ["type"] = "number", ["exclusiveMinimum"] = 0 });

    public static Shape NotNegative { get; } = NumberFrom(0, () => new() { ["type"] = "number", ["minimum"] = 0 });

    /// <summary>Read as a number of milliamps.</summary>
    public static Shape Current { get; } = new ScalarShape(
        "a current with its unit, such as 2.5A or 2500mA", text => Quantities.Milliamps(text),
        () => new() { ["type"] = "string", ["pattern"] = "^[0-9.]+ *[mM]?[aA]$" })
    {
        Range = value => value is >= 0.0 and <= 1e6 ? null : "from 0A to 1000A",
        Hint = CommaHint,
    };

    public static Shape ObjectAddress { get; } = new ScalarShape(
        "an object such as 0x2003:00", text => ObjectId.TryParse(text, out var id) ? id : null, () => OfType("string"));

    public static Shape Integer(long min, long max) => new ScalarShape(
        "a whole number", text => Quantities.Integer(text),
        () => new() { ["type"] = "integer", ["minimum"] = min, ["maximum"] = max })
    {
        Range = value => (long)value >= min && (long)value <= max ? null : $"from {min} to {max}",
    };

    public static Shape Duration(TimeSpan min, TimeSpan max) => new ScalarShape(
        "a time with its unit, such as 500us, 1ms or 2s", text => Quantities.Duration(text),
        () => new()
        {
            ["type"] = new JsonArray("string", "integer"),
            ["pattern"] = Quantities.DurationPattern,
            ["maximum"] = 0,
        })
    {
        Range = value => (TimeSpan)value < min || (TimeSpan)value > max
            ? $"from {Wording.Duration(min)} to {Wording.Duration(max)}"
            : ((TimeSpan)value).Ticks % TimeSpan.TicksPerMicrosecond != 0 ? "a whole number of microseconds" : null,
        Hint = CommaHint,
    };

    /// <summary>One of some words, read as that word in lower case.</summary>
    public static Shape Choice(params string[] words) => Choice(words, word => word);

    /// <summary>A member of an enum, spelt in snake case.</summary>
    public static Shape Choice<T>()
        where T : struct, Enum => Choice(
        [.. Enum.GetNames<T>().Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)],
        word => Enum.Parse<T>(word.Replace("_", ""), ignoreCase: true));

    /// <summary>A text for which an editor offers some values. What reads it says which are right.</summary>
    public static Shape Suggested(Func<IEnumerable<string>> values) => new ScalarShape(
        "a name", text => text.Length > 0 ? text : null, () => Among(values()));

    public static Shape ListOf(Shape item, int? length = null) => new ListShape(item, length);

    public static Shape TableOf(Shape entry) => new TableShape(entry);

    public static SectionShape Section(params Key[] keys) => new(keys);

    private static ScalarShape Choice(string[] words, Func<string, object> meaning) => new(
        Wording.Or(words),
        text => Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is { } found
            ? meaning(found)
            : null,
        () => Among(words))
    {
        Hint = text => Spelling.Suggest(text, words),
    };

    private static ScalarShape NumberFrom(double min, Func<JsonObject> schema) =>
        new("a number", text => Quantities.Number(text), schema)
        {
            Range = value => (double)value switch
            {
                <= 0 and var number when min >= 0 && number < min => min > 0 ? "above 0" : "0 or more",
                var number when number < min || number > Largest => $"from {min:G3} to {Largest:G3}",
                _ => null,
            },
            Hint = text =>
                text is [>= '0' and <= '9' or '-', .., var last] && char.IsLetter(last) && !text.Contains(',')
                ? " Leave out the unit: all of an axis's numbers are in its 'unit' and seconds."
                : CommaHint(text),
        };

    private static string CommaHint(string text) =>
        text.Contains(',') ? " Write a decimal point, and no comma between thousands." : "";

    private static JsonObject OfType(string type) => new() { ["type"] = type };

    private static JsonObject Among(IEnumerable<string> words) =>
        new() { ["enum"] = new JsonArray([.. words.Select(word => JsonValue.Create(word))]) };
}
