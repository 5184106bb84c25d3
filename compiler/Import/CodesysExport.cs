using System.Text.RegularExpressions;
using Takt.Diagnostics;

namespace Takt.Compiler.Import;

/// <summary>
/// Reads a CoDeSys 2.3 or TwinCAT 2 export. It is Structured Text already, but for the sections between its POUs and
/// for bodies in other languages.
/// </summary>
internal sealed partial class CodesysExport(SourceText file, DiagnosticBag diagnostics)
{
    private readonly string _text = file.Text;
    private readonly Extract _code = new(file);
    private int _copied;
    private bool _commentsNest = true;
    private bool _isAtBody;
    private (string Name, string Closer)? _open;

    [GeneratedRegex(@"\G\w+")]
    private static partial Regex Word { get; }

    [GeneratedRegex(@"\G\w+[ \t]*:(?!=)")]
    private static partial Regex Label { get; }

    [GeneratedRegex(@"\G(?:_(?<name>LD|FBD|CFC|IL|SFC)_BODY\b|(?<chart>INITIAL_STEP)[ \t]+\w"
        + @"|(?:LDN?|STN?|CAL(?:CN?)?|JMPCN?)[ \t]+(?:[\w%'-]|\.\w)|JMP[ \t]+\w+[ \t]*\r?\n)", RegexOptions.IgnoreCase)]
    private static partial Regex OtherLanguage { get; }

    // Everything that these give is built in, or is only there for the editor.
    [GeneratedRegex(@"^(standard|iecsfc|syslibcallback)\.", RegexOptions.IgnoreCase)]
    private static partial Regex NeedlessLibrary { get; }

    [GeneratedRegex(@"\bEND_TASK\b|\{event_task\s*:\s*'[^']*',\s*'[^']*',\s*'[^']")]
    private static partial Regex TaskOrEventCall { get; }

    [GeneratedRegex(@"_SYMBOLIC_NAME\s*:\s*'[^']")]
    private static partial Regex NamedChannel { get; }

    public static SourceText? Import(SourceText file, DiagnosticBag diagnostics) =>
        new CodesysExport(file, diagnostics).Import();

    private SourceText? Import()
    {
        var errorsBefore = diagnostics.ErrorCount;
        for (var i = 0; i < _text.Length;)
        {
            i = char.IsWhiteSpace(_text[i]) ? i + 1
                : StText.SkipRemark(_text, i, _commentsNest) is var end && end > i ? ReadRemark(i, end)
                : char.IsLetter(_text[i]) || _text[i] == '_' ? ReadWord(file.Span(i, WordAt(i).Length))
                : StText.SkipStringOrCharacter(_text, i);
        }

        Drop(_text.Length, _text.Length);
        return diagnostics.ErrorCount == errorsBefore ? _code.ToSource() : null;
    }

    private string WordAt(int start) => Word.Match(_text, start).Value;

    private int ReadRemark(int start, int end)
    {
        var remark = _text.AsSpan(start..end);
        if (remark.StartsWith("(* @NESTEDCOMMENTS"))
        {
            _commentsNest = !remark.Contains("'No'", StringComparison.OrdinalIgnoreCase);
        }
        else if (remark.StartsWith("(* @END_DECLARATION"))
        {
            _isAtBody = _open is not null;
        }
        else if (!_commentsNest && remark is ['(', '*', .., '*', ')'])
        {
            Drop(start, end);
        }

        return end;
    }

    private int ReadWord(SourceSpan word)
    {
        var keyword = word.Text.ToUpperInvariant();
        if (_open is var (name, closer))
        {
            if (_isAtBody && OtherLanguage.Match(_text, word.Start) is { Success: true, Groups: var groups })
            {
                var language = groups["name"].Success ? groups["name"].Value : groups["chart"].Success ? "SFC" : "IL";
                diagnostics.OtherLanguage(word, name, language);
                (_open, _isAtBody) = (null, false);
                return EndOfSection(word, closer);
            }

            _isAtBody = _isAtBody && Label.IsMatch(_text, word.Start);
            _open = keyword == closer ? null : _open;
            return word.End;
        }

        if (keyword is "PROGRAM" or "FUNCTION" or "FUNCTION_BLOCK" or "ACTION" or "TYPE" or "CONFIGURATION")
        {
            (_open, _isAtBody) = ((WordAt(StText.NextCode(_text, word.End)), $"END_{keyword}"), keyword == "ACTION");
        }
        else if (keyword.StartsWith("VAR_", StringComparison.Ordinal))
        {
            (_open, _isAtBody) = ((keyword, "END_VAR"), false);
        }
        else if (word.Column == 1 && CloserOfSection(keyword) is { } sectionCloser)
        {
            var end = EndOfSection(word, sectionCloser);
            WarnOfLoss(word, _text[word.End..end]);
            Drop(word.Start, end);
            return end;
        }

        return word.End;
    }

    private static string? CloserOfSection(string keyword) => keyword switch
    {
        "LIBRARY" or "RESOURCE" or "VISUALISATION" => $"END_{keyword}",
        "PLC_CONFIGURATION" => "PLC_END",
        ['_', ..] => $"_END{keyword}",
        _ => null,
    };

    // Quotes and comment marks need not pair up in a section, so only a line that starts with the closer ends it.
    private int EndOfSection(SourceSpan opener, string closer)
    {
        for (var line = opener.Line + 1; line <= file.LineCount; line++)
        {
            var text = file.LineText(line);
            var start = file.StartOfLine(line) + text.Length - text.AsSpan().TrimStart().Length;
            if (WordAt(start).Equals(closer, StringComparison.OrdinalIgnoreCase))
            {
                return start + closer.Length;
            }
        }

        diagnostics.SectionNotClosed(opener, closer);
        return _text.Length;
    }

    private void WarnOfLoss(SourceSpan opener, string content)
    {
        var title = content.TrimStart();
        title = title[..StText.LineEnd(title, 0)];
        switch (opener.Text.ToUpperInvariant())
        {
            case "LIBRARY" when title.Split('\\', '/')[^1] is var library && !NeedlessLibrary.IsMatch(library):
                diagnostics.Skipped(opener, $"The library '{library.Split(' ')[0]}'",
                    "An export holds none of its code. Export its POUs too, and add them under `libraries:`.");
                break;
            case "RESOURCE" when TaskOrEventCall.IsMatch(content):
                diagnostics.Skipped(opener, "The task configuration",
                    "Give `programs:` and `cycle:` in takt.yaml, or write a CONFIGURATION.");
                break;
            case "PLC_CONFIGURATION" when NamedChannel.IsMatch(content):
                diagnostics.Skipped(opener, "The PLC configuration", "Bind its variables under `io:` in takt.yaml.");
                break;
            case "VISUALISATION":
                diagnostics.Skipped(opener, $"The visualisation '{title.Split(' ', '\t')[0]}'",
                    "What its buttons and fields wrote must be set in another way.");
                break;
        }
    }

    private void Drop(int start, int end)
    {
        _code.Copy(file.Span(_copied, start - _copied));
        _code.Insert(" ");
        _copied = end;
    }
}
