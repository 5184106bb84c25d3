using System.Text;

namespace Takt.Diagnostics;

/// <summary>Puts a text together from parts of a saved file, and remembers where each part stood.</summary>
public sealed class Extract(SourceText saved)
{
    private readonly StringBuilder _text = new();
    private readonly List<int> _starts = [];
    private readonly List<(int Length, SourceSpan Saved)> _parts = [];

    public SourceText Saved => saved;

    public void Copy(SourceSpan part) => Replace(part, part.Text);

    /// <summary>Adds text that the file only implies. It counts as standing right after the last part.</summary>
    public void Insert(string text) => Replace(saved.Span(_parts is [.., var last] ? last.Saved.End : 0, 0), text);

    public void Replace(SourceSpan part, string text)
    {
        if (text.Length > 0)
        {
            _starts.Add(_text.Length);
            _parts.Add((text.Length, part));
            _text.Append(text);
        }
    }

    public SourceText ToSource(string? name = null) =>
        new(saved.Path, _text.ToString()) { Extract = this, Name = name ?? saved.Name };

    internal SourceSpan InSaved(int start, int length)
    {
        var from = SavedOffset(PartAt(start), start);
        var to = length == 0 ? from : SavedOffset(PartAt(start + length - 1), start + length);
        return saved.Span(from, Math.Max(0, to - from));
    }

    private int PartAt(int offset) => _starts.BinarySearch(offset) is var index && index >= 0 ? index : ~index - 1;

    private int SavedOffset(int index, int offset)
    {
        if (index < 0)
        {
            return 0;
        }

        var ((length, place), within) = (_parts[index], offset - _starts[index]);
        return within >= length ? place.End : place.Start + Math.Min(within, place.Length);
    }
}
