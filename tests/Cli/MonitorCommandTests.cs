using System.Diagnostics;
using Takt.Tests;

namespace Takt.Cli.Tests;

/// <summary>The commands that see and steer, against a controller in another process.</summary>
public sealed class MonitorCommandTests : IDisposable
{
    private const int Suspend = 19;

    private readonly ScratchFolder _scratch = new();
    private readonly TaktProcess _controller;

    public MonitorCommandTests()
    {
        var source = _scratch.Write("main.st", """
            PROGRAM Main
            VAR
                first : DINT; between : ARRAY[1..5000] OF DINT; second : DINT;
                i, level, seen : INT; speed : LREAL;
            END_VAR
                first := first + 1;
                FOR i := 1 TO 5000 DO between[i] := first; END_FOR;
                second := first;
                seen := level;
                level := 1;
            END_PROGRAM
            """);
        _controller = Start("run", source, "--name", "press");
        for (var waited = Stopwatch.StartNew(); !Run("status").Output.Contains("press: Running");)
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(1), _controller.Errors);
        }
    }

    public void Dispose()
    {
        _controller.Dispose();
        _scratch.Dispose();
    }

    [Fact]
    public void WritesAndForcesAreCheckedShownAndLogged()
    {
        using var set = Start("set", "Main.speed", "-12.5");
        Assert.Equal(0, set.Wait().ExitCode);
        _controller.WaitFor($"takt set (user {Environment.UserName}, process {set.Id}) writes Main.speed := -12.5.");
        AssertFails(2, "from -32768 to 32767", "set", "Main.level", "40000");
        AssertFails(2, "'level'", "get", "Main.levle");

        Assert.Equal(0, Run("force", "Main.level", "7").ExitCode);
        _controller.WaitFor(") forces Main.level := 7.");
        var forced = Run("get", "Main.level", "Main.seen", "Main.speed");
        Assert.Equal("Main.level = 7\nMain.seen = 7\nMain.speed = -12.5\n", forced.Output);
        Assert.Contains("Main.level is forced", forced.Errors);
        Assert.Matches("Main.level +7 +FORCED", Run("status").Output);
        Assert.Contains("Main.level = 7 (forced)", WatchIntoHead("Main.level", lines: 1));
        AssertFails(2, "forced", "set", "Main.level", "3");

        Assert.Equal(0, Run("unforce", "--all").ExitCode);
        Assert.Equal(new(0, "Main.seen = 1\n", ""), Run("get", "Main.seen"));
    }

    [Fact]
    public void ScansAreSeenWholeWhateverOtherClientsDoUntilTheStop()
    {
        using var hung = Start("watch", "Main.first");
        using var killed = Start("watch", "Main.first");
        using var watching = Start("watch", "Main.first");
        var before = WatchIntoHead("Main.first Main.second", lines: 2);
        Assert.Matches(@"^(\S+ s\tMain.first = (\d+)\tMain.second = \2\n){2}$", before);

        hung.Signal(Suspend);
        killed.Signal(TaktProcess.Kill);
        var after = Run("get", "Main.first", "Main.second", "--name", "press");
        Assert.Equal(after["Main.first"], after["Main.second"]);
        Assert.True(Run("get", "Main.first").Number("Main.first") > after.Number("Main.first"));
        AssertFails(3, "Running: press", "status", "--name", "saw");

        Assert.Equal(0, Run("stop").ExitCode);
        AssertFails(3, "No controller is running", "status");
        Assert.Equal(0, _controller.Wait().ExitCode);
        var watched = watching.Wait();
        Assert.Equal(3, watched.ExitCode);
        Assert.Contains("the last values seen", watched.Output);
    }

    [Fact]
    public void ValuesOfAControllerThatHangsAreCalledOld()
    {
        _controller.Signal(Suspend);

        Assert.Contains("may be old", Run("get", "Main.first").Errors);
    }

    private string WatchIntoHead(string names, int lines)
    {
        using var shell = StartProgram("sh", ["-c", $"\"$0\" watch {names} | head -n {lines}", TaktProcess.Program]);
        var result = shell.Wait();
        Assert.Empty(result.Errors);
        return result.Output;
    }

    private void AssertFails(int exitCode, string message, params string[] arguments)
    {
        var result = Run(arguments);
        Assert.Contains(message, result.Errors);
        Assert.Equal(exitCode, result.ExitCode);
    }

    private TaktResult Run(params string[] arguments)
    {
        using var process = Start(arguments);
        return process.Wait();
    }

    private TaktProcess Start(params string[] arguments) => StartProgram(TaktProcess.Program, arguments);

    private TaktProcess StartProgram(string program, string[] arguments) =>
        new(new(program, arguments) { Environment = { ["TAKT_RUNTIME_DIR"] = _scratch.PathOf("run") } });
}
