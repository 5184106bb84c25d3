using Takt.Tests;

namespace Takt.Cli.Tests;

public sealed class RunCommandTests : IDisposable
{
    private const string Counter = """
        PROGRAM Main
        VAR n : DINT; third : BOOL; now : TIME; END_VAR
          n := n + 1; third := n = 3; now := TIME();
        END_PROGRAM
        """;

    private readonly ScratchFolder _scratch = new();

    [Theory]
    [InlineData("--cycles 5", 0, "5")]
    [InlineData("--cycles 0", 0, "0")]
    [InlineData("--for 1s", 0, "1000")]
    [InlineData("--for 2500us", 0, "3")]
    [InlineData("--for 1s --cycles 7", 0, "7")]
    [InlineData("--until main.THIRD", 0, "3")]
    [InlineData("--until Main.third --cycles 3", 0, "3")]
    [InlineData("--until Main.third --cycles 2", 4, "2")]
    public void A_run_ends_where_it_is_told_to(string options, int exitCode, string scans)
    {
        var result = Run($"--fast --print MAIN.n {options}");

        Assert.Equal((exitCode, $"MAIN.n = {scans}\n"), (result.ExitCode, result.Output));
    }

    [Fact]
    public void Real_time_waits_and_gives_the_same_clock()
    {
        var result = Run("--for 300ms --print Main.now --stats");

        Assert.Equal("T#299ms", result["Main.now"]);
        Assert.Equal("300", result["cycles"]);
        Assert.Equal("0", result["allocated_bytes"]);
        Assert.True(result.Number("latency_max_us") > 0);
    }

    [Theory]
    [InlineData("--cycels 5", "Did you mean '--cycles'?")]
    [InlineData("--cycles many", "--cycles takes a number")]
    [InlineData("--for 5", "with its unit")]
    [InlineData("--print Main.nwo", "Did you mean 'now'?")]
    [InlineData("--print third", "Did you mean 'Main.third'?")]
    [InlineData("--until Main.n", "needs a BOOL")]
    [InlineData("--signal Main.n", "needs --trace")]
    [InlineData("--trace plot.png --signal Main.n", "must end in .csv")]
    [InlineData("--sim --interface eth1", "Give one of them")]
    public void Wrong_usage_is_explained_before_anything_runs(string options, string advice)
    {
        var result = Run(options);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(advice, result.Errors);
    }

    [Fact]
    public void Real_drives_never_run_in_virtual_time()
    {
        var result = TaktProcess.Run("run", Repository.Demo, "--fast");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("Add --sim", result.Errors);
    }

    [Fact]
    public void A_fault_names_its_line_and_the_values_are_still_printed()
    {
        var path = _scratch.Write("ratio.st", """
            PROGRAM Main
            VAR left : INT := 3; share : INT; END_VAR
              left := left - 1;
              share := 100 / left;
            END_PROGRAM
            """);

        var result = TaktProcess.Run("run", path, "--fast", "--print", "Main.share", "--print", "Main.left");

        Assert.Equal((3, "Main.share = 100\nMain.left = 0\n"), (result.ExitCode, result.Output));
        Assert.Contains("ratio.st(4,", result.Errors);
    }

    [Theory]
    [InlineData(TaktProcess.Interrupt)]
    [InlineData(TaktProcess.Terminate)]
    public void A_signal_stops_the_axes_before_the_bus(int signal)
    {
        using var process = TaktProcess.Start("run", Repository.Demo, "--sim", "--print", "Main.finished");
        process.WaitFor("homed");

        process.Signal(signal);
        process.Signal(signal);
        var result = process.Wait();

        Assert.Equal(0, result.ExitCode);
        Assert.Matches("(?s)The axes stand and are disabled.*Stopped on request", result.Errors);
        Assert.DoesNotContain("error", result.Errors);
    }

    public void Dispose() => _scratch.Dispose();

    private TaktResult Run(string options) =>
        TaktProcess.Run(["run", _scratch.Write("count.st", Counter), .. options.Split(' ')]);
}
