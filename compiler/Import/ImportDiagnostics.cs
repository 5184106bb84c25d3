using Takt.Diagnostics;

namespace Takt.Compiler.Import;

internal static class ImportDiagnostics
{
    public static void MalformedXml(this DiagnosticBag bag, SourceSpan span, string reason) =>
        bag.Error(20, span, $"This is not well-formed XML: {reason} Save the file again from TwinCAT.");

    public static void DocumentType(this DiagnosticBag bag, SourceSpan span) =>
        bag.Error(21, span, "A TwinCAT file has no DOCTYPE, and Takt reads none. Remove it.");

    public static void NotTwinCat(this DiagnosticBag bag, SourceSpan span, string reason) =>
        bag.Error(21, span, $"This is not a PLC object as TwinCAT 3 saves it: {reason}.");

    public static void OtherLanguage(this DiagnosticBag bag, SourceSpan span, string owner, string language) =>
        bag.Error(22, span, $"'{owner}' is written in {language}, and Takt runs only Structured Text. "
            + "Rewrite it in ST, or leave it out of the project.");

    public static void Skipped(this DiagnosticBag bag, SourceSpan span, string what, string remedy) =>
        bag.Warning(23, span, $"{what} is skipped. {remedy}");

    public static void SectionNotClosed(this DiagnosticBag bag, SourceSpan span, string closer) =>
        bag.Error(24, span, $"This section has no {closer}, so the file may be cut short. Export it again.");
}
