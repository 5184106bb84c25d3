using System.Globalization;
using System.Text;

namespace Takt.Diagnostics;

/// <summary>Makes users' text safe to show in a terminal or a log, and measures it.</summary>
public static class TerminalText
{
    /// <summary>
    /// Spells out control and invisible characters, as in <c>&lt;U+001B&gt;</c>, so that text can neither steer the
    /// terminal nor forge a line. A tab becomes a space.
    /// </summary>
    public static string Neutralize(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var safe = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            var isHidden = Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            safe.Append(rune.Value == '\t' ? " " : isHidden ? $"<U+{rune.Value:X4}>" : rune.ToString());
        }

        return safe.ToString();
    }

    /// <summary>The columns that neutralised text takes: two for an East Asian character, none for an accent.</summary>
    public static int Width(string text)
    {
        var width = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            var isAccent = Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark;
            width += isAccent ? 0 : IsWide(rune.Value) ? 2 : 1;
        }

        return width;
    }

    private static bool IsWide(int code) => code is (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF)
        or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) or (>= 0xFE30 and <= 0xFE6F)
        or (>= 0xFF00 and <= 0xFF60) or (>= 0xFFE0 and <= 0xFFE6) or (>= 0x1F300 and <= 0x1FAFF)
        or (>= 0x20000 and <= 0x3FFFD);
}
