using System.Globalization;
using static Microsoft.Playwright.Assertions;

namespace Takt.Tests.Dashboard;

public sealed class ScopeTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Sawtooth = """
        PROGRAM Main
        VAR ramp : INT; END_VAR
          ramp := (ramp + 1) MOD 100;
        END_PROGRAM
        """;

    [Theory]
    [InlineData("rising", 50)]
    [InlineData("falling", 0)]
    public async Task ASingleTriggerExportsEveryScanAroundItsEdge(string edge, int valueAtEdge)
    {
        using var project = new ScratchFolder();
        project.Write("takt.yaml", "version: 1\ncycle: 10ms\n");
        project.Write("main.st", Sawtooth);
        await using var machine = new ServedMachine(await chromium.NewPage(), project.Path);
        await machine.Open();
        var page = machine.Page;
        await machine.ShowTab("Scope");
        await page.Locator(".scope-name").FillAsync("Main.ramp");
        await machine.Button("Add").TapAsync();
        await Expect(page.Locator(".scope-state")).ToContainTextAsync("samples");

        await page.Locator(".scope-span").SelectOptionAsync("0.5");
        await page.Locator(".scope-mode").SelectOptionAsync("single");
        await page.Locator(".scope-level").FillAsync("50");
        await page.Locator(".scope-level").BlurAsync();
        await page.Locator(".scope-edge").SelectOptionAsync(edge);
        await Expect(page.Locator(".scope-state")).ToContainTextAsync("Stopped");
        await machine.Screenshot($"scope-{edge}");
        var download = await page.RunAndWaitForDownloadAsync(() => machine.Button("Export CSV").TapAsync());
        var lines = await File.ReadAllLinesAsync(await download.PathAsync(), TestContext.Current.CancellationToken);

        Assert.Equal("time_s,Main.ramp,after_gap", lines[0]);
        Assert.Contains($"0.000000,{valueAtEdge},0", lines);
        Assert.StartsWith("-0.", lines[1]);
        var ramp = lines[1..].Select(line => int.Parse(line.Split(',')[1], CultureInfo.InvariantCulture)).ToArray();
        Assert.Equal(ramp.Select((_, scan) => (ramp[0] + scan) % 100), ramp);
    }

    [Fact]
    public async Task AGapIsMarkedAndNeverTriggersAndNamesStayText()
    {
        await using var machine = new ServedMachine(await chromium.NewPage());
        await machine.Open();

        var result = await machine.Page.EvaluateAsync<string[]>("""
            async () => {
              const { Recording, toCsv } = await import('/recording.js');
              const recording = new Recording(['=a[1,2]'], 1e6);
              recording.append({ nanoseconds: [1e6, 2e6], values: [[-1, 0]], lost: 0 });
              recording.append({ nanoseconds: [7e6, 8e6, 9e6, 10e6], values: [[5, 0, 5, null]], lost: 4 });
              const edge = recording.findEdge({ channel: 0, level: 3, edge: 'rising' }, 0);
              return [`${edge}`, ...toCsv(recording.frame(0, 10e6, 0)).trim().split('\r\n')];
            }
            """);

        Assert.Equal(
            [
                "9000000", "time_s,\"'=a[1,2]\",after_gap",
                "0.001000,-1,0", "0.002000,0,0", "0.007000,5,1", "0.008000,0,0", "0.009000,5,0", "0.010000,,0",
            ],
            result);
    }
}
