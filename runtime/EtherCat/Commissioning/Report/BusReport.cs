using System.Text;
using Takt.Diagnostics;
using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>
/// The text of `takt scan --report`: sections under titles in brackets. All else is indented and neutralised, so that
/// no device's text can pass for a title or steer a terminal.
/// </summary>
public sealed class BusReport
{
    public const string FormatName = "takt-report";
    public const string FirstLine = $"{FormatName} 1";

    private readonly StringBuilder _text = new($"{FirstLine}\n");
    private readonly List<string> _failures = [];

    /// <summary>What kept a section from being whole.</summary>
    public IReadOnlyList<string> Failures => _failures;

    /// <summary>Lines up cells in columns. One that is very long does not widen its column.</summary>
    public static IEnumerable<string> Columns(IEnumerable<IReadOnlyList<string>> rows)
    {
        const int WidestColumn = 26;
        var table = rows.Select(row => row.Select(TerminalText.Neutralize).ToList()).ToList();
        int Width(int column) => table.Select(row => row.ElementAtOrDefault(column)?.Length ?? 0)
            .Where(length => length <= WidestColumn).DefaultIfEmpty().Max();

        int[] widths = [.. Enumerable.Range(0, table.Select(row => row.Count).DefaultIfEmpty().Max()).Select(Width)];
        return table.Select(row => string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
    }

    /// <summary>Adds a section. If the rows end in a <see cref="BusException"/>, it keeps those before.</summary>
    /// <param name="rows">The cells of each row, which should be read from the bus only as they are asked for.</param>
    public void Add(string title, IEnumerable<IReadOnlyList<string>> rows)
    {
        List<IReadOnlyList<string>> read = [];
        try
        {
            foreach (var row in rows)
            {
                read.Add(row);
            }
        }
        catch (BusException failure)
        {
            read.Add(Note(failure));
        }

        _text.Append("\n[").Append(title).Append("]\n");
        foreach (var line in Columns(read))
        {
            _text.Append("  ").Append(line).Append('\n');
        }
    }

    public void AddFailure(string title, BusException failure) => Add(title, [Note(failure)]);

    public override string ToString() => $"{_text}\n[end]\n";

    private string[] Note(BusException failure)
    {
        _failures.Add(failure.Message);
        return [$"FAILED: {failure.Message.ReplaceLineEndings(" ")}"];
    }
}
