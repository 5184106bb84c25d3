using System.Runtime.InteropServices;
using System.Text;
using Takt.Compiler.Layout;

namespace Takt.Engine.Tracing;

/// <summary>Gathers each signal's envelope during the run, and draws them at its end.</summary>
internal sealed class SvgTraceWriter(TraceFile file, Signal[] signals) : ITraceWriter
{
    public const int MostSignals = 256;

    private readonly Envelope[] _envelopes = Array.ConvertAll(signals, _ => new Envelope());
    private double _firstSeconds = double.NaN;
    private double _lastSeconds;

    public void Write(long nanoseconds, ReadOnlySpan<byte> values)
    {
        _lastSeconds = nanoseconds / 1e9;
        _firstSeconds = double.IsNaN(_firstSeconds) ? _lastSeconds : _firstSeconds;
        for (var i = 0; i < signals.Length; i++)
        {
            var type = signals[i].Type;
            _envelopes[i].Add(_lastSeconds, Number(type, values));
            values = values[type.Size..];
        }
    }

    public void Flush()
    {
    }

    public void Complete(long droppedRows)
    {
        var curves = signals.Zip(_envelopes, (signal, envelope) => new Curve(signal, envelope.Points())).ToList();
        var notes = signals.Zip(_envelopes)
            .Where(pair => pair.Second.Skipped > 0)
            .Select(pair => $"Not drawn: {pair.Second.Skipped} NaN or infinite values of {pair.First.Name}")
            .Concat(droppedRows > 0 ? [$"{droppedRows} scans are missing, because recording fell behind"] : []);
        var start = double.IsNaN(_firstSeconds) ? 0 : _firstSeconds;
        var time = new Scale(start, _lastSeconds > start ? _lastSeconds : start + 1);
        file.Append(Encoding.UTF8.GetBytes(SvgPlot.Draw(Panel.Arrange(curves), time, [.. notes])));
    }

    /// <summary>The value as it is plotted; times and dates are in seconds.</summary>
    private static double Number(TypeLayout type, ReadOnlySpan<byte> value) => type.Kind switch
    {
        TypeKind.Bool => value[0] != 0 ? 1 : 0,
        TypeKind.Real when type.Size == sizeof(float) => MemoryMarshal.Read<float>(value),
        TypeKind.Real => MemoryMarshal.Read<double>(value),
        TypeKind.Unsigned or TypeKind.BitString => (ulong)ValueText.ReadInteger(type, value),
        TypeKind.Duration or TypeKind.TimeOfDay => ValueText.ReadInteger(type, value) / (type.Size == 8 ? 1e9 : 1e3),
        TypeKind.Date or TypeKind.DateAndTime => ValueText.ReadInteger(type, value) / (type.Size == 8 ? 1e9 : 1),
        _ => ValueText.ReadInteger(type, value),
    };
}
