using System.Text.RegularExpressions;
using System.Xml;
using Takt.Diagnostics;

namespace Takt.Compiler.Import;

/// <summary>An XML element whose name and text are stretches of the file as saved.</summary>
internal sealed partial record XmlPart(string Tag, SourceSpan Span, SourceSpan? Name)
{
    // Deeper elements, the networks of a graphical body, are only checked for being well formed.
    private const int DeepestKept = 32;
    private const int DeepestNesting = 1000;

    public List<XmlPart> Children { get; } = [];

    public List<(SourceSpan Span, bool IsEscaped)> Texts { get; } = [];

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex PlaceInMessage { get; }

    public XmlPart? Child(string tag) => Children.Find(child => child.Tag == tag);

    /// <summary>The root element, or null after reporting why there is none.</summary>
    public static XmlPart? Read(SourceText file, DiagnosticBag diagnostics)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };
        try
        {
            using var reader = XmlReader.Create(new StringReader(file.Text), settings);
            return Read(reader, file, diagnostics);
        }
        catch (XmlException e)
        {
            if (e.LineNumber == 0 && file.Text.IndexOf("<!DOCTYPE", StringComparison.Ordinal) is >= 0 and var start)
            {
                diagnostics.DocumentType(file.Span(start, "<!DOCTYPE".Length));
            }
            else
            {
                var place = file.Span(Offset(file, e.LineNumber, e.LinePosition), 0);
                diagnostics.MalformedXml(place, PlaceInMessage.Replace(e.Message, ""));
            }

            return null;
        }
    }

    private static XmlPart? Read(XmlReader reader, SourceText file, DiagnosticBag diagnostics)
    {
        var open = new XmlPart[DeepestKept];
        var place = (IXmlLineInfo)reader;
        while (reader.Read())
        {
            var (start, depth) = (Offset(file, place.LineNumber, place.LinePosition), reader.Depth);
            if (depth > DeepestNesting)
            {
                diagnostics.NotTwinCat(file.Span(start, 0), $"it is nested more than {DeepestNesting} levels deep");
                return null;
            }

            if (reader.NodeType == XmlNodeType.Element && depth < DeepestKept)
            {
                var (tag, span) = (reader.LocalName, file.Span(start, reader.Name.Length));
                SourceSpan? name = reader.MoveToAttribute("Name") && reader.ReadAttributeValue()
                    ? Until(file, Offset(file, place.LineNumber, place.LinePosition), reader.QuoteChar.ToString())
                    : null;
                open[depth] = new(tag, span, name);
                open.ElementAtOrDefault(depth - 1)?.Children.Add(open[depth]);
            }
            else if (depth is > 0 and <= DeepestKept && reader.NodeType
                is XmlNodeType.CDATA or XmlNodeType.Text or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace)
            {
                var isEscaped = reader.NodeType != XmlNodeType.CDATA;
                open[depth - 1].Texts.Add((Until(file, start, isEscaped ? "<" : "]]>"), isEscaped));
            }
        }

        return open[0];
    }

    private static SourceSpan Until(SourceText file, int start, string closer) =>
        file.Span(start, Math.Max(0, file.Text.AsSpan(start).IndexOf(closer)));

    private static int Offset(SourceText file, int line, int column) =>
        Math.Min(file.Text.Length, file.StartOfLine(Math.Clamp(line, 1, file.LineCount)) + Math.Max(0, column - 1));
}
