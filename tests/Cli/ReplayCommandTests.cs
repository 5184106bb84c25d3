using Takt.Tests;

namespace Takt.Cli.Tests;

public sealed class ReplayCommandTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    private string Recording => _scratch.PathOf("run.rec");

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("projects/pick-and-place", "14s", "Main.phase X.ActualPosition sim.Z.position")]
    [InlineData("tests/Cases/io-lost-device", "1s", "Closed Main.rises.CV Main.read.ErrorID Main.state.Losses")]
    [InlineData("tests/Cases/sdo-blocks", "3s", "Main.read.Value Main.write.Done Main.late.Done")]
    [InlineData("tests/Cases/drive-fault", "5s", "X.State X.Statusword sim.X.velocity")]
    public void A_replay_prints_and_traces_what_the_run_did(string project, string time, string signals)
    {
        string[] shown = ["--print", signals.Split(' ')[0], "--signal", .. signals.Split(' '), "--trace"];
        var (first, second) = (_scratch.PathOf("run.csv"), _scratch.PathOf("replay.csv"));

        var run = TaktProcess.Run([
            "run", Repository.PathOf(project), "--sim", "--fast", "--for", time, "--stats", "--record", Recording,
            .. shown, first]);
        var replay = TaktProcess.Run(["replay", Recording, .. shown, second]);

        Assert.Equal((0, 0), (run.ExitCode, replay.ExitCode));
        Assert.Equal("0", run["allocated_bytes"]);
        Assert.Equal(run[shown[1]], replay[shown[1]]);
        Assert.True(File.ReadAllText(first) == File.ReadAllText(second));
    }

    [Fact]
    public void Recording_in_real_time_allocates_nothing()
    {
        var run = TaktProcess.Run("run", Repository.Demo, "--sim", "--for", "1200ms", "--stats", "--record", Recording);

        Assert.Equal(("0", "0"), (run["allocated_bytes"], run["collections"]));
    }

    [Fact]
    public void A_killed_run_replays_up_to_its_last_whole_scan()
    {
        var source = _scratch.Write("main.st", "PROGRAM Main VAR n : DINT; END_VAR n := n + 1; END_PROGRAM");
        using var process = TaktProcess.Start("run", source, "--record", Recording);
        Assert.True(SpinWait.SpinUntil(
            () => new FileInfo(Recording) is { Exists: true, Length: > 20_000 }, TimeSpan.FromMinutes(1)));
        var second = TaktProcess.Run("run", source, "--cycles", "1", "--record", Recording);
        process.Signal(TaktProcess.Kill);
        process.Wait();

        var replay = TaktProcess.Run("replay", Recording, "--print", "Main.n");

        Assert.Equal((2, 0), (second.ExitCode, replay.ExitCode));
        Assert.Contains($"Its last whole scan is {replay.Number("Main.n") - 1}.", replay.Errors);
    }

    // The sample is never made anew: it stands for the recordings that users have kept.
    [Fact]
    public void The_sample_of_format_1_replays()
    {
        string[] sample = ["replay", Repository.PathOf("tests/Formats/recording-1.rec"), "--print", "Main.scans"];

        var whole = TaktProcess.Run(
            [.. sample, "--print", "Main.sum", "--print", "Main.text", "--print", "sim.X.position"]);

        Assert.Equal(3, whole.ExitCode);
        Assert.Contains("main.st(12,", whole.Errors);
        Assert.Equal("200", whole["Main.scans"]);
        Assert.Equal("4230.710306337148", whole["Main.sum"]);
        Assert.Equal("'scan 200'", whole["Main.text"]);
        Assert.Equal("5", whole["sim.X.position"]);
        Assert.Equal("5", TaktProcess.Run([.. sample, "--cycles", "5"])["Main.scans"]);
        Assert.Equal("10", TaktProcess.Run([.. sample, "--for", "40ms"])["Main.scans"]);
        Assert.Equal("26", TaktProcess.Run([.. sample, "--until", "Main.delay.Q"])["Main.scans"]);
    }
}
