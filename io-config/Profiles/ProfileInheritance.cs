using Takt.Config.Yaml;

namespace Takt.Config.Profiles;

/// <summary>
/// What <c>extends</c> does: sections merge key by key, null removes a key, and any other value replaces the parent's.
/// Errors, notes and assumptions go before the parent's.
/// </summary>
internal static class ProfileInheritance
{
    public static YamlMap Extend(YamlMap parent, YamlMap child) =>
        Merge(parent with { Entries = [.. parent.Entries.Where(entry => entry.Key.Text != "version")] }, child);

    private static YamlMap Merge(YamlMap parent, YamlMap child)
    {
        OrderedDictionary<string, YamlEntry> entries = [];
        foreach (var entry in parent.Entries)
        {
            entries[Canonical(entry.Key.Text)] = entry;
        }

        foreach (var entry in child.Entries)
        {
            var key = Canonical(entry.Key.Text);
            switch (entries.GetValueOrDefault(key)?.Value, entry.Value)
            {
                case (not null, YamlNull):
                    entries.Remove(key);
                    break;

                // The keys of a cycle rule or a bit pattern mean something only together.
                case (YamlMap inherited, YamlMap own)
                    when key is not ("cycle" or "done" or "error" or "zero_parameter"):
                    entries[key] = entry with { Value = Merge(inherited, own) };
                    break;
                case (YamlList inherited, YamlList own) when key is "errors" or "notes" or "assumptions":
                    entries[key] = entry with { Value = own with { Items = [.. own.Items, .. inherited.Items] } };
                    break;
                default:
                    entries[key] = entry;
                    break;
            }
        }

        return child with { Entries = [.. entries.Values] };
    }

    // 0x6098 and 0x6098:00 are one key.
    private static string Canonical(string key) =>
        key is [>= '0' and <= '9', ..] && ObjectId.TryParse(key, out var id) ? id.ToString() : key;
}
