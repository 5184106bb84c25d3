namespace Takt.Engine.Tracing;

/// <summary>A trace that cannot be started. The message is for the user.</summary>
public sealed class TraceException(string message) : Exception(message);

/// <summary>How a trace ended.</summary>
/// <param name="Rows">The scans that were recorded.</param>
/// <param name="DroppedRows">The scans that found the ring full.</param>
/// <param name="WriteFailed">The file is incomplete because the system refused a write.</param>
/// <param name="Problem">Either loss in words, which the user must be shown; null if the trace is whole.</param>
public sealed record TraceResult(long Rows, long DroppedRows, bool WriteFailed, string? Problem);
