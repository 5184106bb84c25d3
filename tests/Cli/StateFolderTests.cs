using System.Diagnostics;
using Takt.Tests;

namespace Takt.Cli.Tests;

public sealed class StateFolderTests : IDisposable
{
    private const string Counter = "PROGRAM Main VAR RETAIN a, b : DINT; END_VAR a := a + 1; b := a; END_PROGRAM";

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ARunningControllerSavesHoldsItsFolderAndOutlastsAKill()
    {
        string[] run = ["run", _scratch.Write("main.st", Counter), "--state-dir", _scratch.PathOf("state")];
        using (var first = TaktProcess.Start(run))
        {
            Assert.True(SpinWait.SpinUntil(() => File.Exists(_scratch.PathOf("state/retain.previous")), 60_000));
            var second = TaktProcess.Run([.. run, "--cycles", "1"]);
            Assert.Equal(1, second.ExitCode);
            Assert.Contains($"in use by takt {string.Join(' ', run)} (process {first.Id})", second.Errors);
            first.Signal(TaktProcess.Kill);
            first.Wait();
        }

        var next = TaktProcess.Run([.. run, "--cycles", "0", "--print", "Main.a", "--print", "Main.b"]);
        Assert.True(next.Number("Main.a") > 0, next.ToString());
        Assert.Equal(next["Main.a"], next["Main.b"]);
    }

    [Theory]
    [InlineData("STATE_DIRECTORY", "--interface=takt-absent", "state/holder")]
    [InlineData("XDG_STATE_HOME", "--interface=takt-absent", "state/takt/machine/holder")]
    [InlineData("STATE_DIRECTORY", "--sim", null)]
    public void OnlyARealBusHasADefaultFolder(string variable, string bus, string? expected)
    {
        _scratch.Write("machine/main.st", Counter);
        _scratch.Write("machine/takt.yaml", "version: 1\nethercat:\n  devices: [{name: d, model: umot-um243e}]");
        var start = new ProcessStartInfo(TaktProcess.Program, ["run", _scratch.PathOf("machine"), bus, "--cycles=1"]);
        start.Environment.Remove("STATE_DIRECTORY");
        start.Environment[variable] = _scratch.PathOf("state");
        using var process = new TaktProcess(start);
        var result = process.Wait();

        // The folder is taken before the bus is opened, so the interface need not exist.
        Assert.Equal(expected is null ? 0 : 3, result.ExitCode);
        Assert.Equal(
            expected is null ? [] : [_scratch.PathOf(expected)],
            Directory.GetFiles(_scratch.Path, "holder", SearchOption.AllDirectories));
    }
}
