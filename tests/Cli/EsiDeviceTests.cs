using Takt.Tests;

namespace Takt.Cli.Tests;

/// <summary>The commands, on devices that an ESI file describes.</summary>
public sealed class EsiDeviceTests : IDisposable
{
    private static readonly string Project = Repository.PathOf("tests/Cases/esi-devices");
    private static readonly string Esi = Path.Combine(Project, "devices.xml");

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("maker's #1")]
    [InlineData("maker's #1/Devices.XML")]
    public void A_draft_names_the_files_and_passes_check(string path)
    {
        _scratch.Write("maker's #1/Devices.XML", File.ReadAllText(Esi));
        _scratch.Write("maker's #1/modules.xml", "<EtherCATModule/>");

        var scan = TaktProcess.Run("scan", "--sim", Project, "--yaml", "--esi", _scratch.PathOf(path));
        _scratch.Write("machine/takt.yaml", scan.Output);
        _scratch.Write("machine/main.st", "PROGRAM Main VAR on : MC_Power; END_VAR on(Axis := Axis6); END_PROGRAM");
        var check = TaktProcess.Run("check", _scratch.PathOf("machine"));

        Assert.True((scan.ExitCode, check.ExitCode) == (0, 0), $"{scan}{check}");
        Assert.Equal(6, scan.Output.Split("      esi: ").Length - 1);
        Assert.Matches(@"type: BC1\s+revision: 0x00000001\n", scan.Output);
        Assert.Equal(!path.EndsWith(".XML", StringComparison.Ordinal), scan.Errors.Contains("modules.xml"));
    }

    [Fact]
    public void A_draft_says_when_the_revision_is_not_described()
    {
        var newer = _scratch.Write("a.xml", File.ReadAllText(Esi).Replace("RevisionNo=\"1\"", "RevisionNo=\"9\""));

        Assert.Matches("revision: 0x00000009 +# FILL IN",
            TaktProcess.Run("scan", "--sim", Project, "--yaml", "--esi", newer).Output);
        Assert.DoesNotContain("0x00000009",
            TaktProcess.Run("scan", "--sim", Project, "--yaml", "--esi", newer, "--esi", Esi).Output);
    }

    [Theory]
    [InlineData("", "holds no ESI file")]
    [InlineData("absent.xml", "cannot be read")]
    public void A_scan_refuses_a_path_without_descriptions(string path, string words)
    {
        var scan = TaktProcess.Run("scan", "--sim", Project, "--esi", _scratch.PathOf(path));

        Assert.NotEqual(0, scan.ExitCode);
        Assert.Contains(words, scan.Errors);
    }

    [Fact]
    public void The_devices_of_a_file_are_listed()
    {
        var result = TaktProcess.Run("drives", Esi);

        Assert.All(["BC1: Coupler", "Servo: Servo drive", "Channel 2.Output"],
            words => Assert.Contains(words, result.Output));
    }

    [Theory]
    [InlineData("1s", "-600")]
    [InlineData("1900ms", "0")]
    public void Outputs_are_off_outside_OP(string time, string expected)
    {
        _scratch.Write("devices.xml", File.ReadAllText(Esi));
        _scratch.Write("main.st", File.ReadAllText(Path.Combine(Project, "main.st")));
        _scratch.Write("takt.yaml", File.ReadAllText(Path.Combine(Project, "takt.yaml"))
            + "    - {at: 1100ms, device: valve, link: down}\n");
        const string Output = "sim.valve.Channel_1_Value";

        var result = TaktProcess.Run("run", _scratch.Path, "--sim", "--fast", "--for", time, "--print", Output);

        Assert.Equal(expected, result[Output]);
    }
}
