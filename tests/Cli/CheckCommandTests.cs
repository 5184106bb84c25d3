using Takt.Tests;

namespace Takt.Cli.Tests;

public sealed class CheckCommandTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    [Fact]
    public void Every_example_project_is_free_of_errors_and_warnings()
    {
        var result = TaktProcess.Run(["check", .. Directory.GetDirectories(Repository.PathOf("projects"))]);

        Assert.Equal((0, "0 errors, 0 warnings\n"), (result.ExitCode, result.Errors));
    }

    [Fact]
    public void One_run_reports_the_mistakes_of_the_yaml_and_of_each_program()
    {
        _scratch.Write("takt.yaml", """
            version: 1
            cylce: 1ms
            axes:
              X: {virtual: true, limits: {velocity: 1, acceleration: 1}}
            """);
        _scratch.Write("main.st", "PROGRAM Main VAR p : MC_Power; END_VAR\np(Axis := X, Enable := on_);\nEND_PROGRAM");
        _scratch.Write("lib/Twice.ST", "FUNCTION Twice : INT\nTwice := 'two';\nEND_FUNCTION");

        var result = TaktProcess.Run("check", _scratch.Path);

        Assert.Equal(1, result.ExitCode);
        Assert.Matches(@"takt.yaml\(2,1\): error TK\d{4}: .*'cycle'", result.Errors);
        Assert.Matches(@"main.st\(2,24\): error TK\d{4}: .*\n.*on_\);\n +\^", result.Errors);
        Assert.Contains("Twice.ST(2,10): error", result.Errors);
        Assert.EndsWith("3 errors, 0 warnings\n", result.Errors);
    }

    [Fact]
    public void A_simulated_fault_that_the_model_lacks_is_named_with_those_it_has()
    {
        TaktProcess.Run("new", _scratch.Path);
        File.AppendAllText(
            _scratch.PathOf("takt.yaml"), "  events:\n    - {at: 1s, device: x_drive, fault: overvoltge}\n");

        var result = TaktProcess.Run("check", _scratch.Path);

        Assert.Equal(1, result.ExitCode);
        Assert.Matches("TK0090: .*Did you mean 'overvoltage'", result.Errors);
    }

    [Theory]
    [InlineData("", "--help")]
    [InlineData("chekc", "Did you mean 'check'?")]
    [InlineData("run --help", "takt run machine --sim")]
    public void The_command_line_teaches(string words, string lesson)
    {
        var result = TaktProcess.Run(words.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Contains(lesson, result.Output + result.Errors);
    }

    public void Dispose() => _scratch.Dispose();
}
