using System.Buffers;
using System.Globalization;
using System.Text;
using Takt.Compiler.Layout;

namespace Takt.Engine.Tracing;

/// <summary>Writes a row a scan, quoted as in RFC 4180, with each value as <c>--print</c> shows it.</summary>
internal sealed class CsvTraceWriter : ITraceWriter
{
    private const int FlushSize = 64 * 1024;
    private const int LongestNumber = 64;

    // Spreadsheets in much of Europe split at semicolons, which would start a new cell in the middle of a string.
    private static readonly SearchValues<byte> NeedQuotes = SearchValues.Create(",;\"\r\n\t"u8);

    private readonly TraceFile _file;
    private readonly TypeLayout[] _types;
    private readonly byte[] _cell;
    private readonly byte[] _buffer;
    private int _length;

    public CsvTraceWriter(TraceFile file, Signal[] signals)
    {
        _file = file;
        _types = Array.ConvertAll(signals, signal => signal.Type);
        _cell = new byte[_types.Max(LongestText)];
        var names = Array.ConvertAll(signals, signal => Encoding.UTF8.GetBytes(Defuse(signal.Name)));
        var longestLine = LongestNumber + _types.Sum(LongestText) + names.Sum(name => name.Length + 2);
        _buffer = new byte[FlushSize + (2 * longestLine)];

        WarmUp();
        Append("time_s"u8);
        Array.ForEach(names, name => AppendCell(name));
        Append("\n"u8);
        Flush();
    }

    public void Write(long nanoseconds, ReadOnlySpan<byte> values)
    {
        AppendRow(nanoseconds, values);
        if (_length >= FlushSize)
        {
            Flush();
        }
    }

    public void Flush()
    {
        // A thread allocates when it first looks up its culture, so let that be in its first, empty drain.
        _ = NumberFormatInfo.CurrentInfo;
        _file.Append(_buffer.AsSpan(0, _length));
        _length = 0;
    }

    public void Complete(long droppedRows) => Flush();

    /// <summary>A spreadsheet runs a cell that starts like a formula. A string starts with a quote.</summary>
    private static string Defuse(string name) =>
        name.TrimStart() is ['=' or '+' or '-' or '@', ..] || name is ['\t' or '\r', ..] ? "'" + name : name;

    /// <summary>A byte of a string takes at most three as an escape.</summary>
    private static int LongestText(TypeLayout type) => LongestNumber + (3 * type.Size)
        + type.EnumValues.Select(value => Encoding.UTF8.GetByteCount(value.Name)).DefaultIfEmpty().Max();

    /// <summary>Formatting sets up its tables and symbols on first use, which must not happen in the cycle.</summary>
    private void WarmUp()
    {
        foreach (var real in (double[])[-1.5e300, double.NaN, double.PositiveInfinity, double.NegativeInfinity])
        {
            real.TryFormat(_cell, out _, default, null);
        }

        AppendRow(1, Enumerable.Repeat((byte)'"', _types.Sum(type => type.Size)).ToArray());
        _length = 0;
    }

    private void AppendRow(long nanoseconds, ReadOnlySpan<byte> values)
    {
        AppendSeconds(nanoseconds);
        foreach (var type in _types)
        {
            ValueText.TryFormat(type, values, _cell, out var length);
            AppendCell(_cell.AsSpan(0, length));
            values = values[type.Size..];
        }

        Append("\n"u8);
    }

    /// <summary>From integers, so it is exact: three decimals, or six or nine where the time needs them.</summary>
    private void AppendSeconds(long nanoseconds)
    {
        var (seconds, fraction) = Math.DivRem(nanoseconds, 1_000_000_000);
        seconds.TryFormat(_buffer.AsSpan(_length), out var written, default, null);
        _length += written;
        Append("."u8);
        fraction.TryFormat(_buffer.AsSpan(_length), out _, "D9", null);
        _length += fraction % 1_000_000 == 0 ? 3 : fraction % 1000 == 0 ? 6 : 9;
    }

    private void AppendCell(ReadOnlySpan<byte> text)
    {
        Append(","u8);
        if (!text.ContainsAny(NeedQuotes))
        {
            Append(text);
            return;
        }

        Append("\""u8);
        for (int quote; (quote = text.IndexOf((byte)'"')) >= 0; text = text[(quote + 1)..])
        {
            Append(text[..quote]);
            Append("\"\""u8);
        }

        Append(text);
        Append("\""u8);
    }

    private void Append(ReadOnlySpan<byte> text)
    {
        text.CopyTo(_buffer.AsSpan(_length));
        _length += text.Length;
    }
}
