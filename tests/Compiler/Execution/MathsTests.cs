using Takt.Compiler.Support;

namespace Takt.Compiler.Tests.Execution;

/// <summary>The numerical functions, called from ST. The machine's C library is the second witness.</summary>
public sealed class MathsTests
{
    private static readonly double[] Special =
    [
        0, -0.0, 1, -1, 2, -2, 3, -3, 0.5, -0.5, 709.7, 709.9, -740, -746, 1e22, -1e300, 1e-300, double.Epsilon,
        double.MaxValue, Math.PI, Math.PI / 2, double.NaN, 1 / 0.0, -1 / 0.0,
    ];

    private static readonly Dictionary<string, Func<double, double, double>> Witnesses = new()
    {
        ["LN(x)"] = (x, _) => Math.Log(x),
        ["LOG(x)"] = (x, _) => Math.Log10(x),
        ["EXP(x)"] = (x, _) => Math.Exp(x),
        ["SIN(x)"] = (x, _) => Math.Sin(x),
        ["COS(x)"] = (x, _) => Math.Cos(x),
        ["TAN(x)"] = (x, _) => Math.Tan(x),
        ["ASIN(x)"] = (x, _) => Math.Asin(x),
        ["ACOS(x)"] = (x, _) => Math.Acos(x),
        ["ATAN(x)"] = (x, _) => Math.Atan(x),
        ["ATAN2(x, y)"] = Math.Atan2,
        ["EXPT(x, y)"] = Math.Pow,
    };

