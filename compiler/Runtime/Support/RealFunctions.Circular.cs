using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Takt.Compiler.Support;

// SIN, COS and TAN. An angle is a whole number of steps, and a rest of at most half a step.
public static partial class RealFunctions
{
    private const int StepsInTurn = 256;
    private const int StepsInQuarter = StepsInTurn / 4;

    // A step in three parts. The second has 29 bits, so that its multiples are exact up to the largest plain angle.
    private const double StepHigh = 0.02454369260617026;
    private const double StepMiddle = 9.56755311576897e-19;
    private const double StepLow = 2.5697276463006653e-28;
    private const double LargestPlainAngle = 1 << 18;

    /// <summary>The sine of each step of a turn.</summary>
    private static readonly Precise[] Sines = TabulateSines();

    /// <summary>The bits of 1 / 2π, with one word ahead of the binary point.</summary>
    private static readonly ulong[] TurnsInRadian =
    [
        0x0000000000000000, 0x28BE60DB9391054A, 0x7F09D5F47D4D3770, 0x36D8A5664F10E410, 0x7F9458EAF7AEF158,
        0x6DC91B8E909374B8, 0x01924BBA82746487, 0x3F877AC72C4A69CF, 0xBA208D7D4BAED121, 0x3A671C09AD17DF90,
        0x4E64758E60D4CE7D, 0x272117E2EF7E4A0E, 0xC7FE25FFF7816603, 0xFBCBC462D6829B47, 0xDB4D9FB3C9F2C26D,
        0xD3D18FD9A797FA8B, 0x5D49EEB1FAF97C5E, 0xCF41CE7DE294A4BA, 0x9AFED7EC47E35742, 0x1580CC11BF1EDAEA,
    ];

    [MethodImpl(NoInlining)]
    public static double Sin(double x)
    {
        if (!(Math.Abs(x) < LargestPlainAngle))
        {
            return SineOfLarge(x, 0);
        }

        return x == 0 ? x : Sine(Reduce(x), 0).High;
    }

    [MethodImpl(NoInlining)]
    public static double Cos(double x) =>
        Math.Abs(x) < LargestPlainAngle ? Sine(Reduce(x), StepsInQuarter).High : SineOfLarge(x, StepsInQuarter);

    [MethodImpl(NoInlining)]
    public static double Tan(double x)
    {
        if (!(Math.Abs(x) < LargestPlainAngle))
        {
            return TangentOfLarge(x);
        }

        return x == 0 ? x : Tangent(Reduce(x));
    }

    [MethodImpl(NoInlining)]
    private static double SineOfLarge(double x, int stepsAhead) =>
        double.IsFinite(x) ? Sine(ReduceLarge(x), stepsAhead).High : double.NaN;

    [MethodImpl(NoInlining)]
    private static double TangentOfLarge(double x) => double.IsFinite(x) ? Tangent(ReduceLarge(x)) : double.NaN;

    [MethodImpl(AggressiveInlining)]
    private static Angle Reduce(double x)
    {
        var rounded = Fma(x, 1 / StepHigh, Rounder);
        var steps = rounded - Rounder;
        var rough = Fma(steps, -StepHigh, x);
        var rest = Fma(steps, -StepMiddle, rough);
        var restLow = Fma(steps, -StepLow, Fma(steps, -StepMiddle, rough - rest));
        return new Angle((int)BitsOf(rounded), rest, restLow);
    }

    // Payne and Hanek's way: of 1 / 2π, the bits that would only add whole turns are left out of the product.
    private static Angle ReduceLarge(double x)
    {
        var significand = (ulong)(BitsOf(x) & ((1L << FractionBits) - 1)) | (1UL << FractionBits);
        var firstBit = Math.ILogB(x) - FractionBits + 64;
        var carried = Math.BigMul(significand, TurnBits(firstBit + 128), out _);
        var high = Math.BigMul(significand, TurnBits(firstBit + 64), out var low);
        low += carried;
        high += (significand * TurnBits(firstBit)) + (low < carried ? 1UL : 0);

        // High and low are the fraction of a turn. Its first byte counts steps, and doubles take the rest in pieces.
        var steps = (int)((high + (1UL << 55)) >> 56);
        var upper = (long)(high << 8) >> 16;
        var middle = (long)(((high & 0xFF) << 32) | (low >> 32));
        var fraction = Precise.Sum(upper, middle / (double)(1L << 40)) + ((uint)low / (double)(1L << 40) / (1L << 32));
        var rest = fraction * new Precise(HalfPiHigh / (1L << 54), HalfPiLow / (1L << 54));
        return x > 0 ? new Angle(steps, rest.High, rest.Low) : new Angle(-steps, -rest.High, -rest.Low);
    }

    [MethodImpl(AggressiveInlining)]
    private static ulong TurnBits(int first)
    {
        var (word, shift) = (first >> 6, first & 63);
        return (TurnsInRadian[word] << shift) | (TurnsInRadian[word + 1] >> 1 >> (63 - shift));
    }

    // sin(a + r) = sin a + r cos a + (cos r - 1) sin a + (sin r - r) cos a, and only the first two terms are large.
    [MethodImpl(AggressiveInlining)]
    private static Precise Sine(Angle angle, int stepsAhead)
    {
        var sine = Sines[(angle.Steps + stepsAhead) & (StepsInTurn - 1)];
        var cosine = Sines[(angle.Steps + stepsAhead + StepsInQuarter) & (StepsInTurn - 1)];
        var r = angle.Rest;
        var z = r * r;
        var head = Fma(cosine.High, r, sine.High);
        var lost = Fma(cosine.High, r, sine.High - head);
        var lows = Fma(cosine.High, angle.RestLow, Fma(cosine.Low, r, sine.Low));
        var even = Fma(z, Fma(z, -1.0 / 720, 1.0 / 24), -1.0 / 2);
        var odd = Fma(z, Fma(z, -1.0 / 5040, 1.0 / 120), -1.0 / 6);
        return Precise.Sum(head, Fma(z, Fma(cosine.High * r, odd, sine.High * even), lost + lows));
    }

    [MethodImpl(AggressiveInlining)]
    private static double Tangent(Angle angle)
    {
        var sine = Sine(angle, 0);
        var cosine = Sine(angle, StepsInQuarter);
        var secant = 1 / cosine.High;
        var rough = sine.High * secant;
        var remainder = Fma(-rough, cosine.High, sine.High) + Fma(-rough, cosine.Low, sine.Low);
        return Fma(remainder, secant, rough);
    }

    private static Precise[] TabulateSines()
    {
        var sines = new Precise[StepsInTurn];
        for (var step = 1; step <= StepsInQuarter; step++)
        {
            var angle = new Precise(HalfPiHigh, HalfPiLow) * step / StepsInQuarter;
            var sine = step == StepsInQuarter ? 1 : SineSeries(angle);
            sines[step] = sines[(StepsInTurn / 2) - step] = sine;
            sines[StepsInTurn - step] = sines[(StepsInTurn / 2) + step] = -sine;
        }

        return sines;
    }

    private static Precise SineSeries(Precise x)
    {
        Precise sum = 0;
        var term = x;
        for (var n = 2; n < 40; n += 2)
        {
            sum += term;
            term = -term * x * x / (n * (n + 1));
        }

        return sum;
    }

    private readonly struct Angle(int steps, double rest, double restLow)
    {
        public readonly int Steps = steps;
        public readonly double Rest = rest;
        public readonly double RestLow = restLow;
    }
}
