using Takt.Compiler.Support;

namespace Takt.Compiler.Tests.Properties;

/// <summary>No ST program reaches the emulation on a processor that has the instruction.</summary>
public sealed class FusedTests
{
    [Fact]
    public void The_emulation_gives_the_bits_of_the_instruction()
    {
        double[] special = [0, -0.0, 1, -1, double.Epsilon, 1e-200, 1e200, double.MaxValue, double.PositiveInfinity];
        var random = new Random(1);
        for (var round = 0; round < 2_000_000; round++)
        {
            var (a, b) = (Next(), Next());

            // Sums that cancel, and those next to a tie, are where rounding twice goes wrong.
            var c = random.Next(3) == 0 ? Next() : Math.ScaleB(-(a * b), random.Next(2) * random.Next(-56, 56));
            var (wanted, emulated) = (Math.FusedMultiplyAdd(a, b, c), Fused.Emulated(a, b, c));
            if (!wanted.Equals(emulated) || (wanted == 0 && double.IsNegative(wanted) != double.IsNegative(emulated)))
            {
                Assert.Fail($"{a:R} * {b:R} + {c:R} is {wanted:R}, not {emulated:R}.");
            }
        }

        double Next() => random.Next(40) switch
        {
            0 => special[random.Next(special.Length)],
            < 20 => Math.ScaleB(1 + Math.ScaleB(random.Next(-3, 4), -random.Next(25, 53)), random.Next(-60, 60)),
            _ => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-60, 60)),
        };
    }
}
