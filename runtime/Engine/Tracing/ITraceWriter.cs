namespace Takt.Engine.Tracing;

/// <summary>A trace format. Only <see cref="Complete"/> may allocate.</summary>
internal interface ITraceWriter
{
    /// <summary>Takes one scan: the raw values of the signals, one after the other.</summary>
    void Write(long nanoseconds, ReadOnlySpan<byte> values);

    /// <summary>Hands what it can to the system, so that a trace can be followed while it grows.</summary>
    void Flush();

    void Complete(long droppedRows);
}
