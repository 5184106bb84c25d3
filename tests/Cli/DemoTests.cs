using Takt.Tests;

namespace Takt.Cli.Tests;

public class DemoTests
{
    [Fact]
    public void The_demo_places_its_parts_and_parks_without_allocating()
    {
        var result = Run("--fast", "--for", "2m", "--stats", "--print", "Main.phase", "--print", "Main.partsPlaced",
            "--print", "sim.X.position", "--print", "sim.Z.position");

        Assert.Equal(0, result.ExitCode);
        Assert.Equal("Complete", result["Main.phase"]);
        Assert.Equal("3", result["Main.partsPlaced"]);
        Assert.Equal(0, result.Number("sim.X.position"), 0.05);
        Assert.Equal(0, result.Number("sim.Z.position"), 0.05);
        Assert.Equal("0", result["allocated_bytes"]);
        Assert.Equal("0", result["collections"]);
    }

    [Fact]
    public void Its_trace_is_the_same_in_every_run_in_real_and_in_virtual_time()
    {
        using var scratch = new ScratchFolder();
        string Trace(string name, params string[] options)
        {
            Assert.Equal(0, Run([.. options, "--trace", scratch.PathOf(name)]).ExitCode);
            return File.ReadAllText(scratch.PathOf(name));
        }

        var first = Trace("first.csv", "--fast");

        Assert.StartsWith("time_s,X.SetPosition,X.ActualPosition,X.SetVelocity,X.ActualVelocity,Y.SetPosition", first);
        Assert.True(first.Count('\n') > 5000);
        Assert.True(first == Trace("second.csv", "--fast"));
        Assert.True(first == Trace("real-time.csv"));
    }

    private static TaktResult Run(params string[] options) =>
        TaktProcess.Run(["run", Repository.Demo, "--sim", "--until", "Main.finished", .. options]);
}
