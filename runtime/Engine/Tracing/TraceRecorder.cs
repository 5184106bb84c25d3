using System.Runtime.InteropServices;
using Takt.Compiler.Layout;

namespace Takt.Engine.Tracing;

/// <summary>
/// Records signals to a CSV or SVG file. The scan thread calls <see cref="Sample"/>, and one thread at a time calls
/// <see cref="Drain"/>; they share a ring with no lock, and neither allocates.
/// </summary>
public sealed unsafe class TraceRecorder : IDisposable
{
    public const int MostBytesPerRow = 64 * 1024;

    private const int RingBytes = 4 * 1024 * 1024;
    private const int MostRingRows = 16 * 1024;

    private readonly string _path;
    private readonly Signal[] _signals;
    private readonly TraceFile _file;
    private readonly ITraceWriter _writer;
    private readonly byte[] _ring;
    private readonly int _rowSize;
    private long _sampled;
    private long _drained;
    private long _dropped;
    private long _firstDropNanoseconds;
    private TraceResult? _result;

    private TraceRecorder(string path, Signal[] signals, bool isDrawing)
    {
        _path = path;
        _signals = signals;
        _rowSize = sizeof(long) + signals.Sum(signal => signal.Type.Size);
        Capacity = Math.Min(MostRingRows, RingBytes / _rowSize);
        _ring = new byte[Capacity * _rowSize];

        // Touching each page now keeps page faults out of the cycle.
        Array.Fill(_ring, byte.MaxValue);
        _file = new TraceFile(path);
        _writer = isDrawing ? new SvgTraceWriter(_file, signals) : new CsvTraceWriter(_file, signals);
    }

    /// <summary>The rows that the ring holds.</summary>
    public int Capacity { get; }

    /// <summary>The next <see cref="Sample"/> would be dropped. In virtual time, drain first.</summary>
    public bool IsFull => _sampled - Volatile.Read(ref _drained) >= Capacity;

    public long DroppedRows => Volatile.Read(ref _dropped);

    /// <summary>The system has refused a write, and the file no longer grows.</summary>
    public bool WriteFailed => _file.HasFailed;

    /// <summary>Checks the signals and opens the file, whose extension picks the format.</summary>
    /// <exception cref="TraceException">The trace cannot be made.</exception>
    public static TraceRecorder Create(string path, IReadOnlyList<Signal> signals)
    {
        var isDrawing = path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
        if (!isDrawing && !path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            throw new TraceException($"The name of the trace '{path}' must end in .csv (a table) or .svg (a plot).");
        }

        Check(signals, isDrawing);
        var recorder = new TraceRecorder(path, [.. signals], isDrawing);
        if (recorder.WriteFailed)
        {
            recorder._file.Dispose();
            throw new TraceException($"Cannot write the trace '{path}': {recorder._file.Failure}.");
        }

        return recorder;
    }

    /// <summary>Copies the signals as they are now, or counts the row as dropped if the ring is full.</summary>
    public void Sample(long nanoseconds)
    {
        if (IsFull)
        {
            _firstDropNanoseconds = _dropped == 0 ? nanoseconds : _firstDropNanoseconds;
            Volatile.Write(ref _dropped, _dropped + 1);
            return;
        }

        var row = Row(_sampled);
        MemoryMarshal.Write(row, nanoseconds);
        var offset = sizeof(long);
        foreach (var signal in _signals)
        {
            new ReadOnlySpan<byte>(signal.Source, signal.Type.Size).CopyTo(row[offset..]);
            if (signal.Bit is { } bit)
            {
                row[offset] = (byte)((row[offset] >> bit) & 1);
            }

            offset += signal.Type.Size;
        }

        Volatile.Write(ref _sampled, _sampled + 1);
    }

    /// <summary>
    /// Empties the ring into the file, and may block on the disk. A thread's first call allocates, so make that one
    /// before the first scan.
    /// </summary>
    public void Drain()
    {
        for (var end = Volatile.Read(ref _sampled); _drained < end; Volatile.Write(ref _drained, _drained + 1))
        {
            var row = Row(_drained);
            if (!WriteFailed)
            {
                _writer.Write(MemoryMarshal.Read<long>(row), row[sizeof(long)..]);
            }
        }

        _writer.Flush();
    }

    /// <summary>Finishes and closes the file. Call it once sampling and the draining thread have stopped.</summary>
    public TraceResult Complete()
    {
        if (_result is null)
        {
            Drain();
            _writer.Complete(_dropped);
            _file.Dispose();
            _result = new(_sampled, _dropped, WriteFailed, DescribeLosses());
        }

        return _result;
    }

    /// <summary>Keeps what was recorded when a run ends without <see cref="Complete"/>.</summary>
    public void Dispose() => Complete();

    private static void Check(IReadOnlyList<Signal> signals, bool isDrawing)
    {
        if (signals.Count == 0)
        {
            throw new TraceException("There is nothing to trace. Name a variable with --signal.");
        }

        if (isDrawing && signals.Count > SvgTraceWriter.MostSignals)
        {
            throw new TraceException(
                $"A plot holds at most {SvgTraceWriter.MostSignals} signals, not {signals.Count}. "
                + "Pick some with --signal, or trace to a .csv file.");
        }

        foreach (var signal in signals)
        {
            var advice = signal.Type.Kind switch
            {
                TypeKind.Array => "Name its elements one by one.",
                TypeKind.Struct or TypeKind.Block => "Name its members one by one.",
                TypeKind.String or TypeKind.WideString when isDrawing => "Text has no plot; trace it to a .csv file.",
                _ => null,
            };
            if (advice is not null)
            {
                throw new TraceException($"Cannot trace '{signal.Name}' of type {signal.Type.Name}. {advice}");
            }
        }

        if (signals.Sum(signal => (long)signal.Type.Size) is var size and > MostBytesPerRow)
        {
            throw new TraceException($"The signals take {size} bytes a scan; a trace holds at most {MostBytesPerRow}.");
        }
    }

    private Span<byte> Row(long number) => _ring.AsSpan((int)(number % Capacity) * _rowSize, _rowSize);

    private string? DescribeLosses()
    {
        var failure = WriteFailed ? $"The trace '{_path}' is incomplete: {_file.Failure}. " : "";
        var drops = _dropped == 0
            ? ""
            : $"The trace '{_path}' lacks {_dropped} of {_sampled + _dropped} scans, the first at "
                + $"{_firstDropNanoseconds / 1e9} s, because writing fell behind. "
                + "Trace fewer signals or use a faster disk.";
        return (failure + drops).TrimEnd() is { Length: > 0 } text ? text : null;
    }
}
