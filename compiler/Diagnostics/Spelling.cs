namespace Takt.Diagnostics;

/// <summary>Finds the known name that a misspelt one most likely meant.</summary>
public static class Spelling
{
    private const int LongestCompared = 100;
    private const int ShortestAbbreviation = 3;

    /// <summary>" Did you mean 'x'?", or nothing when no candidate is close.</summary>
    public static string Suggest(string typed, IEnumerable<string> known) =>
        Nearest(typed, known) is { } name ? $" Did you mean '{name}'?" : "";

    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        if (typed.Length > LongestCompared)
        {
            return null;
        }

        string? nearest = null, expanded = null;
        var toBeat = Math.Max(1, (typed.Length + 1) / 3) + 1;
        foreach (var candidate in known)
        {
            expanded ??= Abbreviates(typed, candidate) ? candidate : null;
            if (Math.Abs(candidate.Length - typed.Length) >= toBeat)
            {
                continue;
            }

            var distance = Distance(typed, candidate);
            if (distance < toBeat && distance < Math.Max(typed.Length, candidate.Length))
            {
                (nearest, toBeat) = (candidate, distance);
            }
        }

        return nearest is not null && toBeat <= 1 ? nearest : expanded ?? nearest;
    }

    // One word of the name is cut short: ActPosition is nearer to SetPosition, but means ActualPosition.
    private static bool Abbreviates(string typed, string name)
    {
        if (name.Length <= typed.Length || name.Length > 2 * typed.Length)
        {
            return false;
        }

        var kept = typed.Zip(name).TakeWhile(pair => Same(pair.First, pair.Second)).Count();
        return kept >= ShortestAbbreviation && name.EndsWith(typed[kept..], StringComparison.OrdinalIgnoreCase);
    }

    // Edit distance without regard to case, in which swapping two neighbours counts as one slip.
    private static int Distance(string a, string b)
    {
        Span<int> beforeLast = stackalloc int[b.Length + 1];
        Span<int> last = stackalloc int[b.Length + 1];
        Span<int> row = stackalloc int[b.Length + 1];
        for (var j = 0; j <= b.Length; j++)
        {
            last[j] = j;
        }

        for (var i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(last[j], row[j - 1]) + 1, last[j - 1] + (Same(a[i - 1], b[j - 1]) ? 0 : 1));
                if (i > 1 && j > 1 && Same(a[i - 1], b[j - 2]) && Same(a[i - 2], b[j - 1]))
                {
                    row[j] = Math.Min(row[j], beforeLast[j - 2] + 1);
                }
            }

            last.CopyTo(beforeLast);
            row.CopyTo(last);
        }

        return last[b.Length];
    }

    private static bool Same(char a, char b) => char.ToUpperInvariant(a) == char.ToUpperInvariant(b);
}
