using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Takt.Compiler.Support;

// EXP, LN, LOG and EXPT.
public static partial class RealFunctions
{
    // Both tables divide a doubling into 128 parts.
    private const int PartBits = 7;
    private const int Parts = 1 << PartBits;
    private const long BitsInPart = 1L << (FractionBits - PartBits);

    // The bits of 181/256. The logarithms' parts start near √½, and 1 is the middle of one.
    private const long FirstMiddle = 0x3FE6A00000000000;

    private const double Ln2High = 0.6931471805599453;
    private const double Ln2Low = 2.3190468138462996e-17;
    private const double LogEHigh = 0.4342944819032518;
    private const double LogELow = 1.098319650216765e-17;

    // Multiples of 2^-42, as this is, add up without rounding in any logarithm.
    private const double Ln2Coarse = 0.6931471805598903;
    private const double Ln2Fine = 5.497923018708371e-14;
    private const double CoarseRounder = Rounder / (1L << 42);

    private const double SmallestNormal = 2.2250738585072014e-308;
    private const double LargestPlainExponent = 670;

    /// <summary>2 to the powers 0, 1/128 ... 127/128.</summary>
    private static readonly Precise[] PowersOfTwo = TabulatePowersOfTwo();

    private static readonly Divisor[] Divisors = TabulateDivisors();

    [MethodImpl(NoInlining)]
    public static double Exp(double x) => Exponential(x, 0);

    [MethodImpl(NoInlining)]
    public static double Ln(double x) =>
        IsPositiveNormal(x) ? Logarithm(BitsOf(x)).High : ExtremeLogarithm(x, 1, 0);

    [MethodImpl(NoInlining)]
    public static double Log(double x)
    {
        if (!IsPositiveNormal(x))
        {
            return ExtremeLogarithm(x, LogEHigh, LogELow);
        }

        var natural = Logarithm(BitsOf(x));
        return Fma(natural.High, LogEHigh, Fma(natural.Low, LogEHigh, natural.High * LogELow));
    }

    /// <summary>It is inlined, so that a constant exponent of 2 leaves only the product.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Power(double x, double y) => y == 2 ? x * x : AnyPower(x, y);

    [MethodImpl(NoInlining)]
    private static double AnyPower(double x, double y) =>
        IsPositiveNormal(x) && double.IsFinite(y) ? PositivePower(BitsOf(x), y) : ExtremePower(x, y);

    [MethodImpl(AggressiveInlining)]
    private static double PositivePower(long bits, double y)
    {
        var logarithm = Logarithm(bits);
        var product = logarithm.High * y;
        return Exponential(product, Fma(logarithm.Low, y, Fma(logarithm.High, y, -product)));
    }

    // The special cases are those of IEEE 754's pow.
    [MethodImpl(NoInlining)]
    private static double ExtremePower(double x, double y)
    {
        var size = Math.Abs(x);
        if (y == 0 || x == 1 || (size == 1 && double.IsInfinity(y)))
        {
            return 1;
        }

        if (double.IsNaN(x) || double.IsNaN(y))
        {
            return double.NaN;
        }

        double magnitude;
        if (size == 0 || double.IsInfinity(size) || double.IsInfinity(y))
        {
            magnitude = (size > 1) == (y > 0) ? double.PositiveInfinity : 0;
        }
        else if (x < 0 && !double.IsInteger(y))
        {
            return double.NaN;
        }
        else
        {
            magnitude = PositivePower(NormalBits(size), y);
        }

        var isOdd = double.IsInteger(y) && !double.IsInteger(y / 2);
        return double.IsNegative(x) && isOdd ? -magnitude : magnitude;
    }

    [MethodImpl(NoInlining)]
    private static double ExtremeLogarithm(double x, double factor, double factorLow) => x switch
    {
        0 => double.NegativeInfinity,
        double.PositiveInfinity => x,
        > 0 => (Logarithm(NormalBits(x)) * new Precise(factor, factorLow)).High,
        _ => double.NaN,
    };

    [MethodImpl(AggressiveInlining)]
    private static bool IsPositiveNormal(double x) => x is >= SmallestNormal and <= double.MaxValue;

    /// <summary>The bits that a positive number would have if exponents went on below the smallest.</summary>
    private static long NormalBits(double x) =>
        x >= SmallestNormal ? BitsOf(x) : BitsOf(x * (1L << FractionBits)) - ((long)FractionBits << FractionBits);

