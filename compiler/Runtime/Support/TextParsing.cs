using System.Globalization;
using System.Runtime.CompilerServices;
using Takt.Compiler.Layout;
using Takt.Compiler.Literals;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Takt.Compiler.Support;

/// <summary>
/// The conversions from STRING: each reads the literal at the start of the text, and gives 0 without one.
/// </summary>
public static partial class TextParsing
{
    [MethodImpl(NoInlining)]
    public static unsafe long ReadInteger(byte* text, int length, TypeKind kind, int size) =>
        IntegerIn(new ReadOnlySpan<byte>(text, length), kind, size);

    [MethodImpl(NoInlining)]
    public static unsafe double ReadReal(byte* text, int length, int size)
    {
        var bytes = new ReadOnlySpan<byte>(text, length);
        if (DecimalText.TryRead(bytes, size, out var value))
        {
            return value;
        }

        var literal = AfterTypeName(bytes);
        var reader = new LiteralReader(literal);
        var number = reader.Real();
        if (reader.Rest is [(byte)'_', ..] && !number.IsEmpty)
        {
            return RealWithUnderscores(literal, size);
        }

        if (reader.Rest is not [(byte)'#', ..] || number.Contains((byte)'.'))
        {
            return RealOf(number, size);
        }

        var whole = (double)new LiteralReader(literal).Integer();
        return size == sizeof(float) ? (float)whole : whole;
    }

    private static long IntegerIn(ReadOnlySpan<byte> text, TypeKind kind, int size)
    {
        var reader = new LiteralReader(AfterTypeName(text));
        var millisecond = size == sizeof(long) ? 1 : LiteralReader.Millisecond;
        var second = size == sizeof(long) ? 1 : LiteralReader.Second;
        return kind switch
        {
            TypeKind.Bool => reader.Skip("TRUE"u8) || (long)reader.Integer() == 1 ? 1 : 0,
            TypeKind.Duration => (long)reader.Duration() / millisecond,
            TypeKind.TimeOfDay => (long)reader.TimeOfDay() / millisecond,
            TypeKind.Date or TypeKind.DateAndTime => (long)reader.Date(kind == TypeKind.DateAndTime) / second,
            _ => (long)reader.Integer(),
        };
    }

    private static double RealWithUnderscores(ReadOnlySpan<byte> literal, int size)
    {
        const int LongestNumber = 400;
        Span<byte> digits = stackalloc byte[LongestNumber];
        var length = 0;
        foreach (var character in literal)
        {
            if (character != '_' && length < LongestNumber)
            {
                digits[length++] = character;
            }
        }

        return RealOf(new LiteralReader(digits[..length]).Real(), size);
    }

    private static double RealOf(ReadOnlySpan<byte> number, int size)
    {
        if (DecimalText.TryRead(number, size, out var plain))
        {
            return plain;
        }

        if (size == sizeof(float))
        {
            return float.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) ? real : 0;
        }

        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : 0;
    }

    [MethodImpl(AggressiveInlining)]
    private static ReadOnlySpan<byte> AfterTypeName(ReadOnlySpan<byte> text)
    {
        while (text is [(byte)' ' or (byte)'\t', ..])
        {
            text = text[1..];
        }

        var end = 0;
        while (end < text.Length && (char.IsAsciiLetter((char)text[end]) || text[end] == '_'))
        {
            end++;
        }

        return end > 0 && text[end..] is [(byte)'#', .. var rest] ? rest : text;
    }
}
