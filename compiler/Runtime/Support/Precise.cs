using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Takt.Compiler.Support;

/// <summary>
/// A number as the sum of two doubles, good for about 100 bits: High is the double nearest to it. The results of built
/// programs depend on how these operations round.
/// </summary>
internal readonly struct Precise(double high, double low)
{
    public readonly double High = high;
    public readonly double Low = low;

    public static implicit operator Precise(double value) => new(value, 0);

    public static Precise operator -(Precise a) => new(-a.High, -a.Low);

    [MethodImpl(AggressiveInlining)]
    public static Precise operator +(Precise a, Precise b)
    {
        var sum = a.High + b.High;
        var ofB = sum - a.High;
        return Sum(sum, (a.High - (sum - ofB)) + (b.High - ofB) + (a.Low + b.Low));
    }

    [MethodImpl(AggressiveInlining)]
    public static Precise operator -(Precise a, Precise b) => a + -b;

    [MethodImpl(AggressiveInlining)]
    public static Precise operator *(Precise a, Precise b)
    {
        var product = a.High * b.High;
        return Sum(product, Fused.MultiplyAdd(a.High, b.High, -product) + ((a.High * b.Low) + (a.Low * b.High)));
    }

    [MethodImpl(AggressiveInlining)]
    public static Precise operator /(Precise a, Precise b)
    {
        var quotient = a.High / b.High;
        return Sum(quotient, (Fused.MultiplyAdd(-quotient, b.High, a.High) + a.Low - (quotient * b.Low)) / b.High);
    }

    /// <summary>The exact sum, where the first is the larger in magnitude.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Precise Sum(double large, double small)
    {
        var sum = large + small;
        return new(sum, small - (sum - large));
    }

    public Precise SquareRoot()
    {
        var root = Math.Sqrt(High);
        return root == 0 ? 0 : Sum(root, (Fused.MultiplyAdd(-root, root, High) + Low) / (2 * root));
    }
}