    public static TheoryData<string> Calls => new(Witnesses.Keys);

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_function_agrees_with_the_C_library(string call)
    {
        using var plc = Calculator(call);
        var random = new Random(1);
        var samples = Enumerable.Range(0, 50_000).Select(_ => (Sample(random), Sample(random)));
        var anySize = Enumerable.Range(0, 5000).Select(_ => (AnyBits(), AnyBits()));

        // The C library's log10 is the one that may be two units off.
        var leeway = call == "LOG(x)" ? 2 : 1;
        foreach (var (x, y) in Special.SelectMany(x => Special.Select(y => (x, y))).Concat(samples).Concat(anySize))
        {
            var (actual, expected) = (Result(plc, x, y), Witnesses[call](x, y));
            var distance = (Int128)BitConverter.DoubleToInt64Bits(actual) - BitConverter.DoubleToInt64Bits(expected);
            if (Int128.Abs(distance) > leeway && !(double.IsNaN(actual) && double.IsNaN(expected)))
            {
                Assert.Fail($"{call} of {x} and {y} is {actual}, not {expected}");
            }
        }

        double AnyBits() => BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue));
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_constant_gives_the_same_bits_as_a_variable(string call)
    {
        var random = new Random(2);
        var pairs = Enumerable.Range(0, 100).Select(i => (Type: i % 2 == 0 ? "REAL" : "LREAL", Index: i)).ToList();
        var variables = pairs.Select(pair => $"""
            VAR CONSTANT k{pair.Index} : {pair.Type} := {0.01 + (0.98 * random.NextDouble()):F6}; END_VAR
            VAR v{pair.Index} : {pair.Type} := k{pair.Index}; folded{pair.Index}, run{pair.Index} : {pair.Type}; END_VAR
            """);
        var statements = pairs.Select(pair =>
            $"folded{pair.Index} := {With($"k{pair.Index}")}; run{pair.Index} := {With($"v{pair.Index}")};");
        using var plc = new Plc(string.Join('\n', ["PROGRAM Main", .. variables, .. statements, "END_PROGRAM"])).Scan();

        Assert.All(pairs, pair => Assert.Equal(plc[$"Main.folded{pair.Index}"], plc[$"Main.run{pair.Index}"]));

        string With(string argument) => call.Replace("x", argument).Replace("y", argument);
    }

    [Theory]
    [MemberData(nameof(Calls))]
    public void A_REAL_result_is_the_LREAL_result_rounded(string call)
    {
        using var exact = Calculator(call);
        using var rounded = Calculator($"LREAL_TO_REAL({call})");
        var random = new Random(3);
        var samples = Enumerable.Range(0, 50_000).Select(_ => (Sample(random), Sample(random)));
        foreach (var (x, y) in Special.SelectMany(x => Special.Select(y => (x, y))).Concat(samples))
        {
            Assert.Equal(
                BitConverter.DoubleToInt64Bits((float)Result(exact, x, y)),
                BitConverter.DoubleToInt64Bits(Result(rounded, x, y)));
        }
    }

    [Theory]
    [InlineData("SIN(x)", -0.0, -0.0)]
    [InlineData("COS(x)", 0, 1)]
    [InlineData("SIN(x)", Math.PI / 2, 1)]
    [InlineData("COS(x)", Math.PI, -1)]
    [InlineData("SIN(x)", 1e22, -0.8522008497671888)]
    [InlineData("ASIN(x)", 1, Math.PI / 2)]
    [InlineData("ACOS(x)", 1, 0)]
    [InlineData("ACOS(x)", -1, Math.PI)]
    [InlineData("ATAN(x)", 1, Math.PI / 4)]
    [InlineData("EXP(x)", 0, 1)]
    [InlineData("LN(x)", 1, 0)]
    [InlineData("LN(x)", Math.E, 1)]
    [InlineData("EXPT(x, 0.5)", 144, 12)]
    public void A_well_known_value_is_exact(string call, double x, double expected)
    {
        using var plc = Calculator(call);

        Assert.Equal(BitConverter.DoubleToInt64Bits(expected), BitConverter.DoubleToInt64Bits(Result(plc, x)));
    }

    [Fact]
    public void Whole_powers_and_their_logarithms_are_exact()
    {
        using var powers = Calculator("EXPT(x, y)");
        using var logarithms = Calculator("LOG(x)");
        for (var basis = 2; basis <= 100; basis++)
        {
            for (var (power, exponent) = (1.0, 0); power < 1e15; (power, exponent) = (power * basis, exponent + 1))
            {
                Assert.Equal(power, Result(powers, basis, exponent));
                Assert.True(basis != 10 || Result(logarithms, power) == exponent);
            }
        }
    }

    /// <summary>Built programs call the routines by name. The first digest is from release 0.1.0 itself.</summary>
    [Theory]
    [InlineData("Sin", 0x4874087128CF6CB1UL, 0x1B3C83BA7ED1CCB1UL)]
    [InlineData("Cos", 0x27CACF104D359FDBUL, 0x832F3280D32FDC20UL)]
    [InlineData("Tan", 0x937583970B7810B1UL, 0x1EF6C1B9B5942966UL)]
    [InlineData("Asin", 0xAD9C255ED446B849UL, 0x028C55341136B284UL)]
    [InlineData("Acos", 0x5E781E3A4549F81BUL, 0x33A8A1921D966D1FUL)]
    [InlineData("Atan", 0x986F953ECB2AC3B0UL, 0x986F953ECB2AC3B0UL)]
    [InlineData("Exp", 0xC4125E558B4394B1UL, 0x10903A72D9073B4BUL)]
    [InlineData("Ln", 0x3E396D0FDB2BA48DUL, 0x3E396D0FDB2BA48DUL)]
    [InlineData("Log", 0xE84E6DE9890E1E48UL, 0xE84E6DE9890E1E48UL)]
    [InlineData("Atan2", 0xB6DD640E0875CC7BUL, 0xB6DD640E0875CC7BUL)]
    [InlineData("Power", 0xF6C4B0F45C3D35B9UL, 0x5605A1ED8174B243UL)]
    public void A_routine_gives_the_same_bits_in_every_release_and_on_every_machine(
        string name, ulong kept, ulong current)
    {
        Assert.Equal(kept, Digest(typeof(Maths)));
        Assert.Equal(current, Digest(typeof(RealFunctions)));

        ulong Digest(Type owner)
        {
            var routine = owner.GetMethod(name)!;
            var random = new Random(1);
            ulong digest = 0;
            for (var i = 0; i < 5000; i++)
            {
                var value = (double)routine.Invoke(null, [.. routine.GetParameters().Select(_ => Sample(random))])!;
                digest = (digest * 31) + (double.IsNaN(value) ? 0 : BitConverter.DoubleToUInt64Bits(value));
            }

            return digest;
        }
    }

    private static double Sample(Random random) =>
        Math.ScaleB((random.NextDouble() * 2) - 1, random.Next(4) == 0 ? random.Next(-60, 60) : random.Next(4));

    private static Plc Calculator(string call) =>
        new($"VAR_GLOBAL x, y, result : LREAL; END_VAR PROGRAM Main result := {call}; END_PROGRAM");

    private static double Result(Plc plc, double x, double y = 0)
    {
        BitConverter.TryWriteBytes(plc.BytesOf("x"), x);
        BitConverter.TryWriteBytes(plc.BytesOf("y"), y);
        return BitConverter.ToDouble(plc.Scan().BytesOf("result"));
    }
}
