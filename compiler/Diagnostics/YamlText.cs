namespace Takt.Diagnostics;

/// <summary>Finds characters in YAML that has not been parsed, or cannot be.</summary>
internal static class YamlText
{
    private const int LongestHintedLine = 1000;

    public static bool IsYaml(string path) => Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML";

    /// <summary>The characters beyond ASCII that stand outside comments.</summary>
    public static IEnumerable<(int Offset, bool IsQuoted)> Foreign(string text)
    {
        var quote = '\0';
        for (var i = 0; i < text.Length; i++)
        {
            var opensWord = i == 0 || char.IsWhiteSpace(text[i - 1]);
            if (!char.IsAscii(text[i]))
            {
                yield return (i, quote != '\0');
            }
            else if (quote != '\0')
            {
                quote = text[i] == quote || text[i] == '\n' ? '\0' : quote;
            }
            else if (text[i] == '#' && opensWord)
            {
                i = StText.LineEnd(text, i);
            }
            else if (text[i] is '\'' or '"' && (opensWord || !char.IsLetterOrDigit(text[i - 1])))
            {
                quote = text[i];
            }
        }
    }

    /// <summary>
    /// YAML takes full-width punctuation for part of a word, so it shows as any kind of error, in any phase.
    /// </summary>
    public static Diagnostic WithPunctuationHint(Diagnostic error)
    {
        if (error.Span.Source is not { } source || !IsYaml(source.Path) || error.Message.Contains("full-width"))
        {
            return error;
        }

        var number = error.Span.Line;
        var end = number < source.LineCount ? source.StartOfLine(number + 1) : source.Text.Length;
        var line = end - source.StartOfLine(number) > LongestHintedLine ? "" : source.LineText(number);
        var typed = Foreign(line).Where(found => !found.IsQuoted).Select(found => line[found.Offset])
            .FirstOrDefault(character => FullWidth.Plain(character) != '\0');
        return typed == '\0' ? error : error with
        {
            Message = $"{error.Message} The '{typed}' on this line is full-width or typographic punctuation. "
                + $"Switch the keyboard to English and type {FullWidth.Plain(typed)}",
        };
    }
}
