using Takt.Tests;

namespace Takt.Cli.Tests;

public sealed class ServiceToolTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public ServiceToolTests() => _folder.Write("takt.yaml", """
        ethercat:
          devices:
            - {name: holly, model: hollysys-se-808x, steps_per_rev: 8000}
            - {name: xin, model: xinje-dp3c-705, alias: 7}
        """);

    private static string Sample => Repository.PathOf("tests/Formats/parameters-1.txt");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("alias holly 0x10", 0, "alias 16 is written and read back")]
    [InlineData("alias 1 7", 2, "Alias 7 is that of xin")]
    [InlineData("alias 1 70000", 2, "'70000' is no alias")]
    [InlineData("sdo list alias:7 --range 2001", 0, "10000 (0x2710)  P0-01, steps per revolution")]
    [InlineData("sdo list 1 --range 3000-2000", 2, "--range takes hexadecimal indices")]
    [InlineData("parameters compare 1 SAMPLE", 1, "0x2000:02  8000   4000")]
    [InlineData("parameters restore 1 SAMPLE", 0, "Power cycle needed for 0x2000:02")]
    [InlineData("parameters restore xin SAMPLE --force", 2, "is a backup of hollysys-se-808x")]
    [InlineData("parameters restore xin missing.txt", 2, "cannot be used for device 'xin'")]
    public void AToolAnswers(string arguments, int exitCode, string expected)
    {
        var result = Run(exitCode, [.. arguments.Split(' ').Select(word => word == "SAMPLE" ? Sample : word)]);
        Assert.Contains(expected, result.Output + result.Errors);
    }

    [Fact]
    public void ABackupThatDiffersIsReplacedOnlyByForce()
    {
        var path = _folder.Write("x.txt", File.ReadAllText(Sample));
        Run(2, "parameters", "backup", "1", path);
        Run(2, "scan", "--report", path);
        Assert.Equal(File.ReadAllText(Sample), File.ReadAllText(path));

        Run(0, "parameters", "backup", "1", path, "--force");
        Assert.Contains("differs in 0 of", Run(0, "parameters", "compare", "1", path).Output);
    }

    [Fact]
    public void ABuiltInModelsCommandsStayOutOfABackupHoweverTheProjectDescribesIt()
    {
        _folder.Write("takt.yaml", "ethercat: {devices: [{name: x, profile: own.yaml, steps_per_rev: 4000}]}");
        _folder.Write("own.yaml", """
            version: 1
            extends: cia402
            vendor: 0x556
            product: 0x30305070
            objects:
              0x2003: {name: current, type: u16}
              0x4001: {name: factory reset, type: u8}
            """);
        Run(0, "parameters", "backup", "x", _folder.PathOf("x.txt"));
        Assert.Contains("0x2003:00", File.ReadAllText(_folder.PathOf("x.txt")));
        Assert.DoesNotContain("0x4001", File.ReadAllText(_folder.PathOf("x.txt")));
    }

    [Fact]
    public void AReportHasEverySectionOfFormat1()
    {
        var path = _folder.PathOf("report.txt");
        Assert.Contains("hollysys-se-808x", Run(0, "scan", "--report", path).Output);

        var sample = File.ReadLines(Repository.PathOf("tests/Formats/report-1.txt"));
        var report = File.ReadAllLines(path);
        Assert.Empty(sample.Where(line => !line.StartsWith(' ')).Except(report));
        Assert.Contains(report, line => line.Contains(" latency "));
    }

    [Fact]
    public void AReportIsWrittenThoughTheBusCannotBeOpened()
    {
        var path = _folder.PathOf("report.txt");
        var result = TaktProcess.Run("scan", "--interface", "takt-none0", "--report", path);
        Assert.True(result.ExitCode == 3, $"{result}");
        Assert.Matches(@"(?s)\[bus failure\]\n  FAILED: [^\n]*takt-none0.*\[host\].*\[end\]", File.ReadAllText(path));
    }

    private TaktResult Run(int exitCode, params string[] arguments)
    {
        var result = TaktProcess.Run([.. arguments, "--sim", _folder.Path]);
        Assert.True(result.ExitCode == exitCode, $"{result}");
        return result;
    }
}
