using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Takt.Compiler.Support;

/// <summary>
/// a b + c, rounded once, on any processor. Many industrial PCs have an Atom or a Celeron without that instruction,
/// where the C library's stand-in takes a hundred times as long.
/// </summary>
internal static class Fused
{
    // Between these, no step below overflows or loses a bit to underflow.
    private const double Smallest = 1e-130, Largest = 1e130;

    [MethodImpl(AggressiveInlining)]
    public static double MultiplyAdd(double a, double b, double c) =>
        Fma.IsSupported || AdvSimd.IsSupported ? Math.FusedMultiplyAdd(a, b, c) : Emulated(a, b, c);

    /// <summary>Boldo and Melquiond's method: the two errors are added, rounding to odd, and then to the sum.</summary>
    public static double Emulated(double a, double b, double c)
    {
        var product = a * b;
        if (a == 0 || b == 0)
        {
            return product + c;
        }

        if (Math.Abs(a) is not (> Smallest and < Largest) || Math.Abs(b) is not (> Smallest and < Largest)
            || Math.Abs(c) is not < Largest)
        {
            return Math.FusedMultiplyAdd(a, b, c);
        }

        var sum = product + c;
        return sum + SumRoundedToOdd(ErrorOfSum(product, c, sum), ErrorOfProduct(a, b, product));
    }

    [MethodImpl(AggressiveInlining)]
    private static double ErrorOfSum(double a, double b, double sum)
    {
        var partOfB = sum - a;
        return (a - (sum - partOfB)) + (b - partOfB);
    }

    /// <summary>Dekker's product: halves of 26 bits multiply exactly.</summary>
    [MethodImpl(AggressiveInlining)]
    private static double ErrorOfProduct(double a, double b, double product)
    {
        var (highA, highB) = (UpperHalf(a), UpperHalf(b));
        var (lowA, lowB) = (a - highA, b - highB);
        return (highA * highB) - product + (highA * lowB) + (lowA * highB) + (lowA * lowB);
    }

    [MethodImpl(AggressiveInlining)]
    private static double UpperHalf(double x)
    {
        var scaled = x * ((1 << 27) + 1);
        return scaled - (scaled - x);
    }

    [MethodImpl(AggressiveInlining)]
    private static double SumRoundedToOdd(double a, double b)
    {
        var sum = a + b;
        var error = ErrorOfSum(a, b, sum);
        if (error == 0)
        {
            return sum;
        }

        // Cut toward zero, and set the last bit.
        var bits = BitConverter.DoubleToInt64Bits(sum);
        var signsDiffer = (bits ^ BitConverter.DoubleToInt64Bits(error)) >>> 63;
        return BitConverter.Int64BitsToDouble((bits - signsDiffer) | 1);
    }
}
