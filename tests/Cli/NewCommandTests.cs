using Takt.Config;
using Takt.Tests;

namespace Takt.Cli.Tests;

public sealed class NewCommandTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public static TheoryData<string> Models => [.. DriveCatalog.Models];

    [Theory]
    [MemberData(nameof(Models))]
    public void A_new_project_runs_as_it_is(string model)
    {
        var folder = _scratch.PathOf("my machine");
        Assert.Equal(0, TaktProcess.Run("new", folder, "--drive", model).ExitCode);

        var result = TaktProcess.Run(
            "run", folder, "--sim", "--fast", "--until", "Main.finished", "--for", "1m", "--print", "sim.X.position");

        Assert.True(result.ExitCode == 0, result.ToString());
        Assert.DoesNotContain("warning", result.Errors);
        Assert.Equal(20, result.Number("sim.X.position"), 0.05);
    }

    [Fact]
    public void Nothing_is_overwritten()
    {
        var mine = _scratch.Write("main.st", "mine");

        var result = TaktProcess.Run("new", _scratch.Path);

        Assert.Equal(2, result.ExitCode);
        Assert.Equal([mine], Directory.GetFiles(_scratch.Path));
        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Fact]
    public void A_misspelt_model_is_corrected()
    {
        var result = TaktProcess.Run("new", _scratch.Path, "--drive", "umot-um234e");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("Did you mean 'umot-um243e'?", result.Errors);
    }

    public void Dispose() => _scratch.Dispose();
}
