namespace Takt.Diagnostics;

/// <summary>Writes diagnostics for a terminal: the heading, the source line and a caret.</summary>
public static class DiagnosticRenderer
{
    public static void Write(TextWriter writer, IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            writer.WriteLine(diagnostic);
            writer.WriteLine("    " + diagnostic.Span.Source.LineText(diagnostic.Span.Line));
            writer.WriteLine(new string(' ', diagnostic.Span.Column + 3) + "^");
        }
    }
}
