using static System.Math;

namespace Takt.Compiler.Support;

/// <summary>
/// Kept for assemblies and recordings from release 0.1.0, which call these routines by name: no result may change by a
/// bit. New programs call <see cref="RealFunctions"/>.
/// </summary>
public static class Maths
{
    // Past this, neighbouring angles lie half a degree apart, and they are reduced by the double nearest to 2 pi.
    private const double LargestExactAngle = 1L << 45;
    private const double HalfPiRest = -1.4973849048591698e-33;

    private static Precise HalfPi => new(1.5707963267948966, 6.123233995736766e-17);

    private static Precise Ln2 => new(0.6931471805599453, 2.3190468138462996e-17);

    private static Precise LogE => new(0.4342944819032518, 1.098319650216765e-17);

    private static Precise TwoThirds => new(0.6666666666666666, 3.700743415417188e-17);

    /// <summary>The arc tangents of 0, 1/8 ... 1, each as its high and its low part.</summary>
    private static readonly double[] ArcTangents =
    [
        0.0, 0.0,
        0.12435499454676144, -3.1253241424539383e-18,
        0.24497866312686414, 1.0698755618734451e-17,
        0.35877067027057225, -2.4623815582638635e-17,
        0.4636476090008061, 2.2698777452961687e-17,
        0.5585993153435624, -5.4556305485916264e-18,
        0.6435011087932844, 1.5834785051444286e-17,
        0.7188299996216245, -2.1478388444456983e-17,
        0.7853981633974483, 3.061616997868383e-17,
    ];

    public static float AbsFloat32(float x) => MathF.Abs(x);

    public static double AbsFloat64(double x) => Abs(x);

    public static float SqrtFloat32(float x) => MathF.Sqrt(x);

    public static double SqrtFloat64(double x) => Sqrt(x);

    public static float TruncateFloat32(float x) => MathF.Truncate(x);

    public static double TruncateFloat64(double x) => Truncate(x);

    // Where Math's own functions are called below, the standard fixes the result: 0, 1, an infinity or NaN.
    public static double Ln(double x) => x > 0 && double.IsFinite(x) ? Logarithm(x).High : Math.Log(x);

    public static double Log(double x) => x > 0 && double.IsFinite(x) ? (Logarithm(x) * LogE).High : Math.Log(x);

    public static double Exp(double x) => Exponential(x);

    public static double Power(double x, double y)
    {
        if (y == 2)
        {
            return x * x;
        }

        if (x == 0 || Abs(x) == 1 || !double.IsFinite(x) || !(Abs(y) < 1e290) || (x < 0 && !double.IsInteger(y)))
        {
            return Pow(x, y);
        }

        var magnitude = Exponential(Logarithm(Abs(x)) * y);
        return x < 0 && double.IsOddInteger(y) ? -magnitude : magnitude;
    }

    public static double Sin(double x) => x == 0 ? x : Sine(Reduce(x, out var quadrant), quadrant).High;

    public static double Cos(double x) => Sine(Reduce(x, out var quadrant), quadrant + 1).High;

    public static double Tan(double x)
    {
        var angle = Reduce(x, out var quadrant);
        return x == 0 ? x : (Sine(angle, quadrant) / Sine(angle, quadrant + 1)).High;
    }

    public static double Asin(double x) => Abs(x) <= 1 ? CopySign(Angle(Abs(x), OtherLeg(x)).High, x) : double.NaN;

    public static double Acos(double x) => Abs(x) <= 1 ? Reflected(Angle(OtherLeg(x), Abs(x)), x) : double.NaN;

    public static double Atan(double x) => Atan2(x, 1);

    public static double Atan2(double y, double x)
    {
        if (double.IsNaN(x) || double.IsNaN(y))
        {
            return double.NaN;
        }

        var (rise, run) = (Abs(y), Abs(x));
        var larger = Max(rise, run);
        (rise, run) = larger switch
        {
            0 => (0, 1),
            double.PositiveInfinity => (rise == larger ? 1 : 0, run == larger ? 1 : 0),
            > 1e300 => (rise / 4, run / 4),
            < 1e-200 => (ScaleB(rise, 600), ScaleB(run, 600)),
            _ => (rise, run),
        };
        return CopySign(Reflected(Angle(rise, run), x), y);
    }

    // x = m 2^k with m near 1, and ln m = 2 artanh s for s = (m - 1) / (m + 1).
    private static Precise Logarithm(double x)
    {
        var k = ILogB(x);
        var m = ScaleB(x, -k);
        (m, k) = m > 1.4142135623730951 ? (m / 2, k + 1) : (m, k);
        var s = (m - 1) / Precise.Sum(2, m - 1);
        var square = s * s;
        var z = square.High;
        var tail = Step(z, 2.0 / 17, Step(z, 2.0 / 19, Step(z, 2.0 / 21, Step(z, 2.0 / 23, 2.0 / 25))));
        tail = Step(
            z,
            2.0 / 5,
            Step(z, 2.0 / 7, Step(z, 2.0 / 9, Step(z, 2.0 / 11, Step(z, 2.0 / 13, Step(z, 2.0 / 15, tail))))));
        return (Ln2 * k) + new Precise(
            2 * s.High, 2 * s.Low) + (s * square * Precise.Sum(TwoThirds.High, Step(z, TwoThirds.Low, tail)));
    }

