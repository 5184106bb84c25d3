using System.Globalization;
using System.Text;
using Takt.Compiler.Layout;

namespace Takt.Compiler.Support;

/// <summary>
/// The conversions from STRING: each reads the literal at the start of the text, and gives 0 without one.
/// </summary>
public static class TextParsing
{
    private const long Millisecond = 1_000_000;
    private const long Second = 1000 * Millisecond;
    private const long Day = 86_400 * Second;

    public static long ToInteger(Text text, TypeKind kind, int size)
    {
        var rest = AfterTypeName(text.Bytes);
        var isLong = size == sizeof(long);
        return kind switch
        {
            TypeKind.Bool => Skip(ref rest, "TRUE"u8) || Integer(rest) == 1 ? 1 : 0,
            TypeKind.Duration => Duration(rest) / (isLong ? 1 : Millisecond),
            TypeKind.TimeOfDay => TimeOfDay(rest) / (isLong ? 1 : Millisecond),
            TypeKind.Date or TypeKind.DateAndTime => Date(rest, kind == TypeKind.DateAndTime) / (isLong ? 1 : Second),
            _ => Integer(rest),
        };
    }

    public static double ToReal(Text text, int size)
    {
        var number = AfterTypeName(text.Bytes);
        var rest = number;
        Sign(ref rest);
        SkipDigits(ref rest);
        if (Skip(ref rest, "."u8))
        {
            SkipDigits(ref rest);
        }

        var exponent = rest;
        if (Skip(ref exponent, "E"u8))
        {
            Sign(ref exponent);
            rest = SkipDigits(ref exponent) ? exponent : rest;
        }

        number = number[..^rest.Length];
        return size == sizeof(float)
            ? float.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var single) ? single : 0
            : double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : 0;
    }

    private static ReadOnlySpan<byte> AfterTypeName(ReadOnlySpan<byte> text)
    {
        text = text.TrimStart(" \t"u8);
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
        return sign * (value is 2 or 8 or 10 or 16 && Skip(ref rest, "#"u8) ? Digits(ref rest, (int)value) : value);
    }

    private static long Duration(ReadOnlySpan<byte> rest)
    {
        var sign = Sign(ref rest);
        long total = 0;
        while (rest.Length > 0 && char.IsAsciiDigit((char)rest[0]))
        {
            var whole = Digits(ref rest);
            var billionths = Billionths(ref rest);
            var unit = Skip(ref rest, "ms"u8) ? Millisecond
                : Skip(ref rest, "us"u8) ? 1000
                : Skip(ref rest, "ns"u8) ? 1
                : Skip(ref rest, "s"u8) ? Second
                : Skip(ref rest, "m"u8) ? 60 * Second
                : Skip(ref rest, "h"u8) ? 3600 * Second
                : Skip(ref rest, "d"u8) ? Day : 0;
            total += (whole * unit) + (unit >= Second ? billionths * (unit / Second) : billionths * unit / Second);
            Skip(ref rest, "_"u8);
        }

        return sign * total;
    }

    private static long TimeOfDay(ReadOnlySpan<byte> rest)
    {
        var hours = Digits(ref rest);
        if (!Skip(ref rest, ":"u8))
        {
            return 0;
        }

        var minutes = Digits(ref rest);
        var seconds = Skip(ref rest, ":"u8) ? Digits(ref rest) : 0;
        return (((((hours * 60) + minutes) * 60) + seconds) * Second) + Billionths(ref rest);
    }

    private static long Date(ReadOnlySpan<byte> rest, bool withTime)
    {
        var year = Digits(ref rest);
        var month = Skip(ref rest, "-"u8) ? Digits(ref rest) : 0;
        var day = Skip(ref rest, "-"u8) ? Digits(ref rest) : 0;
        if (year is < 1 or > 9999 || month is < 1 or > 12 || day < 1
            || day > DateTime.DaysInMonth((int)year, (int)month))
        {
            return 0;
        }

        var days = new DateOnly((int)year, (int)month, (int)day).DayNumber - new DateOnly(1970, 1, 1).DayNumber;
        return (days * Day) + (withTime && Skip(ref rest, "-"u8) ? TimeOfDay(rest) : 0);
    }

    private static long Billionths(ref ReadOnlySpan<byte> rest)
    {
        long value = 0;
        if (Skip(ref rest, "."u8))
        {
            for (var place = Second / 10; rest.Length > 0 && char.IsAsciiDigit((char)rest[0]); place /= 10)
            {
                value += (rest[0] - '0') * place;
                rest = rest[1..];
            }
        }

        return value;
    }

    private static long Digits(ref ReadOnlySpan<byte> rest, int radix = 10)
    {
        long value = 0;
        for (; rest.Length > 0; rest = rest[1..])
        {
            var character = (char)rest[0];
            var digit = char.IsAsciiDigit(character) ? character - '0'
                : char.IsAsciiLetter(character) ? char.ToUpperInvariant(character) - 'A' + 10
                : radix;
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
        rest = rest.TrimStart("0123456789"u8);
        return rest.Length < before;
    }

    private static int Sign(ref ReadOnlySpan<byte> rest) => !Skip(ref rest, "+"u8) && Skip(ref rest, "-"u8) ? -1 : 1;

    private static bool Skip(ref ReadOnlySpan<byte> rest, ReadOnlySpan<byte> expected)
    {
        var isThere = rest.Length >= expected.Length && Ascii.EqualsIgnoreCase(rest[..expected.Length], expected);
        rest = isThere ? rest[expected.Length..] : rest;
        return isThere;
    }
}
