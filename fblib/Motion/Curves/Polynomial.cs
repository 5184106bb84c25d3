using System.Runtime.CompilerServices;
using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>A point of a curve, with its first and second derivative there.</summary>
internal record struct Knot(double X, double Y, double Slope = 0, double Bend = 0);

/// <summary>Coefficients from the constant up, with room for a quintic that is integrated twice.</summary>
[InlineArray(Length)]
internal struct Polynomial
{
    private const int Length = 8;

    private double _constant;

    /// <summary>The quintic that meets both knots with their derivatives. Its argument counts from the first.</summary>
    public static Polynomial Between(in Knot from, in Knot to)
    {
        var width = to.X - from.X;
        var inverse = 1 / width;
        var rise = (((to.Y - from.Y) * inverse) - from.Slope - (from.Bend * width / 2)) * inverse;
        var slope = (to.Slope - from.Slope - (from.Bend * width)) * inverse;
        var bend = to.Bend - from.Bend;
        Polynomial result = default;
        (result[0], result[1], result[2]) = (from.Y, from.Slope, from.Bend / 2);
        result[3] = ((10 * rise) - (4 * slope) + (bend / 2)) * inverse;
        result[4] = ((-15 * rise) + (7 * slope) - bend) * inverse * inverse;
        result[5] = ((6 * rise) - (3 * slope) + (bend / 2)) * inverse * inverse * inverse;
        return result;
    }

    public readonly Polynomial Integral(double constant)
    {
        Polynomial result = default;
        result[0] = constant;
        for (var power = 1; power < Length; power++)
        {
            result[power] = this[power - 1] / power;
        }

        return result;
    }

    /// <summary>The value and its first two derivatives.</summary>
    public readonly MotionState At(double x) => At(x, out _);

    public readonly MotionState At(double x, out double third)
    {
        double value = 0, first = 0, second = 0;
        third = 0;
        for (var power = Length - 1; power >= 0; power--)
        {
            third = (third * x) + (3 * second);
            second = (second * x) + (2 * first);
            first = (first * x) + value;
            value = (value * x) + this[power];
        }

        return new(value, first, second);
    }
}
