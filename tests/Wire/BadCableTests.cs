using Takt.Tests;

namespace Takt.Wire.Tests;

/// <summary>`takt run` and then `takt scan`, against a `takt sim` whose second cable is bad for a while.</summary>
public class BadCableTests
{
    [Theory]
    [InlineData("builtin")]
    [InlineData("soem")]
    public void A_run_names_the_cable_without_allocating_and_a_later_scan_still_finds_it(string link)
    {
        Bench.SkipWithoutLink(link);
        using var project = new ScratchFolder();
        project.Write("main.st", """
            PROGRAM Main
            VAR wait : TON; END_VAR
              wait(IN := TRUE, PT := T#2s);
            END_PROGRAM
            """);
        project.Write("takt.yaml", """
            version: 1
            cycle: 4ms
            ethercat:
              lost_frames: 100
              watchdog: 1s
              devices:
                - {name: a, model: umot-um243e}
                - {name: b, model: umot-um243e}
                - {name: c, model: umot-um243e}
            simulation:
              events:
                - {at: 200ms, device: b, damage_every: 20}
                - {at: 1s, device: b, damage_every: 0}
            """);
        using var bench = new Bench(project.Path) { Link = link };

        var run = bench.RunUntil("Main.wait.Q");
        var scan = bench.Cable.Run(TaktProcess.Program, "scan", "--interface", VethPair.Master, "--master", link);

        Assert.Matches(@"The cable from a \(device 1\) OUT to b \(device 2\) IN: \d+ damaged frames? in", run.Errors);
        Assert.DoesNotContain("(device 3)", run.Errors);
        Assert.Equal(0, run.Number("allocated_bytes"));
        var finding = Assert.Single(scan.Output.Split('\n'), line => line.StartsWith("The cable"));
        Assert.Matches(@"\(device 1\) OUT to .*\(device 2\) IN: \d+ damaged frames before this scan", finding);
    }
}
