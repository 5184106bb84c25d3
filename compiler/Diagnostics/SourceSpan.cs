namespace Takt.Diagnostics;

/// <summary>A stretch of a file, in UTF-16 code units.</summary>
public readonly record struct SourceSpan(SourceText Source, int Start, int Length)
{
    public int End => Start + Length;

    /// <summary>The same stretch in the file as saved, which is where lines and columns count.</summary>
    public SourceSpan Saved => Source.Extract?.InSaved(Start, Length) ?? this;

    public int Line => Source.Saved.LineOf(Saved.Start);

    public int Column => Saved.Start - Source.Saved.StartOfLine(Line) + 1;

    public string Text => Source.Text.Substring(Start, Length);

    public SourceSpan Through(SourceSpan last) => new(Source, Start, last.End - Start);

    public override string ToString() => $"{Source.Path}({Line},{Column})";
}
