namespace Takt.Diagnostics;

public enum Severity
{
    Warning,
    Error,
}

/// <summary>
/// One mistake in a project. <paramref name="Code"/> is stable, and shown as TK0123: 1-99 files and projects,
/// 100-199 syntax, 200-599 meaning, 600-699 code generation, 1000-1499 takt.yaml and drive profiles.
/// </summary>
public sealed record Diagnostic(Severity Severity, int Code, SourceSpan Span, string Message)
{
    public string Id => $"TK{Code:D4}";

    public override string ToString() =>
        $"{Span}: {(Severity == Severity.Error ? "error" : "warning")} {Id}: {Message}";
}
