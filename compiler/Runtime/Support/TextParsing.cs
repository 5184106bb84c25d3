using System.Globalization;
using System.Runtime.CompilerServices;
using Takt.Compiler.Layout;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Takt.Compiler.Support;

/// <summary>
/// The conversions from STRING: each reads the literal at the start of the text, and gives 0 without one.
/// </summary>
public static partial class TextParsing
{
    private const long Millisecond = 1_000_000;
    private const long Second = 1000 * Millisecond;
    private const long Day = 86_400 * Second;

    [MethodImpl(NoInlining)]
    public static unsafe long ReadInteger(byte* text, int length, TypeKind kind, int size) =>
        IntegerIn(new ReadOnlySpan<byte>(text, length), kind, size);

    [MethodImpl(NoInlining)]
    public static unsafe double ReadReal(byte* text, int length, int size)
    {
        var bytes = new ReadOnlySpan<byte>(text, length);
        return DecimalText.TryRead(bytes, size, out var value) ? value : RealIn(bytes, size);
    }

    private static long IntegerIn(ReadOnlySpan<byte> text, TypeKind kind, int size)
    {
        var rest = AfterTypeName(text);
        var isLong = size == sizeof(long);
        return kind switch
        {
            TypeKind.Bool => StartsWithTrue(rest) || Integer(rest) == 1 ? 1 : 0,
            TypeKind.Duration => Duration(rest) / (isLong ? 1 : Millisecond),
            TypeKind.TimeOfDay => TimeOfDay(rest) / (isLong ? 1 : Millisecond),
            TypeKind.Date or TypeKind.DateAndTime => Date(rest, kind == TypeKind.DateAndTime) / (isLong ? 1 : Second),
            _ => Integer(rest),
        };
    }

    private static double RealIn(ReadOnlySpan<byte> text, int size)
    {
        var number = AfterTypeName(text);
        var rest = number;
        Sign(ref rest);
        SkipDigits(ref rest);
        if (Skip(ref rest, '.'))
        {
            SkipDigits(ref rest);
        }

        var exponent = rest;
        if (Skip(ref exponent, 'E'))
        {
            Sign(ref exponent);
            rest = SkipDigits(ref exponent) ? exponent : rest;
        }

        number = number[..^rest.Length];
        if (DecimalText.TryRead(number, size, out var plain))
        {
            return plain;
        }

        return size == sizeof(float)
            ? float.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var single) ? single : 0
            : double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : 0;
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

    private static long Integer(ReadOnlySpan<byte> rest)
    {
        var sign = Sign(ref rest);
        var value = Digits(ref rest);
        return sign * (value is 2 or 8 or 10 or 16 && Skip(ref rest, '#') ? Digits(ref rest, (int)value) : value);
    }

    private static long Duration(ReadOnlySpan<byte> rest)
    {
        var sign = Sign(ref rest);
        long total = 0;
        while (rest.Length > 0 && char.IsAsciiDigit((char)rest[0]))
        {
            var whole = Digits(ref rest);
            var billionths = Billionths(ref rest);
            var unit = Unit(ref rest);
            total += (whole * unit) + (unit >= Second ? billionths * (unit / Second) : billionths * unit / Second);
            Skip(ref rest, '_');
        }

        return sign * total;
    }

    [MethodImpl(AggressiveInlining)]
    private static long Unit(ref ReadOnlySpan<byte> rest)
    {
        var (nanoseconds, letters) = (UpperAt(rest, 0), UpperAt(rest, 1)) switch
        {
            ('M', 'S') => (Millisecond, 2),
            ('U', 'S') => (1000, 2),
            ('N', 'S') => (1, 2),
            ('S', _) => (Second, 1),
            ('M', _) => (60 * Second, 1),
            ('H', _) => (3600 * Second, 1),
            ('D', _) => (Day, 1),
            _ => (0, 0),
        };
        rest = rest[letters..];
        return nanoseconds;
    }

    private static long TimeOfDay(ReadOnlySpan<byte> rest)
    {
        var hours = Digits(ref rest);
        if (!Skip(ref rest, ':'))
        {
            return 0;
        }

        var minutes = Digits(ref rest);
        var seconds = Skip(ref rest, ':') ? Digits(ref rest) : 0;
        return (((((hours * 60) + minutes) * 60) + seconds) * Second) + Billionths(ref rest);
    }

    private static long Date(ReadOnlySpan<byte> rest, bool withTime)
    {
        var year = Digits(ref rest);
        var month = Skip(ref rest, '-') ? Digits(ref rest) : 0;
        var day = Skip(ref rest, '-') ? Digits(ref rest) : 0;
        if (year is < 1 or > 9999 || month is < 1 or > 12 || day < 1
            || day > DateTime.DaysInMonth((int)year, (int)month))
        {
            return 0;
        }

        var days = new DateOnly((int)year, (int)month, (int)day).DayNumber - new DateOnly(1970, 1, 1).DayNumber;
        return (days * Day) + (withTime && Skip(ref rest, '-') ? TimeOfDay(rest) : 0);
    }

    [MethodImpl(AggressiveInlining)]
    private static long Billionths(ref ReadOnlySpan<byte> rest)
    {
        long value = 0;
        if (Skip(ref rest, '.'))
        {
            for (var place = Second / 10; rest.Length > 0 && char.IsAsciiDigit((char)rest[0]); place /= 10)
            {
                value += (rest[0] - '0') * place;
                rest = rest[1..];
            }
        }

        return value;
    }

    [MethodImpl(AggressiveInlining)]
    private static long Digits(ref ReadOnlySpan<byte> rest, int radix = 10)
    {
        long value = 0;
        for (; rest.Length > 0; rest = rest[1..])
        {
            var character = UpperAt(rest, 0);
            var digit = character switch
            {
                >= '0' and <= '9' => character - '0',
                >= 'A' and <= 'Z' => character - 'A' + 10,
                _ => radix,
            };
            if (digit < radix)
            {
                value = (value * radix) + digit;
            }
            else if (character != '_')
            {
                break;
            }
        }

        return value;
    }

    private static bool SkipDigits(ref ReadOnlySpan<byte> rest)
    {
        var before = rest.Length;
        while (rest is [>= (byte)'0' and <= (byte)'9', ..])
        {
            rest = rest[1..];
        }

        return rest.Length < before;
    }

    [MethodImpl(AggressiveInlining)]
    private static int Sign(ref ReadOnlySpan<byte> rest) => !Skip(ref rest, '+') && Skip(ref rest, '-') ? -1 : 1;

    private static bool StartsWithTrue(ReadOnlySpan<byte> text) =>
        text.Length >= "TRUE".Length && System.Text.Ascii.EqualsIgnoreCase(text[.."TRUE".Length], "TRUE"u8);

    [MethodImpl(AggressiveInlining)]
    private static bool Skip(ref ReadOnlySpan<byte> rest, char expected)
    {
        if (UpperAt(rest, 0) != expected)
        {
            return false;
        }

        rest = rest[1..];
        return true;
    }

    /// <summary>The character, a letter in upper case, or 0 past the end.</summary>
    [MethodImpl(AggressiveInlining)]
    private static char UpperAt(ReadOnlySpan<byte> text, int index)
    {
        var character = index < text.Length ? (char)text[index] : '\0';
        return char.IsAsciiLetterLower(character) ? (char)(character - 'a' + 'A') : character;
    }
}