    // x = 2^k d (1 + r), with d from the table and r below 1/128. A power needs the 68 bits that this gives.
    [MethodImpl(AggressiveInlining)]
    private static Precise Logarithm(long bits)
    {
        var distance = bits - (FirstMiddle - (BitsInPart / 2));
        var doublings = distance >> FractionBits;
        ref readonly var divisor = ref Divisors[(int)(distance >> (FractionBits - PartBits)) & (Parts - 1)];
        var r = Fma(FromBits(bits - (doublings << FractionBits)), divisor.Reciprocal, -1);
        double k = doublings;
        var linear = Precise.Sum(Fma(k, Ln2Coarse, divisor.CoarseLogarithm), r);
        var half = r * -0.5;
        var head = Fma(half, r, linear.High);
        var lost = Fma(half, r, linear.High - head);
        var z = r * r;
        var series = Fma(z, Fma(z, 1.0 / 9, Fma(r, -1.0 / 8, 1.0 / 7)), Fma(r, -1.0 / 6, 1.0 / 5));
        series = Fma(z, series, Fma(r, -1.0 / 4, 1.0 / 3));
        var lows = Fma(k, Ln2Fine, divisor.FineLogarithm) + linear.Low;
        return Precise.Sum(head, Fma(z * r, series, lows + lost));
    }

    // e^x = 2^(parts / 128) e^r.
    [MethodImpl(AggressiveInlining)]
    private static double Exponential(double x, double low)
    {
        var rounded = Fma(x, Parts / Ln2High, Rounder);
        var parts = rounded - Rounder;
        var r = Fma(parts, -Ln2High / Parts, x) + Fma(parts, -Ln2Low / Parts, low);
        var z = r * r;
        var series = Fma(z, Fma(z, Fma(r, 1.0 / 120, 1.0 / 24), Fma(r, 1.0 / 6, 1.0 / 2)), r);
        var power = PowersOfTwo[(int)BitsOf(rounded) & (Parts - 1)];
        var unscaled = power.High + Fma(power.High, series, power.Low);
        var doublings = (int)BitsOf(rounded) >> PartBits;
        return Math.Abs(x) < LargestPlainExponent
            ? FromBits(BitsOf(unscaled) + ((long)doublings << FractionBits))
            : ExtremeExponential(x, unscaled, doublings);
    }

    [MethodImpl(NoInlining)]
    private static double ExtremeExponential(double x, double unscaled, int doublings) => x switch
    {
        > 750 => double.PositiveInfinity,
        < -750 => 0,
        double.NaN => double.NaN,
        _ => Math.ScaleB(unscaled, doublings),
    };

    private static Precise[] TabulatePowersOfTwo()
    {
        Precise root = 2;
        for (var i = 0; i < PartBits; i++)
        {
            root = root.SquareRoot();
        }

        var powers = new Precise[Parts];
        powers[0] = 1;
        for (var i = 1; i < Parts; i++)
        {
            powers[i] = powers[i - 1] * root;
        }

        return powers;
    }

    private static Divisor[] TabulateDivisors()
    {
        var divisors = new Divisor[Parts];
        for (var i = 0; i < Parts; i++)
        {
            var middle = FromBits(FirstMiddle + (i * BitsInPart));
            var grid = middle < 1 ? Parts : 2 * Parts;
            var reciprocal = Math.Round(grid / middle) / grid;

            // ln d = 2 artanh s, for s = (d - 1) / (d + 1).
            var s = (Precise)(1 - reciprocal) / (1 + reciprocal);
            var logarithm = OddSeries(s, s * s) * 2;
            var coarse = logarithm.High + CoarseRounder - CoarseRounder;
            divisors[i] = new Divisor(reciprocal, coarse, (logarithm - coarse).High);
        }

        return divisors;
    }

    /// <summary>A number near the middle of a part. Its reciprocal has 8 bits, so dividing by it is exact.</summary>
    private readonly struct Divisor(double reciprocal, double coarseLogarithm, double fineLogarithm)
    {
        public readonly double Reciprocal = reciprocal;
        public readonly double CoarseLogarithm = coarseLogarithm;
        public readonly double FineLogarithm = fineLogarithm;
    }
}
