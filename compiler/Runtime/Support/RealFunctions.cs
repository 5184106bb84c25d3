using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Takt.Compiler.Support;

/// <summary>
/// The numerical functions of ST. The C library's differ in their last bit from machine to machine, so these are made
/// of operations that IEEE 754 defines exactly. Each is right to within one unit in the last place. Most take the
/// nearest entry of a table, and cover the small rest with a Taylor series; the tables are summed when the class loads.
/// Built programs call these by name, so a routine that is to give other bits needs another name.
/// </summary>
public static partial class RealFunctions
{
    // Adding this rounds to a whole number, and leaves that number in the lowest bits.
    private const double Rounder = 3L << 51;

    private const int FractionBits = 52;

    private const double HalfPiHigh = 1.5707963267948966;
    private const double HalfPiLow = 6.123233995736766e-17;

    [MethodImpl(AggressiveInlining)]
    public static float AbsFloat32(float x) => MathF.Abs(x);

    [MethodImpl(AggressiveInlining)]
    public static double AbsFloat64(double x) => Math.Abs(x);

    [MethodImpl(AggressiveInlining)]
    public static float SqrtFloat32(float x) => MathF.Sqrt(x);

    [MethodImpl(AggressiveInlining)]
    public static double SqrtFloat64(double x) => Math.Sqrt(x);

    [MethodImpl(AggressiveInlining)]
    public static float TruncateFloat32(float x) => MathF.Truncate(x);

    [MethodImpl(AggressiveInlining)]
    public static double TruncateFloat64(double x) => Math.Truncate(x);

    /// <summary>a b + c, rounded once.</summary>
    [MethodImpl(AggressiveInlining)]
    private static double Fma(double a, double b, double c) => Fused.MultiplyAdd(a, b, c);

    [MethodImpl(AggressiveInlining)]
    private static long BitsOf(double x) => BitConverter.DoubleToInt64Bits(x);

    [MethodImpl(AggressiveInlining)]
    private static double FromBits(long bits) => BitConverter.Int64BitsToDouble(bits);

    /// <summary>
    /// x + x z / 3 + x z z / 5 and so on: the arc tangent for z = -x x, and the inverse of tanh for z = x x.
    /// </summary>
    private static Precise OddSeries(Precise x, Precise z)
    {
        Precise sum = 0;
        for (var n = 1; Math.Abs(x.High) > 1e-34; n += 2)
        {
            sum += x / n;
            x *= z;
        }

        return sum;
    }
}
