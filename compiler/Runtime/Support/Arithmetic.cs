using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Takt.Compiler.Support;

/// <summary>Operations of compiled code that no single IL instruction does. None of them can throw.</summary>
public static class Arithmetic
{
    [MethodImpl(AggressiveInlining)]
    public static int Divide32(int a, int b) => (uint)(b + 1) > 1 ? a / b : a * b;

    [MethodImpl(AggressiveInlining)]
    public static long Divide64(long a, long b) => (ulong)(b + 1) > 1 ? a / b : a * b;

    [MethodImpl(AggressiveInlining)]
    public static uint DivideUnsigned32(uint a, uint b) => b != 0 ? a / b : 0;

    [MethodImpl(AggressiveInlining)]
    public static ulong DivideUnsigned64(ulong a, ulong b) => b != 0 ? a / b : 0;

    [MethodImpl(AggressiveInlining)]
    public static int Remainder32(int a, int b) => (uint)(b + 1) > 1 ? a % b : 0;

    [MethodImpl(AggressiveInlining)]
    public static long Remainder64(long a, long b) => (ulong)(b + 1) > 1 ? a % b : 0;

    [MethodImpl(AggressiveInlining)]
    public static uint RemainderUnsigned32(uint a, uint b) => b != 0 ? a % b : 0;

    [MethodImpl(AggressiveInlining)]
    public static ulong RemainderUnsigned64(ulong a, ulong b) => b != 0 ? a % b : 0;

    /// <summary>The nearest value from 0 to <paramref name="most"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Clamp(int value, int most) => Math.Min(value & ~(value >> 31), most);

    /// <summary>
    /// The plain conversion keeps the upper half of its target register, and so waits for whatever wrote that last:
    /// often the previous call of a numerical function.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static double Widen(float value) => Vector128.WidenLower(Vector128.CreateScalarUnsafe(value)).ToScalar();

    /// <summary>Nearest, ties to even. The cast saturates, and makes NaN 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public static long Round(double value)
    {
        if (!Sse2.X64.IsSupported)
        {
            return (long)Math.Round(value);
        }

        // The instruction gives the lowest number for whatever does not fit.
        var nearest = Sse2.X64.ConvertToInt64(Vector128.CreateScalarUnsafe(value));
        return nearest == long.MinValue ? (long)value : nearest;
    }

    [MethodImpl(AggressiveInlining)]
    public static long RoundUnsigned(double value) => value > 0 ? (long)(ulong)Math.Round(value) : Round(value);

    /// <summary>The second, unless the first is less: so also for NaN and for zeros of either sign.</summary>
    [MethodImpl(AggressiveInlining)]
    public static float Lesser(float a, float b) => Sse.IsSupported
        ? Sse.MinScalar(Vector128.CreateScalarUnsafe(a), Vector128.CreateScalarUnsafe(b)).ToScalar()
        : a < b ? a : b;

    [MethodImpl(AggressiveInlining)]
    public static double Lesser(double a, double b) => Sse2.IsSupported
        ? Sse2.MinScalar(Vector128.CreateScalarUnsafe(a), Vector128.CreateScalarUnsafe(b)).ToScalar()
        : a < b ? a : b;

    /// <summary>The second, unless the first is greater.</summary>
    [MethodImpl(AggressiveInlining)]
    public static float Greater(float a, float b) => Sse.IsSupported
        ? Sse.MaxScalar(Vector128.CreateScalarUnsafe(a), Vector128.CreateScalarUnsafe(b)).ToScalar()
        : a > b ? a : b;

    [MethodImpl(AggressiveInlining)]
    public static double Greater(double a, double b) => Sse2.IsSupported
        ? Sse2.MaxScalar(Vector128.CreateScalarUnsafe(a), Vector128.CreateScalarUnsafe(b)).ToScalar()
        : a > b ? a : b;
}
