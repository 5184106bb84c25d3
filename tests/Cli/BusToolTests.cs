using Takt.Tests;

namespace Takt.Cli.Tests;

public sealed class BusToolTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public BusToolTests() => _folder.Write("machine/takt.yaml", """
        ethercat:
          devices:
            - {name: lead, model: leadshine-dm3c-ec882ac, steps_per_rev: 6400}
            - {name: xin, model: xinje-dp3c-705, steps_per_rev: 20000, alias: 7}
            - {name: holly, model: hollysys-se-808x, steps_per_rev: 4000}
            - {name: umot, model: umot-um247e}
        simulation:
          devices:
            holly: {factory: true}
        """);

    private string Machine => _folder.PathOf("machine");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ScanListsEachDeviceWithTheScaleThatItHolds()
    {
        var rows = TaktProcess.Run("scan", "--sim", Machine).Output.Split("\n\n")[0].Split('\n');
        Assert.Equal(5, rows.Length);
        Assert.Matches(@"^2 +7 .*xinje-dp3c-705.* 0x00000556 +0x30305070 .* PRE-OP +20000 +-$", rows[2]);
        Assert.Matches(@"^3 +- .*hollysys-se-808x .* 10000 +-$", rows[3]);
    }

    [Fact]
    public void TheDraftPassesCheckAndRuns()
    {
        var draft = TaktProcess.Run("scan", "--sim", Machine, "--yaml").Output;
        _folder.Write("draft/takt.yaml", draft);
        _folder.Write("draft/main.st", "PROGRAM Main VAR n : INT; END_VAR n := n + 1; END_PROGRAM");
        var check = TaktProcess.Run("check", _folder.PathOf("draft"));

        Assert.True(check.ExitCode == 0 && !check.Errors.Contains("warning TK"), $"{check}");
        Assert.Equal(0, TaktProcess.Run("run", _folder.PathOf("draft"), "--sim", "--fast", "--cycles", "5").ExitCode);
        Assert.Contains("steps_per_rev: 6400", draft);
        Assert.DoesNotContain("steps_per_rev: 4000", draft);
        Assert.Contains("share one identity", draft);
    }

    [Theory]
    [InlineData("read 1 0x2001:00", 0, "6400\n")]
    [InlineData("read alias:7 16#2001", 0, "20000\n")]
    [InlineData("read HOLLY 2000:02 --hex", 0, "0x2710\n")]
    [InlineData("write lead 607C -500", 0, "Wrote 0x607C:00 (home offset)")]
    [InlineData("write xin 2001 0x1000", 0, "STILL RUNS ON THE OLD ONE")]
    [InlineData("write 1 2003 101", 2, "takes 0 to 100, not 101")]
    [InlineData("write xin 2400 80", 2, "takes 1 to 70, not 80")]
    [InlineData("write 1 6040 15 --type u16", 2, "controlword")]
    [InlineData("read 1 2001 --type u32", 2, "has 16 bits")]
    [InlineData("read 5 6041", 2, "The bus has 4 devices")]
    [InlineData("read holy 6041", 2, "'holly'")]
    [InlineData("read 1 60411", 2, "is no object")]
    [InlineData("read 1 5FFF", 3, "0x06020000, the object does not exist")]
    [InlineData("write 1 6041 1", 3, "read-only")]
    public void SdoAnswers(string arguments, int exitCode, string expected)
    {
        var result = TaktProcess.Run(["sdo", .. arguments.Split(' '), "--sim", Machine]);
        Assert.True(result.ExitCode == exitCode, $"{result}");
        Assert.Contains(expected, expected.EndsWith('\n') ? result.Output : result.Errors);
    }

    [Fact]
    public void CommissionWritesOnlyWhatDiffersAndAsksForAPowerCycle()
    {
        var dry = TaktProcess.Run("commission", Machine, "--sim", "--dry-run");
        Assert.Matches("holly .* 10000 +4000 +differs", dry.Output);
        Assert.DoesNotContain("Power cycle needed", dry.Output);

        var result = TaktProcess.Run("commission", Machine, "--sim");
        Assert.Equal(0, result.ExitCode);
        Assert.Contains("Power cycle needed: holly.", result.Output);
        Assert.Contains("STILL RUNS ON THE OLD ONE", result.Errors);
    }

    [Fact]
    public void NoToolGuessesItsBus()
    {
        Assert.Equal(2, TaktProcess.Run("scan").ExitCode);
        Assert.Contains("--interface", TaktProcess.Run("commission", Machine).Errors);
    }
}
