using System.Text;

namespace Takt.Compiler.Literals;

/// <summary>
/// Reads the numbers and times of Structured Text, for the compiler, for `takt set` and for the conversions from
/// STRING. It takes what it can, notes the first flaw, and allocates nothing.
/// </summary>
internal ref struct LiteralReader(ReadOnlySpan<byte> text)
{
    public const long Millisecond = 1_000_000;
    public const long Second = 1000 * Millisecond;
    public const long Day = 86_400 * Second;

    public ReadOnlySpan<byte> Rest { get; private set; } = text;

    public LiteralFlaw Flaw { get; private set; }

    /// <summary>The flaw, if the literal is to be all of the text.</summary>
    public readonly LiteralFlaw FlawOfWhole => Flaw == LiteralFlaw.None && !Rest.IsEmpty ? LiteralFlaw.Malformed : Flaw;

    /// <summary>That of the last integer, if it named one.</summary>
    public int? Base { get; private set; }

    /// <summary>The nanoseconds that a time leaves out: those of a tenth decimal on, and parts of one.</summary>
    public double Leftover { get; private set; }

    /// <summary>A duration's units did not fall from each to the next.</summary>
    public bool HasUnitsOutOfOrder { get; private set; }

    private readonly bool IsAtDigit => !Rest.IsEmpty && char.IsAsciiDigit((char)Rest[0]);

    /// <summary>In a program's text an underscore may stand anywhere in a literal.</summary>
    public static LiteralReader Of(string text) => new(Encoding.UTF8.GetBytes(text.Replace("_", "")));

    public bool Skip(ReadOnlySpan<byte> expected)
    {
        var isThere = Rest.Length >= expected.Length && Ascii.EqualsIgnoreCase(Rest[..expected.Length], expected);
        if (isThere)
        {
            Rest = Rest[expected.Length..];
        }

        return isThere;
    }

    /// <summary>Such as 12, -12 or 16#FF. Past 64 bits it wraps.</summary>
    public Int128 Integer()
    {
        var isNegative = IsNegative();
        var value = Digits();
        if (Rest is [(byte)'#', ..] && value is 2 or 8 or 10 or 16)
        {
            Rest = Rest[1..];
            Base = (int)value;
            value = Digits((uint)value);
        }
        else if (Rest is [(byte)'#', ..])
        {
            Note(LiteralFlaw.UnknownBase);
        }

        return isNegative ? -(Int128)value : value;
    }

    /// <summary>The text of a number such as -1.5E3, which each type rounds in its own way.</summary>
    public ReadOnlySpan<byte> Real()
    {
        var start = Rest;
        IsNegative();
        SkipDigits();
        if (Skip("."u8))
        {
            SkipDigits();
        }

        var withoutExponent = Rest;
        if (Skip("E"u8))
        {
            IsNegative();
            Rest = SkipDigits() ? Rest : withoutExponent;
        }

        return start[..^Rest.Length];
    }

    /// <summary>The nanoseconds of 1m30s or -1.5h.</summary>
    public Int128 Duration()
    {
        var isNegative = IsNegative();
        Int128 total = 0;
        var lastUnit = long.MaxValue;
        if (!IsAtDigit)
        {
            Note(LiteralFlaw.Malformed);
        }

        while (IsAtDigit)
        {
            var whole = Digits();
            var billionths = Billionths(out var finer);
            var unit = Unit();
            var (nanoseconds, remainder) = unit >= Second
                ? (billionths * (unit / Second), 0)
                : Math.DivRem(billionths * unit, Second);
            total += ((Int128)whole * unit) + nanoseconds;
            Leftover += (isNegative ? -1 : 1) * (remainder + (finer * unit)) / Second;
            HasUnitsOutOfOrder |= unit >= lastUnit;
            lastUnit = unit;
            Skip("_"u8);
        }

        return isNegative ? -total : total;
    }

    /// <summary>The nanoseconds since midnight of 12:30 or 12:30:15.5.</summary>
    public Int128 TimeOfDay()
    {
        var hours = Digits();
        if (!Skip(":"u8))
        {
            Note(LiteralFlaw.Malformed);
            return 0;
        }

        var minutes = Digits();
        var hasSeconds = Skip(":"u8);
        var seconds = hasSeconds ? Digits() : 0;
        if (hours >= 24 || minutes >= 60 || seconds >= 60 || (!hasSeconds && Rest is [(byte)'.', ..]))
        {
            Note(LiteralFlaw.NoSuchTime);
        }

        var billionths = Billionths(out var finer);
        Leftover = finer;
        return ((((((Int128)hours * 60) + minutes) * 60) + seconds) * Second) + billionths;
    }

    /// <summary>The nanoseconds since 1970 of 2024-01-31, or of 2024-01-31-12:30.</summary>
    public Int128 Date(bool withTime)
    {
        var year = Digits();
        var month = Skip("-"u8) ? Digits() : 0;
        var day = Skip("-"u8) ? Digits() : 0;
        if (year is < 1 or > 9999 || month is < 1 or > 12 || day < 1
            || day > (ulong)DateTime.DaysInMonth((int)year, (int)month))
        {
            Note(LiteralFlaw.NoSuchDay);
            return 0;
        }

        var days = new DateOnly((int)year, (int)month, (int)day).DayNumber - new DateOnly(1970, 1, 1).DayNumber;
        var midnight = (Int128)days * Day;
        if (withTime && Skip("-"u8))
        {
            return midnight + TimeOfDay();
        }

        if (withTime)
        {
            Note(LiteralFlaw.Malformed);
        }

        return midnight;
    }

    private static uint ValueOf(byte character) => character switch
    {
        >= (byte)'0' and <= (byte)'9' => character - (uint)'0',
        >= (byte)'A' and <= (byte)'F' => character - (uint)'A' + 10,
        >= (byte)'a' and <= (byte)'f' => character - (uint)'a' + 10,
        _ => uint.MaxValue,
    };

    private void Note(LiteralFlaw flaw) => Flaw = Flaw == LiteralFlaw.None ? flaw : Flaw;

    private bool IsNegative()
    {
        var sign = Rest.IsEmpty ? 0 : Rest[0];
        if (sign is '+' or '-')
        {
            Rest = Rest[1..];
        }

        return sign == '-';
    }

    private ulong Digits(uint radix = 10)
    {
        // Below this, no further digit can overflow.
        const ulong Safe = ulong.MaxValue / 16;
        var rest = Rest;
        ulong value = 0;
        var at = 0;
        for (; at < rest.Length; at++)
        {
            var digit = ValueOf(rest[at]);
            if (digit < radix)
            {
                if (value >= Safe && value > (ulong.MaxValue - digit) / radix)
                {
                    Note(LiteralFlaw.Over64Bits);
                }

                value = (value * radix) + digit;
            }
            else if (rest[at] != '_')
            {
                break;
            }
        }

        if (at == 0)
        {
            Note(LiteralFlaw.Malformed);
        }

        Rest = rest[at..];
        return value;
    }

    private bool SkipDigits()
    {
        var hasDigits = IsAtDigit;
        while (IsAtDigit)
        {
            Rest = Rest[1..];
        }

        return hasDigits;
    }

    /// <param name="finer">What the digits after the ninth add, in billionths.</param>
    private long Billionths(out double finer)
    {
        long value = 0;
        finer = 0;
        if (!Skip("."u8))
        {
            return value;
        }

        for (var place = Second / 10; place > 0 && IsAtDigit; place /= 10)
        {
            value += (Rest[0] - '0') * place;
            Rest = Rest[1..];
        }

        for (var divisor = 10.0; IsAtDigit; divisor *= 10)
        {
            finer += (Rest[0] - '0') / divisor;
            Rest = Rest[1..];
        }

        return value;
    }

    private long Unit()
    {
        var (unit, letters) = (Letter(0), Letter(1)) switch
        {
            ('m', 's') => (Millisecond, 2),
            ('u', 's') => (1000, 2),
            ('n', 's') => (1, 2),
            ('s', _) => (Second, 1),
            ('m', _) => (60 * Second, 1),
            ('h', _) => (3600 * Second, 1),
            ('d', _) => (Day, 1),
            _ => (0L, 0),
        };
        if (unit == 0)
        {
            Note(LiteralFlaw.NoUnit);
        }

        Rest = Rest[letters..];
        return unit;
    }

    private readonly char Letter(int at) => at < Rest.Length ? (char)(Rest[at] | ' ') : ' ';
}
