using System.Text.Json.Nodes;
using Takt.Diagnostics;

namespace Takt.Config.Yaml;

/// <param name="Help">What an editor shows for the key.</param>
internal sealed record Key(string Name, Shape Shape, string Help = "", bool Required = false);

/// <summary>A map with known keys.</summary>
internal sealed class SectionShape(params Key[] keys) : Shape
{
    /// <summary>The key that a lone value stands for, in the place of the whole section.</summary>
    public string? Shorthand { get; init; }

    public override Shape ShapeOf(string key) => Find(key)?.Shape ?? base.ShapeOf(key);

    public override IEnumerable<string> SectionsWith(string key, string ownName) => keys
        .SelectMany(each => each.Shape.SectionsWith(key, ownName.Length == 0 ? each.Name : $"{ownName}.{each.Name}"))
        .Concat(Find(key) is null ? [] : [ownName]);

    public override JsonObject Schema()
    {
        var properties = new JsonObject();
        foreach (var key in keys)
        {
            var property = key.Shape.Schema();
            property.Insert(0, "description", key.Help);
            properties[key.Name] = property;
        }

        JsonArray required = [.. keys.Where(key => key.Required).Select(key => JsonValue.Create(key.Name))];
        var schema = new JsonObject
        {
            ["type"] = required.Count > 0 ? "object" : OrNull("object"),
            ["additionalProperties"] = false,
            ["properties"] = properties,
        };
        if (required.Count > 0)
        {
            schema["required"] = required;
        }

        return Shorthand is null ? schema : new() { ["anyOf"] = new JsonArray(ShapeOf(Shorthand).Schema(), schema) };
    }

    protected override object? ReadValue(string key, SourceSpan keySpan, YamlNode node, ShapeContext context)
    {
        var map = node switch
        {
            YamlNull => new YamlMap(node.Span, []),
            YamlScalar when Shorthand is not null => new YamlMap(node.Span, [new(new(keySpan, Shorthand), node)]),
            _ => node as YamlMap,
        };
        if (map is null)
        {
            return NotKeys(key, node, context);
        }

        List<Setting> settings = [];
        foreach (var (name, value) in map.Entries)
        {
            if (Find(name.Text) is { } known)
            {
                settings.Add(known.Shape.Read(known.Name, name.Span, value, context));
            }
            else if (ReportUnknown(name, context) is { } meant && map.Find(meant.Name) is null)
            {
                // Taken as meant, a misspelt key is one error, and what lies below it is still checked.
                settings.Add(meant.Shape.Read(meant.Name, name.Span, value, context));
            }
        }

        foreach (var missing in keys.Where(each => each.Required && settings.All(setting => setting.Key != each.Name)))
        {
            context.Diagnostics.Error(ConfigCode.MissingKey, keySpan,
                $"'{missing.Name}' is missing. {missing.Help}".Trim());
        }

        return settings;
    }

    private Key? Find(string name) => Array.Find(keys, key => key.Name == name);

    private Key? ReportUnknown(YamlScalar name, ShapeContext context)
    {
        var names = keys.Select(key => key.Name).ToList();
        var homes = context.Root.SectionsWith(name.Text, "").ToList();
        var nearest = Spelling.Nearest(name.Text, names) ?? (homes.Count > 0 ? null : Abbreviated(name.Text, names));
        var colonHint = YamlMistakes.ColonHint(name.Text);
        var hint = colonHint.Length > 0 ? colonHint
            : nearest is not null ? $" Did you mean '{nearest}'?"
            : homes.Count > 0 ? $" It belongs {Wording.Or(homes.Select(Place))}: check the indentation."
            : name.Text.Length > 0 && name.Text.All(char.IsAsciiDigit) ? " Write a decimal point, not a comma."
            : $" The keys here are {Wording.And(names)}.";
        context.Diagnostics.Error(ConfigCode.UnknownKey, name.Span, $"Unknown key {Wording.Quote(name.Text)}.{hint}");
        return nearest is null || colonHint.Length > 0 ? null : Find(nearest);
    }

    // accel for acceleration, max_velocity for velocity, cycle_time for cycle.
    private static string? Abbreviated(string typed, List<string> names) => typed.Length < 3 ? null : names
        .Where(name => name.StartsWith(typed, StringComparison.OrdinalIgnoreCase)
            || typed.Split('_', '-', ' ').Contains(name, StringComparer.OrdinalIgnoreCase))
        .MaxBy(name => name.Length);

    private static string Place(string section) => section.Length == 0 ? "at the top level" : $"under {section}";
}
