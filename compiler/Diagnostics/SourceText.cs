namespace Takt.Diagnostics;

/// <summary>The decoded text of one file, with the path that messages show for it.</summary>
public sealed class SourceText(string path, string text)
{
    private int[]? _lineStarts;

    public string Path { get; } = path;

    public string Text { get; } = text;

    /// <summary>The name that qualifies the file's globals, as in GVL.speed.</summary>
    public string Name { get; init; } = System.IO.Path.GetFileNameWithoutExtension(path);

    /// <summary>The file as the user sees it, of which an imported text is only a part.</summary>
    public SourceText Saved => Extract?.Saved ?? this;

    internal Extract? Extract { get; init; }

    public int LineCount => LineStarts.Length;

    private int[] LineStarts => _lineStarts ??= FindLineStarts(Text);

    public SourceSpan Span(int start, int length) => new(this, start, length);

    /// <summary>The line, counted from 1, that holds the character at <paramref name="offset"/>.</summary>
    public int LineOf(int offset)
    {
        var index = Array.BinarySearch(LineStarts, offset);
        return index >= 0 ? index + 1 : ~index;
    }

    public int StartOfLine(int line) => LineStarts[line - 1];

    public string LineText(int line)
    {
        var end = line < LineCount ? LineStarts[line] : Text.Length;
        return Text[StartOfLine(line)..end].TrimEnd('\r', '\n');
    }

    private static int[] FindLineStarts(string text)
    {
        List<int> starts = [0];
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && (i + 1 == text.Length || text[i + 1] != '\n')))
            {
                starts.Add(i + 1);
            }
        }

        return [.. starts];
    }
}
