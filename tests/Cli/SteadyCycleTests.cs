using Takt.Tests;

namespace Takt.Cli.Tests;

/// <summary>From the first scan until the bus is down, the process allocates, collects and compiles nothing.</summary>
public class SteadyCycleTests
{
    private static readonly string EveryBlock = Repository.PathOf("tests/Cases/every-block");

    [Theory]
    [InlineData("moves.csv")]
    [InlineData("moves.svg")]
    public void Every_block_and_the_faults_of_drives_and_links_leave_the_process_still(string trace)
    {
        using var scratch = new ScratchFolder();

        var result = TaktProcess.Run(
            "run", EveryBlock, "--sim", "--fast", "--for", "14s", "--stats", "--trace", scratch.PathOf(trace));

        Assert.Contains("back in OP", result.Errors);
        AssertStill(result, exitCode: 0);
    }

    [Theory]
    [InlineData("n := 1 / n;")]
    [InlineData("a[n + 5] := 1;")]
    [InlineData("WHILE n = 0 DO a[0] := a[0] + 1; END_WHILE")]
    public void A_program_fault_and_its_ramp_do(string statement)
    {
        using var scratch = MovingAxis(statement);

        var result = TaktProcess.Run("run", scratch.Path, "--sim", "--fast", "--for", "5s", "--stats");

        AssertStill(result, exitCode: 3);
    }

    [Theory]
    [InlineData(TaktProcess.Terminate)]
    [InlineData(TaktProcess.Interrupt)]
    public void A_signal_and_its_ramp_do(int signal)
    {
        using var scratch = MovingAxis("say(Execute := TRUE, Message := 'Moving.');");
        using var process = TaktProcess.Start("run", scratch.Path, "--sim", "--for", "20s", "--stats");
        process.WaitFor("program: Moving.");

        process.Signal(signal);

        var result = process.Wait();
        Assert.Contains("Stopped on request", result.Errors);
        AssertStill(result, exitCode: 0);
    }

    private static ScratchFolder MovingAxis(string onceItMoves)
    {
        var scratch = new ScratchFolder();
        scratch.Write("takt.yaml", File.ReadAllText(Path.Combine(EveryBlock, "takt.yaml")));
        scratch.Write("main.st", $"""
            PROGRAM Main
            VAR power : MC_Power; run : MC_MoveVelocity; say : LogMessage; n : INT; a : ARRAY[0..1] OF INT; END_VAR
              power(Axis := X, Enable := TRUE);
              run(Axis := X, Execute := power.Status, Velocity := 100);
              IF run.InVelocity THEN {onceItMoves} END_IF
            END_PROGRAM
            """);
        return scratch;
    }

    private static void AssertStill(TaktResult result, int exitCode)
    {
        Assert.True(result.ExitCode == exitCode, result.ToString());
        Assert.Equal(("0", "0", "0"), (result["allocated_bytes"], result["collections"], result["compiled_methods"]));
        Assert.InRange(result.Number("resident_bytes"), 1e6, 100e6);
    }
}
