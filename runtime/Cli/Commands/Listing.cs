using Takt.Diagnostics;

namespace Takt.Cli.Commands;

/// <summary>Reference text on stdout. A row is never wrapped, so that it can be searched for with grep.</summary>
internal static class Listing
{
    public static void Line(string text = "") => Console.WriteLine(TerminalText.Neutralize(text).TrimEnd());

    public static void Columns(IEnumerable<string[]> rows, string indent = "")
    {
        foreach (var line in ColumnLines(rows))
        {
            Line(indent + line);
        }
    }

    public static IEnumerable<string> ColumnLines(IEnumerable<string[]> rows)
    {
        var table = rows.ToList();
        int[] widths = [.. table.FirstOrDefault([]).Select((_, column) => table.Max(row => row[column].Length))];
        return table.Select(row => string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
    }

    /// <summary>Labelled values, without those that are null or empty.</summary>
    public static void Facts(params (string Label, string? Value)[] facts) => Columns(
        facts.Where(fact => !string.IsNullOrEmpty(fact.Value)).Select(fact => (string[])[fact.Label, fact.Value!]),
        indent: "  ");
}
