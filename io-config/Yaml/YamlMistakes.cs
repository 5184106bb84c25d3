using Takt.Diagnostics;

namespace Takt.Config.Yaml;

/// <summary>
/// Says in plain words why a text is not YAML. The parser's own words speak of tokens and block mappings.
/// </summary>
internal static class YamlMistakes
{
    public const string TabMessage =
        "This line is indented with a tab. YAML takes only spaces: use two for each level.";

    public static bool ReportControlCharacter(SourceText source, DiagnosticBag diagnostics)
    {
        for (var i = 0; i < source.Text.Length; i++)
        {
            if (char.IsControl(source.Text[i]) && source.Text[i] is not ('\t' or '\n' or '\r'))
            {
                diagnostics.Error(ConfigCode.YamlSyntax, source.Span(i, 1),
                    $"The control character U+{(int)source.Text[i]:X4} cannot stand in YAML. Is this a text file?");
                return true;
            }
        }

        return false;
    }

    public static SourceSpan? IndentingTab(SourceText source, int line)
    {
        var start = source.StartOfLine(line);
        var rest = source.Text.AsSpan(start);
        var indent = rest.IndexOfAnyExcept(' ', '\t');
        var tab = indent < 0 || rest[indent] is '#' or '\r' or '\n' ? -1 : rest[..indent].IndexOf('\t');
        return tab < 0 ? null : source.Span(start + tab, 1);
    }

    /// <summary>What a scalar that was meant as "key: value" lacks, as a sentence that follows another.</summary>
    public static string ColonHint(string text) =>
        text.Contains('：') ? " Write ':' and a space, not the full-width '：'."
        : text.IndexOf(':') is > 0 and var colon && colon + 1 < text.Length && text[colon + 1] != ' '
            ? " A space must follow the colon."
        : text.Contains('=') ? " Write 'key: value', not 'key = value'."
        : "";

    public static void Report(SourceSpan at, string parserMessage, SourceSpan? openBracket, DiagnosticBag diagnostics)
    {
        // The parser looks ahead, so the place where it gives up says little about a tab or a bracket.
        var tab = Enumerable.Range(1, at.Source.LineCount)
            .Select(line => IndentingTab(at.Source, line)).FirstOrDefault(found => found is not null);
        if (openBracket is null && tab is not null)
        {
            diagnostics.Error(ConfigCode.TabIndentation, tab.Value, TabMessage);
            return;
        }

        var (span, message) = Explain(at, parserMessage, openBracket ?? UnclosedBracket(at.Source));
        diagnostics.Error(ConfigCode.YamlSyntax, span, message);
    }

    private static (SourceSpan Span, string Message) Explain(
        SourceSpan at, string parserMessage, SourceSpan? openBracket)
    {
        bool Says(string words) => parserMessage.Contains(words, StringComparison.OrdinalIgnoreCase);

        if (Says("escape") || Says("hexadecimal"))
        {
            return (at, "A backslash has a meaning between double quotes. Use single quotes, or '/' in a path.");
        }

        if (Says("quoted scalar"))
        {
            return (at, "A quote that opens here is not closed on its line.");
        }

        if (openBracket is { } bracket)
        {
            var (open, close) = bracket.Source.Text.AsSpan(bracket.Start).StartsWith('[') ? ('[', ']') : ('{', '}');
            return (bracket, $"This '{open}' lacks its '{close}', or a comma between two of its items.");
        }

        // The parser notices a missing colon only on the next line that has one.
        if ((LineWithoutColon(at.Source, at.Line) ?? LineWithoutColon(at.Source, LineAbove(at))) is { } line)
        {
            return (line, $"This line is not of the form 'key: value'.{ColonHint(line.Text)}");
        }

        if (Says("cannot start any token"))
        {
            return (at, "A value cannot start with this character. Put the value in quotes.");
        }

        return (at, "This cannot be read as YAML. Keys of one section must be indented alike, a key with a value can "
            + "have no lines indented below it, and a value that holds ': ' or a bracket needs quotes.");
    }

    private static SourceSpan? UnclosedBracket(SourceText source)
    {
        Stack<int> open = [];
        for (var line = 1; line <= source.LineCount; line++)
        {
            var text = source.LineText(line).Split(" #")[0];
            for (var i = 0; i < text.Length && text[0] != '#'; i++)
            {
                if (text[i] is '[' or '{')
                {
                    open.Push(source.StartOfLine(line) + i);
                }
                else if (text[i] is ']' or '}')
                {
                    open.TryPop(out _);
                }
            }
        }

        return open.TryPeek(out var offset) ? source.Span(offset, 1) : null;
    }

    private static int LineAbove(SourceSpan at)
    {
        var line = at.Line - 1;
        while (line > 0 && Content(at.Source, line).Length == 0)
        {
            line--;
        }

        return line;
    }

    private static SourceSpan? LineWithoutColon(SourceText source, int line)
    {
        var content = line > 0 ? Content(source, line) : "";
        return content.Length == 0 || !char.IsLetter(content[0]) || content.EndsWith(':') || content.Contains(": ")
            ? null
            : source.Span(source.Text.IndexOf(content, source.StartOfLine(line), StringComparison.Ordinal),
                content.Length);
    }

    private static string Content(SourceText source, int line) => source.LineText(line).Split('#')[0].Trim();
}
