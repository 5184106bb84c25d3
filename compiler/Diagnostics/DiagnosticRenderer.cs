namespace Takt.Diagnostics;

/// <summary>Writes diagnostics for a terminal: the heading, the source line, and a caret under the place.</summary>
public static class DiagnosticRenderer
{
    public const int MaxShown = 200;

    private const string Margin = "    ";
    private const string Tab = "    ";
    private const string Ellipsis = "...";
    private const int LongestExcerpt = 140;
    private const int LeadIn = 60;

    /// <summary>Writes them in the order of file and place, each once. Past the cap, warnings give way first.</summary>
    public static void Write(TextWriter writer, IEnumerable<Diagnostic> diagnostics)
    {
        var all = diagnostics
            .Select(diagnostic => diagnostic with { Span = diagnostic.Span.Saved })
            .DistinctBy(diagnostic => diagnostic.ToString())
            .OrderByDescending(diagnostic => diagnostic.Severity)
            .ThenBy(diagnostic => diagnostic.Span.Source.Path, StringComparer.Ordinal)
            .ThenBy(diagnostic => diagnostic.Span.Start)
            .ToList();
        var shown = all.Take(MaxShown)
            .OrderBy(diagnostic => diagnostic.Span.Source.Path, StringComparer.Ordinal)
            .ThenBy(diagnostic => diagnostic.Span.Start);
        foreach (var diagnostic in shown)
        {
            writer.WriteLine(TerminalText.Neutralize(diagnostic.ToString()));
            if (diagnostic.Span.Source.Text.Length > 0)
            {
                WriteExcerpt(writer, diagnostic.Span);
            }
        }

        if (all.Count > MaxShown)
        {
            writer.WriteLine($"{all.Count - MaxShown} more not shown. Put these right first.");
        }
    }

    private static void WriteExcerpt(TextWriter writer, SourceSpan span)
    {
        var line = span.Source.LineText(span.Line);
        var start = Math.Clamp(span.Column - 1, 0, line.Length);
        var from = line.Length > LongestExcerpt ? Math.Max(0, start - LeadIn) : 0;
        var to = Math.Min(line.Length, from + LongestExcerpt);
        var end = Math.Clamp(start + span.Length, start, to);

        var before = (from > 0 ? Ellipsis : "") + Show(line[from..start]);
        var marked = Show(line[start..end]);
        writer.WriteLine(Margin + before + marked + Show(line[end..to]) + (to < line.Length ? Ellipsis : ""));
        writer.Write(Margin + new string(' ', TerminalText.Width(before)));
        writer.WriteLine("^".PadRight(TerminalText.Width(marked), '~'));
    }

    private static string Show(string text) => TerminalText.Neutralize(text.Replace("\t", Tab));
}
