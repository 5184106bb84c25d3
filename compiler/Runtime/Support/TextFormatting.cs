using System.Runtime.InteropServices;
using Takt.Compiler.Layout;

namespace Takt.Compiler.Support;

/// <summary>The conversions of elementary values to STRING.</summary>
public static class TextFormatting
{
    private const int LongestLiteral = 64;

    public static void FromInteger(Text result, long value, TypeKind kind, int size)
    {
        Span<byte> buffer = stackalloc byte[LongestLiteral];
        var writer = new LiteralWriter(buffer);
        switch (kind)
        {
            case TypeKind.Bool:
                writer.Text(value != 0 ? "TRUE" : "FALSE");
                break;
            case TypeKind.Signed:
                writer.Signed(value);
                break;
            case TypeKind.Duration or TypeKind.Date or TypeKind.TimeOfDay or TypeKind.DateAndTime:
                TimeLiterals.Write(ref writer, kind, isLong: size == sizeof(long), value);
                break;
            case TypeKind.Character when size == 1:
                result.Set([(byte)value]);
                return;
            case TypeKind.Character:
                result.Set(
                    buffer[..(System.Text.Rune.TryCreate((int)value, out var rune) ? rune.EncodeToUtf8(buffer) : 0)]);
                return;
            default:
                writer.Unsigned((ulong)value);
                break;
        }

        result.Set(buffer[..writer.Length]);
    }

    public static void FromReal(Text result, double value, int size)
    {
        Span<byte> buffer = stackalloc byte[LongestLiteral];
        var writer = new LiteralWriter(buffer);
        var single = (float)value;
        writer.Real(size == sizeof(float)
            ? MemoryMarshal.AsBytes(new ReadOnlySpan<float>(in single))
            : MemoryMarshal.AsBytes(new ReadOnlySpan<double>(in value)));
        var digits = buffer[..writer.Length];
        result.Set(digits, double.IsFinite(value) && !digits.ContainsAny(".E"u8) ? ".0"u8 : default);
    }

    /// <summary>.NET builds its tables for numbers on first use, which must not be within a scan.</summary>
    internal static unsafe void WarmUp()
    {
        var bytes = stackalloc byte[LongestLiteral + 1];
        var text = new Text(bytes, LongestLiteral, 1);
        foreach (var size in (ReadOnlySpan<int>)[sizeof(float), sizeof(double)])
        {
            foreach (var value in (ReadOnlySpan<double>)[-1.5e-30, 1e30, double.NaN, double.NegativeInfinity])
            {
                FromReal(text, value, size);
                TextParsing.ToReal(text, size);
            }

            foreach (var kind in Enum.GetValues<TypeKind>())
            {
                FromInteger(text, size == sizeof(long) ? -1 : 1, kind, size);
                TextParsing.ToInteger(text, kind, size);
            }
        }
    }
}
