using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Takt.Compiler.Support;

// ASIN, ACOS, ATAN and ATAN2.
public static partial class RealFunctions
{
    private const int Slopes = 64;

    // Between these, no product or quotient of a point's coordinates overflows or loses bits.
    private const double ShortestPlainSide = 1e-140;
    private const double LongestPlainSide = 1e140;

    /// <summary>The arc tangents of 0, 1/64 ... 1, each followed by its mirror images in the next octants.</summary>
    private static readonly Precise[] ArcTangents = TabulateArcTangents();

    [MethodImpl(NoInlining)]
    public static double Asin(double x)
    {
        var size = Math.Abs(x);
        if (size <= 0.5)
        {
            return Fma(x, ArcSineExcess(x * x), x);
        }

        return size <= 1 ? Math.CopySign(PlusArcCosine(HalfPiHigh, HalfPiLow, -1, size), x) : double.NaN;
    }

    [MethodImpl(NoInlining)]
    public static double Acos(double x)
    {
        var size = Math.Abs(x);
        if (size <= 0.5)
        {
            var head = Precise.Sum(HalfPiHigh, -x);
            return head.High + Fma(-x, ArcSineExcess(x * x), head.Low + HalfPiLow);
        }

        if (!(size <= 1))
        {
            return double.NaN;
        }

        return x > 0 ? PlusArcCosine(0, 0, 1, size) : PlusArcCosine(2 * HalfPiHigh, 2 * HalfPiLow, -1, size);
    }

    [MethodImpl(NoInlining)]
    public static double Atan(double x)
    {
        var size = Math.Abs(x);
        if (size <= 1)
        {
            return Math.CopySign(AngleInOctant(0, size, 1), x);
        }

        return size < LongestPlainSide ? Math.CopySign(AngleInOctant(1, 1, size), x) : Atan2(x, 1);
    }

    [MethodImpl(NoInlining)]
    public static double Atan2(double y, double x)
    {
        var (rise, run) = (Math.Abs(y), Math.Abs(x));
        var isSteep = rise > run;
        var (shorter, longer) = isSteep ? (run, rise) : (rise, run);
        var octant = (isSteep ? 1 : 0) ^ (double.IsNegative(x) ? 3 : 0);
        return shorter > ShortestPlainSide && longer < LongestPlainSide
            ? Math.CopySign(AngleInOctant(octant, shorter, longer), y)
            : ExtremeAngle(octant, shorter, longer, y);
    }

    [MethodImpl(NoInlining)]
    private static double ExtremeAngle(int octant, double shorter, double longer, double sign)
    {
        if (double.IsNaN(shorter) || double.IsNaN(longer))
        {
            return double.NaN;
        }

        if (double.IsInfinity(shorter))
        {
            return Math.CopySign(AngleInOctant(octant, 1, 1), sign);
        }

        // So small a slope is its own arc tangent.
        var slope = shorter == 0 ? 0 : shorter / longer;
        if (slope < 1e-30)
        {
            return Math.CopySign(ArcTangents[octant].High + slope, sign);
        }

        var scale = -Math.ILogB(longer);
        return Math.CopySign(AngleInOctant(octant, Math.ScaleB(shorter, scale), Math.ScaleB(longer, scale)), sign);
    }

    // The point is turned back by the nearest angle in the table, which leaves it with a slope t of at most 1/128.
    [MethodImpl(AggressiveInlining)]
    private static double AngleInOctant(int octant, double shorter, double longer)
    {
        var rounded = (shorter / longer) + (Rounder / Slopes);
        var slope = rounded - (Rounder / Slopes);
        var nearest = ArcTangents[(4 * (int)BitsOf(rounded)) + octant];
        var rise = Fma(-longer, slope, shorter) * (1 - (2 * (octant & 1)));
        var run = Fma(shorter, slope, longer);
        var runLow = Fma(shorter, slope, longer - run);
        var reciprocal = 1 / run;
        var t = rise * reciprocal;
        var remainder = Fma(-t, runLow, Fma(-t, run, rise));
        var z = t * t;
        var series = Fma(z, Fma(z, -1.0 / 7, 1.0 / 5), -1.0 / 3);
        var head = Precise.Sum(nearest.High, t);
        return head.High + Fma(t * z, series, Fma(remainder, reciprocal, head.Low + nearest.Low));
    }

    /// <summary>start + sign acos x, for x from 1/2 to 1, where acos x = 2 asin √((1 - x) / 2).</summary>
    [MethodImpl(AggressiveInlining)]
    private static double PlusArcCosine(double start, double startLow, double sign, double x)
    {
        var z = Fma(x, -0.5, 0.5);
        if (z == 0)
        {
            return start;
        }

        var root = Math.Sqrt(z);
        var twiceRootLow = Fma(-root, root, z) / root;
        var chord = 2 * sign * root;
        var head = Precise.Sum(start, chord);
        return head.High + Fma(chord, ArcSineExcess(z), Fma(sign, twiceRootLow, head.Low + startLow));
    }

    /// <summary>
    /// asin x / x - 1, for z = x x up to 1/4. The Taylor series is too slow there, so the polynomial is the one that
    /// meets (asin x / x - 1) / z at 13 Chebyshev nodes, as mpmath's chebyfit gives it.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static double ArcSineExcess(double z)
    {
        var z2 = z * z;
        var z4 = z2 * z2;
        var first = Fma(
            z2, Fma(z, 0.02237217294214989, 0.030381944138531247), Fma(z, 0.04464285714635543, 0.07499999999998433));
        var second = Fma(
            z2, Fma(z, 0.01032281435018578, 0.011479177415184906), Fma(z, 0.013971212973552933, 0.017352392720869973));
        var third = Fma(
            z2, Fma(z, 0.028757851367421566, -0.014851887071247204), Fma(z, 0.01740087944269402, 0.005457506718640358));
        return Fma(z, 0.16666666666666669, z2 * Fma(z4, Fma(z4, third, second), first));
    }

    private static Precise[] TabulateArcTangents()
    {
        var angles = new Precise[4 * (Slopes + 1)];
        var quarter = new Precise(HalfPiHigh, HalfPiLow);
        Precise angle = 0;
        for (var i = 0; i <= Slopes; i++)
        {
            angles[4 * i] = angle;
            angles[(4 * i) + 1] = quarter - angle;
            angles[(4 * i) + 2] = quarter + angle;
            angles[(4 * i) + 3] = quarter + quarter - angle;

            // The tangent of the angle between this slope and the next.
            var gap = (Precise)Slopes / ((Slopes * Slopes) + (i * (i + 1)));
            angle += OddSeries(gap, -gap * gap);
        }

        return angles;
    }
}