    private static double Exponential(Precise x)
    {
        if (!(Abs(x.High) < 750))
        {
            return Math.Exp(x.High);
        }

        var k = Round(x.High * (1 / Ln2.High));
        var (r, low) = (FusedMultiplyAdd(-k, Ln2.High, x.High), FusedMultiplyAdd(-k, Ln2.Low, x.Low));
        var tail = Step(
            r,
            1.0 / 3628800,
            Step(r, 1.0 / 39916800, Step(r, 1.0 / 479001600, Step(r, 1.0 / 6227020800, 1.0 / 87178291200))));
        tail = Step(r, 1.0 / 720, Step(r, 1.0 / 5040, Step(r, 1.0 / 40320, Step(r, 1.0 / 362880, tail))));
        tail = r * r * Step(r, 1.0 / 2, Step(r, 1.0 / 6, Step(r, 1.0 / 24, Step(r, 1.0 / 120, tail))));
        var head = Precise.Sum(1, r);
        return ScaleB(head.High + (Step(low, head.Low, head.High + tail) + tail), (int)k);
    }

    /// <summary>What is left of an angle after whole quarter turns: at most an eighth of a turn either way.</summary>
    private static Precise Reduce(double x, out long quadrant)
    {
        x = Abs(x) < LargestExactAngle ? x : x % Tau;
        var k = Round(x * (1 / HalfPi.High));
        quadrant = (long)k;
        var product = k * HalfPi.Low;
        var correction = new Precise(product, Step(k, FusedMultiplyAdd(k, HalfPi.Low, -product), HalfPiRest));
        return FusedMultiplyAdd(-k, HalfPi.High, x) - correction;
    }

    private static Precise Sine(Precise angle, long quadrant)
    {
        var (r, z) = (angle.High, angle.High * angle.High);
        Precise value;
        if ((quadrant & 1) == 0)
        {
            var tail = Step(
                z, -1.0 / 39916800, Step(z, 1.0 / 6227020800, Step(z, -1.0 / 1307674368000, 1.0 / 355687428096000)));
            tail = Step(z, -1.0 / 6, Step(z, 1.0 / 120, Step(z, -1.0 / 5040, Step(z, 1.0 / 362880, tail))));
            value = Precise.Sum(r, Step(r * z, angle.Low * (1 - (z / 2)), tail));
        }
        else
        {
            var tail = Step(
                z,
                1.0 / 479001600,
                Step(z, -1.0 / 87178291200, Step(z, 1.0 / 20922789888000, -1.0 / 6402373705728000)));
            tail = Step(z, 1.0 / 24, Step(z, -1.0 / 720, Step(z, 1.0 / 40320, Step(z, -1.0 / 3628800, tail))));
            var head = Precise.Sum(1, -z / 2);
            value = Precise.Sum(
                head.High, Step(z * z, head.Low - (FusedMultiplyAdd(r, r, -z) / 2) - (r * angle.Low), tail));
        }

        return (quadrant & 2) == 0 ? value : -value;
    }

    /// <summary>
    /// The angle of a point in the first quadrant, by its difference from the nearest one in the table.
    /// </summary>
    private static Precise Angle(Precise rise, Precise run)
    {
        if (rise.High > run.High)
        {
            return HalfPi - Angle(run, rise);
        }

        var nearest = (int)Round(8 * (rise.High / run.High));
        var slope = nearest / 8.0;
        var t = (rise - (run * slope)) / (run + (rise * slope));
        var z = t.High * t.High;
        var tail = Step(
            z,
            -1.0 / 3,
            Step(z, 1.0 / 5, Step(z, -1.0 / 7, Step(z, 1.0 / 9, Step(z, -1.0 / 11, Step(z, 1.0 / 13, -1.0 / 15))))));
        return new Precise(
            ArcTangents[2 * nearest],
            ArcTangents[(2 * nearest) + 1]) + Precise.Sum(t.High,
            Step(t.High * z, t.Low, tail));
    }

    private static double Reflected(Precise angle, double run) =>
        (double.IsNegative(run) ? HalfPi + HalfPi - angle : angle).High;

    private static Precise OtherLeg(double x) => (Precise.Sum(1, -x) * Precise.Sum(1, x)).SquareRoot();

    /// <summary>One step of Horner's rule.</summary>
    private static double Step(double x, double coefficient, double rest) => FusedMultiplyAdd(x, rest, coefficient);
}
