using Takt.Compiler.Support;

namespace Takt.Compiler.Tests.Execution;

/// <summary>
/// The machine's C library is the second witness: both are within a unit in the last place of the truth.
/// </summary>
public sealed class MathsTests
{
    private static readonly double[] Special =
        [0, -0.0, 1, -1, 2, -2, 3, 0.5, -0.5, 709.9, -746, double.Epsilon, double.NaN, 1 / 0.0, -1 / 0.0];

    private static readonly Dictionary<string,
    (Func<double, double, double> Ours, Func<double, double, double> Theirs)> Functions =
        new()
        {
            ["LN"] = ((x, _) => Maths.Ln(x), (x, _) => Math.Log(x)),
            ["LOG"] = ((x, _) => Maths.Log(x), (x, _) => Math.Log10(x)),
            ["EXP"] = ((x, _) => Maths.Exp(x), (x, _) => Math.Exp(x)),
            ["SIN"] = ((x, _) => Maths.Sin(x), (x, _) => Math.Sin(x)),
            ["COS"] = ((x, _) => Maths.Cos(x), (x, _) => Math.Cos(x)),
            ["TAN"] = ((x, _) => Maths.Tan(x), (x, _) => Math.Tan(x)),
            ["ASIN"] = ((x, _) => Maths.Asin(x), (x, _) => Math.Asin(x)),
            ["ACOS"] = ((x, _) => Maths.Acos(x), (x, _) => Math.Acos(x)),
            ["ATAN"] = ((x, _) => Maths.Atan(x), (x, _) => Math.Atan(x)),
            ["ATAN2"] = (Maths.Atan2, Math.Atan2),
            ["EXPT"] = (Maths.Power, Math.Pow),
        };

    public static TheoryData<string> Names => new(Functions.Keys);

    [Theory]
    [MemberData(nameof(Names))]
    public void A_function_agrees_with_the_C_library(string name)
    {
        var (ours, theirs) = Functions[name];
        var random = new Random(1);
        var samples = Enumerable.Range(0, 20_000).Select(_ => (Sample(), Sample()));
        foreach (var (x, y) in Special.SelectMany(x => Special.Select(y => (x, y))).Concat(samples))
        {
            var (actual, expected) = (ours(x, y), theirs(x, y));
            var distance = BitConverter.DoubleToInt64Bits(actual) - BitConverter.DoubleToInt64Bits(expected);
            if (distance is < -2 or > 2 && !(double.IsNaN(actual) && double.IsNaN(expected)))
            {
                Assert.Fail($"{name}({x}, {y}) is {actual}, not {expected}");
            }
        }

        double Sample() =>
            Math.ScaleB((random.NextDouble() * 2) - 1, random.Next(4) == 0 ? random.Next(-40, 40) : random.Next(8));
    }

    [Fact]
    public void Whole_powers_and_their_logarithms_are_exact()
    {
        for (var basis = 2; basis <= 100; basis++)
        {
            for (var (power, exponent) = (1.0, 0); power < 1e15; (power, exponent) = (power * basis, exponent + 1))
            {
                Assert.Equal(power, Maths.Power(basis, exponent));
                Assert.True(basis != 10 || Maths.Log(power) == exponent);
            }
        }
    }
}
