using Takt.Diagnostics;

namespace Takt.Compiler.Import;

/// <summary>Gets the Structured Text out of a file, whichever tool saved it.</summary>
public static class SourceFile
{
    public static bool IsSource(string path) => ImporterFor(path) is not null;

    /// <summary>Returns null after reporting why the file cannot be compiled.</summary>
    public static SourceText? Read(string path, DiagnosticBag diagnostics, string? encoding = null) =>
        SourceReader.Read(path, diagnostics, encoding, ImporterFor(path));

    private static Importer? ImporterFor(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".ST" => (saved, _) => saved,
        ".EXP" => CodesysExport.Import,
        ".TCPOU" or ".TCDUT" or ".TCGVL" or ".TCIO" => TwinCatFile.Import,
        _ => null,
    };
}
