using System.Text.RegularExpressions;
using Takt.Tests;

namespace Takt.Wire.Tests;

public class LinkChoiceTests
{
    private const string Missing = "/no/such/libsoem.so";

    [Fact]
    public void Without_a_choice_the_log_names_the_link_that_the_doctor_foretold()
    {
        using var bench = new Bench(Repository.Demo);
        var doctor = Takt(bench.Cable, library: "", "doctor --for 100ms");
        var isInstalled = !doctor.Output.Contains("not installed, and not needed");

        var scan = Takt(bench.Cable, library: "", "scan");

        Assert.True(scan.ExitCode == 0, scan.ToString());
        Assert.Contains(isInstalled ? "Using SOEM on master0" : "Using the built-in link on master0", scan.Errors);
        Assert.Contains("umot-um243e", scan.Output);
    }

    [Theory]
    [InlineData("scan", 3, "SOEM was not found.*--master builtin")]
    [InlineData("scan --master builtin", 3, "(?s)Using the built-in link.*No EtherCAT device answers")]
    [InlineData("scan --master igh", 2, "--master takes soem or builtin, not 'igh'")]
    [InlineData("doctor --for 100ms", 1, "problem +SOEM +chosen, but cannot be used")]
    [InlineData("doctor --for 100ms --master builtin", null, "(?s)ok +link +the built-in link.*advice +SOEM")]
    public void A_named_SOEM_that_fails_is_never_passed_over_unasked(string command, int? exitCode, string pattern)
    {
        Bench.SkipWithoutLink("builtin");
        using var cable = new VethPair();

        var result = Takt(cable, Missing, command);

        Assert.Matches(pattern, result.Output + result.Errors);
        Assert.True(exitCode is null || exitCode == result.ExitCode, result.ToString());
    }

    [Theory]
    [InlineData("builtin", "", "Using the built-in link on master0.")]
    [InlineData("soem", "", "SOEM was not found")]
    [InlineData("soem", " --master builtin", "Using the built-in link on master0.")]
    public void A_project_names_its_link_and_the_flag_overrides_it(string link, string flag, string expected)
    {
        Bench.SkipWithoutLink("builtin");
        using var cable = new VethPair();
        using var project = new ScratchFolder();
        project.Write("takt.yaml", $$"""
            version: 1
            ethercat: {master: {{link}}, devices: [{name: x, model: xinje-dp3c-705}]}
            """);

        Assert.Contains(expected, Takt(cable, Missing, $"commission {project.Path}{flag}").Errors);
    }

    [Fact]
    public void Both_links_give_the_same_scan()
    {
        Bench.SkipWithoutLink("soem");
        using var bench = new Bench(Repository.Demo);

        // A clock's deviation is measured anew each time.
        string Scan(string link) => Regex.Replace(
            bench.Cable.Run(TaktProcess.Program, "scan", "--interface", VethPair.Master, "--master", link).Output,
            @"-?\d+ ns",
            "ns");

        var builtin = Scan("builtin");

        Assert.Contains("umot-um243e", builtin);
        Assert.Equal(Scan("soem"), builtin);
    }

    private static TaktResult Takt(VethPair cable, string library, string command) => cable.Run(
        "env",
        [$"TAKT_SOEM_LIBRARY={library}", TaktProcess.Program, .. command.Split(' '), "--interface", VethPair.Master]);
}
