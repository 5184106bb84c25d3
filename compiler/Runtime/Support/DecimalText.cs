using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Takt.Compiler.Support;

/// <summary>
/// Quick ways between numbers and plain decimals such as -12.5. Each gives just what .NET's general routine gives, and
/// declines the numbers for which that is not certain.
/// </summary>
internal static unsafe class DecimalText
{
    // Any two decimals of this many digits are different doubles.
    private const int SureDigits = 15;

    // Outside these, a real is written with an exponent.
    private const double SmallestPlain = 1e-4;
    private const double LargestPlainSingle = 1e7;
    private const double LargestPlainDouble = 1e14;

    // A float times a power of ten up to this one is exact in a double.
    private const int MostSinglePlaces = 12;

    private const int SingleFractionBits = 23;
    private const long BitsBelowSingle = (1L << 29) - 1;

    private static readonly long[] PowersOfTen =
    [
        1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000,
        100_000_000_000, 1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000,
        10_000_000_000_000_000, 100_000_000_000_000_000, 1_000_000_000_000_000_000,
    ];

    /// <returns>The number of digits.</returns>
    [MethodImpl(AggressiveInlining)]
    public static int WriteWhole(byte* target, ulong value)
    {
        var count = 1;
        for (var rest = value; rest >= 10; rest /= 10)
        {
            count++;
        }

        WriteLastDigits(target, value, count);
        return count;
    }

    /// <summary>The shortest decimal that reads back as this size of real; of several, the nearest.</summary>
    /// <returns>Its length, or 0 where it declines.</returns>
    public static int TryWrite(byte* target, double value, int size)
    {
        var magnitude = Math.Abs(value);
        var (digits, places) = size == sizeof(float) ? ShortestSingle(magnitude) : ShortestDouble(magnitude);
        if (digits == 0 && value != 0)
        {
            return 0;
        }

        *target = (byte)'-';
        var length = double.IsNegative(value) ? 1 : 0;
        length += WriteWhole(target + length, (ulong)(digits / PowersOfTen[places]));
        target[length++] = (byte)'.';
        var shown = Math.Max(places, 1);
        WriteLastDigits(target + length, places == 0 ? 0 : (ulong)digits, shown);
        return length + shown;
    }

    /// <summary>Reads a text that is nothing but a short decimal, as this size of real.</summary>
    public static bool TryRead(ReadOnlySpan<byte> text, int size, out double value)
    {
        value = 0;
        var isNegative = text is [(byte)'-', ..];
        var (digits, count, point) = (0L, 0, -1);
        foreach (var character in text[(text is [(byte)'-' or (byte)'+', ..] ? 1 : 0)..])
        {
            if (char.IsAsciiDigit((char)character) && count < SureDigits)
            {
                digits = (digits * 10) + (character - '0');
                count++;
            }
            else if (character == '.' && point < 0)
            {
                point = count;
            }
            else
            {
                return false;
            }
        }

        // Both numbers are exact, so the quotient is rounded once. Rounding it again is wrong only at a tie.
        var magnitude = (double)digits / PowersOfTen[point < 0 ? 0 : count - point];
        var isTie = (BitConverter.DoubleToInt64Bits(magnitude) & BitsBelowSingle) == (BitsBelowSingle + 1) / 2;
        magnitude = size == sizeof(float) ? (float)magnitude : magnitude;
        value = isNegative ? -magnitude : magnitude;
        return count > 0 && !(size == sizeof(float) && isTie);
    }

    [MethodImpl(AggressiveInlining)]
    private static void WriteLastDigits(byte* target, ulong value, int count)
    {
        for (var i = count - 1; i >= 0; i--)
        {
            var rest = value / 10;
            target[i] = (byte)('0' + value - (rest * 10));
            value = rest;
        }
    }

    private static (long Digits, int Places) ShortestSingle(double x)
    {
        if (x is not (>= SmallestPlain and < LargestPlainSingle))
        {
            return default;
        }

        // What lies within half the gap to the next float reads back as x. Below a power of two the gap is narrower.
        var octave = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(x) >> 52 << 52);
        var halfGap = octave / (2 << SingleFractionBits);
        for (var places = 0; places <= MostSinglePlaces; places++)
        {
            var scaled = x * PowersOfTen[places];
            var digits = Math.Round(scaled);
            var miss = Math.Abs(digits - scaled);
            var leeway = halfGap * PowersOfTen[places];
            if (miss <= leeway)
            {
                var isCertain = miss == 0 || (miss < leeway && miss < 0.5 && x != octave);
                return isCertain ? ((long)digits, places) : default;
            }
        }

        return default;
    }

    private static (long Digits, int Places) ShortestDouble(double x)
    {
        if (x is not (>= SmallestPlain and < LargestPlainDouble))
        {
            return default;
        }

        for (var places = 0; places < PowersOfTen.Length; places++)
        {
            var digits = Math.Round(x * PowersOfTen[places]);
            if (digits >= PowersOfTen[SureDigits])
            {
                break;
            }

            if (digits / PowersOfTen[places] == x)
            {
                return ((long)digits, places);
            }
        }

        return default;
    }
}
