namespace Takt.Diagnostics;

/// <summary>Steps over the comments, pragmas and strings of Structured Text that has not been parsed.</summary>
public static class StText
{
    /// <summary>The end of the comment or pragma that opens at <paramref name="start"/>, else that offset.</summary>
    public static int SkipRemark(string text, int start, bool commentsNest = true) => text.AsSpan(start) switch
    {
        ['/', '/', ..] => LineEnd(text, start),
        ['{', ..] => text.IndexOf('}', start) is >= 0 and var close ? close + 1 : text.Length,
        ['(' or '/', '*', ..] => CommentEnd(text, start, commentsNest),
        _ => start,
    };

    /// <summary>The end of the string that opens at <paramref name="start"/>, else the next offset.</summary>
    public static int SkipStringOrCharacter(string text, int start)
    {
        if (text[start] is not ('\'' or '"'))
        {
            return start + 1;
        }

        var i = start + 1;
        while (i < text.Length && text[i] != text[start] && text[i] is not ('\r' or '\n'))
        {
            i += text[i] == '$' ? 2 : 1;
        }

        return Math.Min(text.Length, i < text.Length && text[i] == text[start] ? i + 1 : i);
    }

    /// <summary>The first offset from <paramref name="start"/> on that is neither space nor remark.</summary>
    public static int NextCode(string text, int start)
    {
        while (start < text.Length)
        {
            var next = char.IsWhiteSpace(text[start]) ? start + 1 : SkipRemark(text, start);
            if (next == start)
            {
                break;
            }

            start = next;
        }

        return start;
    }

    public static int LineEnd(string text, int start) =>
        text.AsSpan(start).IndexOfAny('\r', '\n') is >= 0 and var length ? start + length : text.Length;

    private static int CommentEnd(string text, int start, bool nests)
    {
        var (opener, closer, depth) = (text[start], text[start] == '(' ? ')' : '/', 1);
        for (var i = start + 2; i + 1 < text.Length; i++)
        {
            var step = text[i] == '*' && text[i + 1] == closer ? -1
                : nests && text[i] == opener && text[i + 1] == '*' ? 1
                : 0;
            (depth, i) = (depth + step, i + Math.Abs(step));
            if (depth == 0)
            {
                return i + 1;
            }
        }

        return text.Length;
    }
}
