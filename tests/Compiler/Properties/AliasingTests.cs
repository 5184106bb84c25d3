using Takt.Compiler.Layout;
using Takt.Compiler.Tests.Execution;

namespace Takt.Compiler.Tests.Properties;

public sealed class AliasingTests
{
    private const int Scans = 3;

    private static readonly TimeSpan Watchdog = TimeSpan.FromSeconds(1);

    [Fact]
    public void The_optimiser_changes_no_byte_of_memory_and_no_fault()
    {
        var failures = new List<string>();
        var faults = new List<string?>();
        foreach (var seed in Seeds.Take(12))
        {
            var source = new AliasingProgram(seed).Source;
            var plain = Run(source, optimize: false);
            if (plain.Fault?.Contains("watchdog", StringComparison.Ordinal) == true)
            {
                continue;
            }

            faults.Add(plain.Fault);
            var optimised = Run(source, optimize: true);
            var same = plain.Memory.AsSpan().CommonPrefixLength(optimised.Memory);
            if (plain.Fault != optimised.Fault || same < plain.Memory.Length)
            {
                failures.Add(
                    $"Seed {seed}: '{optimised.Fault}' for '{plain.Fault}', "
                    + $"and {same} of {plain.Memory.Length} bytes agree.\n{source}");
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures.OrderBy(failure => failure.Length)));
        Assert.Contains(null, faults);
        Assert.Contains(faults, fault => fault is not null);
    }

    private static (byte[] Memory, string? Fault) Run(string source, bool optimize)
    {
        using var plc = new Plc(source, optimize);
        using var expiry = new CancellationTokenSource(Watchdog);
        using var watching = expiry.Token.Register(plc.ExpireWatchdog);
        plc.Scan(Scans);
        Assert.True(plc.StayedInside, source);
        return (plc.Memory[MemoryHeader.Size..].ToArray(), plc.Fault);
    }
}
