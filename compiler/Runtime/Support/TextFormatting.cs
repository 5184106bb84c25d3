using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Takt.Compiler.Layout;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Takt.Compiler.Support;

/// <summary>
/// The conversions of elementary values to STRING. Each has room for <see cref="LongestLiteral"/> bytes, gives the
/// length, and sets no terminator.
/// </summary>
public static unsafe partial class TextFormatting
{
    internal const int LongestLiteral = 64;

    [MethodImpl(NoInlining)]
    public static int WriteInteger(byte* target, long value, TypeKind kind, int size)
    {
        switch (kind)
        {
            case TypeKind.Signed when value < 0:
                *target = (byte)'-';
                return 1 + DecimalText.WriteWhole(target + 1, unchecked((ulong)-value));
            case TypeKind.Duration when size == sizeof(uint) && value > 0:
                return WriteTime(target, (uint)value);
            case TypeKind.Duration or TypeKind.Date or TypeKind.TimeOfDay or TypeKind.DateAndTime:
                return WriteAnyTime(target, value, kind, size);
            case TypeKind.Bool:
                return WriteWord(target, value != 0 ? "TRUE"u8 : "FALSE"u8);
            default:
                return DecimalText.WriteWhole(target, (ulong)value);
        }
    }

    [MethodImpl(NoInlining)]
    public static int WriteReal(byte* target, double value, int size) =>
        DecimalText.TryWrite(target, value, size) is > 0 and var length ? length : WriteAnyReal(target, value, size);

    /// <summary>.NET builds its tables for numbers on first use, which must not be within a scan.</summary>
    internal static void WarmUp()
    {
        var text = stackalloc byte[LongestLiteral];
        foreach (var size in (ReadOnlySpan<int>)[sizeof(float), sizeof(double)])
        {
            foreach (var value in (ReadOnlySpan<double>)[-1.5e-30, 1e30, double.NaN, double.NegativeInfinity])
            {
                TextParsing.ReadReal(text, WriteReal(text, value, size), size);
            }

            foreach (var kind in Enum.GetValues<TypeKind>())
            {
                var length = WriteInteger(text, size == sizeof(long) ? -1 : 1, kind, size);
                TextParsing.ReadInteger(text, length, kind, size);
            }
        }
    }

    private static int WriteTime(byte* target, uint milliseconds)
    {
        var length = WriteWord(target, "T#"u8);
        length += WritePart(target + length, milliseconds / 86_400_000, "d"u8);
        length += WritePart(target + length, milliseconds / 3_600_000 % 24, "h"u8);
        length += WritePart(target + length, milliseconds / 60_000 % 60, "m"u8);
        length += WritePart(target + length, milliseconds / 1000 % 60, "s"u8);
        return length + WritePart(target + length, milliseconds % 1000, "ms"u8);
    }

    [MethodImpl(AggressiveInlining)]
    private static int WritePart(byte* target, uint count, ReadOnlySpan<byte> unit)
    {
        if (count == 0)
        {
            return 0;
        }

        var digits = DecimalText.WriteWhole(target, count);
        return digits + WriteWord(target + digits, unit);
    }

    [MethodImpl(AggressiveInlining)]
    private static int WriteWord(byte* target, ReadOnlySpan<byte> word)
    {
        word.CopyTo(new Span<byte>(target, word.Length));
        return word.Length;
    }

    [MethodImpl(NoInlining)]
    private static int WriteAnyTime(byte* target, long value, TypeKind kind, int size)
    {
        var writer = new LiteralWriter(new Span<byte>(target, LongestLiteral));
        TimeLiterals.Write(ref writer, kind, isLong: size == sizeof(long), value);
        return writer.Length;
    }

    [MethodImpl(NoInlining)]
    private static int WriteAnyReal(byte* target, double value, int size)
    {
        var writer = new LiteralWriter(new Span<byte>(target, LongestLiteral));
        var single = (float)value;
        writer.Real(size == sizeof(float)
            ? MemoryMarshal.AsBytes(new ReadOnlySpan<float>(in single))
            : MemoryMarshal.AsBytes(new ReadOnlySpan<double>(in value)));
        var isWhole = double.IsFinite(value) && !new ReadOnlySpan<byte>(target, writer.Length).ContainsAny(".E"u8);
        return writer.Length + (isWhole ? WriteWord(target + writer.Length, ".0"u8) : 0);
    }
}
