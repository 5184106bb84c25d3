namespace Takt.Diagnostics;

/// <summary>A stretch of a file, in UTF-16 code units.</summary>
public readonly record struct SourceSpan(SourceText Source, int Start, int Length)
{
    public int End => Start + Length;

    public int Line => Source.LineOf(Start);

    public int Column => Start - Source.StartOfLine(Line) + 1;

    public string Text => Source.Text.Substring(Start, Length);

    public SourceSpan Through(SourceSpan last) => new(Source, Start, last.End - Start);

    public override string ToString() => $"{Source.Path}({Line},{Column})";
}
