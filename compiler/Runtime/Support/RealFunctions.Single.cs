using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Takt.Compiler.Support;

// Shortcuts for results that are rounded to REAL. Each estimates 37 bits or more, and gives what the full routine
// gives once that is rounded: where the estimate lies too near a tie to be sure, it calls the full routine.
public static partial class RealFunctions
{
    private const int BitsBelowSingle = 29;

    // In units in the last place of the estimate.
    private const int LargestErrorOfEstimate = 1 << 16;

    // Past these, a result may be too small or too large to have all the bits of a REAL.
    private const double SmallestSingleAngle = 1e-30;
    private const double LargestSingleExponent = 87;

    [MethodImpl(NoInlining)]
    public static float SinAsSingle(double x)
    {
        var estimate = EstimateSine(x, 0);
        var isSure = Math.Abs(x) is > SmallestSingleAngle and < LargestPlainAngle && IsFarFromTie(estimate);
        return (float)(isSure ? estimate : Sin(x));
    }

    [MethodImpl(NoInlining)]
    public static float CosAsSingle(double x)
    {
        var estimate = EstimateSine(x, StepsInQuarter);
        return (float)(Math.Abs(x) < LargestPlainAngle && IsFarFromTie(estimate) ? estimate : Cos(x));
    }

    [MethodImpl(NoInlining)]
    public static float ExpAsSingle(double x)
    {
        var estimate = EstimateExponential(x);
        return (float)(Math.Abs(x) < LargestSingleExponent && IsFarFromTie(estimate) ? estimate : Exp(x));
    }

    [MethodImpl(NoInlining)]
    public static float LnAsSingle(double x)
    {
        var estimate = EstimateLogarithm(x);
        return (float)(IsPositiveNormal(x) && IsFarFromTie(estimate) ? estimate : Ln(x));
    }

    [MethodImpl(AggressiveInlining)]
    public static float PowerAsSingle(double x, double y) => y == 2 ? (float)(x * x) : AnyPowerAsSingle(x, y);

    [MethodImpl(NoInlining)]
    private static float AnyPowerAsSingle(double x, double y)
    {
        var exponent = EstimateLogarithm(x) * y;
        var estimate = EstimateExponential(exponent);
        var isSure = IsPositiveNormal(x) && Math.Abs(exponent) < LargestSingleExponent && IsFarFromTie(estimate);
        return (float)(isSure ? estimate : AnyPower(x, y));
    }

    [MethodImpl(AggressiveInlining)]
    private static bool IsFarFromTie(double estimate)
    {
        var pastDoubt = (int)BitsOf(estimate) + (1 << (BitsBelowSingle - 1)) + LargestErrorOfEstimate;
        return (pastDoubt & ((1 << BitsBelowSingle) - (2 * LargestErrorOfEstimate))) != 0;
    }

    [MethodImpl(AggressiveInlining)]
    private static double EstimateSine(double x, int stepsAhead)
    {
        var rounded = Fma(x, 1 / StepHigh, Rounder);
        var steps = rounded - Rounder;
        var r = Fma(steps, -(StepMiddle + StepLow), Fma(steps, -StepHigh, x));
        var step = (int)BitsOf(rounded) + stepsAhead;
        var sine = Sines[step & (StepsInTurn - 1)].High;
        var slope = Sines[(step + StepsInQuarter) & (StepsInTurn - 1)].High * r;
        var z = r * r;
        return Fma(z, Fma(slope, Fma(z, 1.0 / 120, -1.0 / 6), sine * Fma(z, 1.0 / 24, -1.0 / 2)), sine + slope);
    }

    [MethodImpl(AggressiveInlining)]
    private static double EstimateLogarithm(double x)
    {
        var distance = BitsOf(x) - (FirstMiddle - (BitsInPart / 2));
        var doublings = distance >> FractionBits;
        ref readonly var divisor = ref Divisors[(int)(distance >> (FractionBits - PartBits)) & (Parts - 1)];
        var r = Fma(FromBits(BitsOf(x) - (doublings << FractionBits)), divisor.Reciprocal, -1);
        var z = r * r;
        var series = Fma(z, Fma(z, -1.0 / 6, Fma(r, 1.0 / 5, -1.0 / 4)), Fma(r, 1.0 / 3, -1.0 / 2));
        return Fma(z, series, Fma(doublings, Ln2High, divisor.CoarseLogarithm + divisor.FineLogarithm) + r);
    }

    [MethodImpl(AggressiveInlining)]
    private static double EstimateExponential(double x)
    {
        var rounded = Fma(x, Parts / Ln2High, Rounder);
        var r = Fma(rounded - Rounder, -Ln2High / Parts, x);
        var parts = BitsOf(rounded);
        var power = FromBits(BitsOf(PowersOfTwo[(int)parts & (Parts - 1)].High) + (parts >> PartBits << FractionBits));
        return power * Fma(r * r, Fma(r, 1.0 / 6, 1.0 / 2), 1 + r);
    }
}
