namespace Takt.Diagnostics;

/// <summary>The one place where a user's file becomes text.</summary>
public static class SourceReader
{
    /// <summary>Returns null after reporting why the file cannot be read.</summary>
    public static SourceText? Read(string path, DiagnosticBag diagnostics)
    {
        try
        {
            return new SourceText(path, File.ReadAllText(path));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            diagnostics.Error(1, new SourceText(path, "").Span(0, 0), $"The file cannot be read: {e.Message}");
            return null;
        }
    }
}
