using System.Text;
using Takt.Compiler.Tests.Execution;

namespace Takt.Compiler.Tests.Properties;

/// <summary>The quick conversions between numbers and text give what .NET's general ones do.</summary>
public sealed class NumberTextTests
{
    private const int Samples = 20_000;

    public static TheoryData<int> Runs => new(Seeds.Take(1));

    [Theory]
    [MemberData(nameof(Runs))]
    public void A_real_is_written_as_its_shortest_decimal(int seed)
    {
        using var plc = new Plc("""
            VAR_GLOBAL x : LREAL; single, double : STRING; END_VAR
            PROGRAM Main single := REAL_TO_STRING(LREAL_TO_REAL(x)); double := LREAL_TO_STRING(x); END_PROGRAM
            """);
        var random = new Random(seed);
        var powers = Enumerable.Range(-20, 80)
            .SelectMany(power => new[] { Math.ScaleB(1, power), Math.Pow(10, power) });
        var decimals = Enumerable.Range(0, Samples).Select(_ => double.Parse(Decimal(random)));
        var binaries = Enumerable.Range(0, Samples).Select(_ => Math.ScaleB(random.Next(1 << 24), -random.Next(40)));
        foreach (var x in powers.Concat(decimals).Concat(binaries).Append(0).Append(-0.0))
        {
            BitConverter.TryWriteBytes(plc.BytesOf("x"), x);
            plc.Scan();

            Assert.Equal(Literal($"{(float)x}"), plc["single"]);
            Assert.Equal(Literal($"{x}"), plc["double"]);
        }

        static string Literal(string number) => number.AsSpan().ContainsAny(".EI") ? $"'{number}'" : $"'{number}.0'";
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public void A_decimal_is_read_as_the_nearest_real(int seed)
    {
        using var plc = new Plc("""
            VAR_GLOBAL text : STRING; single : REAL; double : LREAL; END_VAR
            PROGRAM Main single := STRING_TO_REAL(text); double := STRING_TO_LREAL(text); END_PROGRAM
            """);
        var random = new Random(seed);
        var nearTies = Enumerable.Range(0, Samples).Select(_ => 1 + random.NextSingle())
            .Select(x => $"{((double)x + MathF.BitIncrement(x)) / 2:F14}");
        foreach (var text in Enumerable.Range(0, Samples).Select(_ => Decimal(random)).Concat(nearTies))
        {
            Encoding.ASCII.GetBytes(text + (random.Next(2) == 0 ? "\0" : " kg\0"), plc.BytesOf("text"));
            plc.Scan();

            Assert.Equal(BitConverter.GetBytes(float.Parse(text)), plc.BytesOf("single").ToArray());
            Assert.Equal(BitConverter.GetBytes(double.Parse(text)), plc.BytesOf("double").ToArray());
        }
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public void An_integer_or_a_time_is_written_as_its_literal_and_read_back(int seed)
    {
        using var plc = new Plc("""
            VAR_GLOBAL n, nBack : LINT; t, tBack : TIME; nText, tText : STRING; END_VAR
            PROGRAM Main
              nText := TO_STRING(n); nBack := TO_LINT(nText); tText := TO_STRING(t); tBack := TO_TIME(tText);
            END_PROGRAM
            """);
        var random = new Random(seed);
        for (var i = 0; i < Samples; i++)
        {
            var n = random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64);
            BitConverter.TryWriteBytes(plc.BytesOf("n"), n);
            BitConverter.TryWriteBytes(plc.BytesOf("t"), (uint)(i % 2 == 0 ? n : n * 1000));
            plc.Scan();

            Assert.Equal($"'{n}'", plc["nText"]);
            Assert.Equal($"{n}", plc["nBack"]);
            Assert.Equal($"'{plc["t"]}'", plc["tText"]);
            Assert.Equal(plc["t"], plc["tBack"]);
        }
    }

    private static string Decimal(Random random)
    {
        var digits = new string(random.GetItems<char>("00123456789", random.Next(1, 19)));
        var point = random.Next(digits.Length + 2);
        return random.GetItems(["", "-", "+"], 1)[0] + (point > digits.Length ? digits : digits.Insert(point, "."));
    }
}
