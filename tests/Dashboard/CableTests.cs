using static Microsoft.Playwright.Assertions;

namespace Takt.Tests.Dashboard;

public sealed class CableTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task ABadCableAndAPulledOneAreNamed()
    {
        using var project = new ScratchFolder();
        project.Write("main.st", "PROGRAM Main VAR n : INT; END_VAR n := 1; END_PROGRAM");
        project.Write("takt.yaml", """
            version: 1
            cycle: 4ms
            ethercat:
              devices:
                - {name: x_drive, model: xinje-dp3c-705}
                - {name: y_drive, model: umot-um243e}
                - {name: z_drive, model: umot-um243e}
            simulation:
              events:
                - {at: 0s, device: y_drive, damage_every: 10}
                - {at: 560ms, device: y_drive, damage_every: 0}
                - {at: 700ms, device: z_drive, link: down}
            """);
        await using var machine = new ServedMachine(await chromium.NewPage(), project.Path);
        await machine.Open();
        var rows = machine.Page.GetByLabel("Cables").Locator("tr");

        await Expect(rows.Nth(3)).ToContainTextAsync("to z_drive (device 3) IN: no link; 1 lost link in this run.");
        await Expect(rows.Nth(2)).ToContainTextAsync("to y_drive (device 2) IN: 14 damaged frames in this run.");
        await Expect(rows.Nth(1).Locator(".badge")).ToHaveTextAsync("good");
        await Expect(machine.Page.GetByLabel("Bus").Locator("td:first-child")).ToHaveTextAsync(["1", "2", "3"]);
        await machine.Screenshot("cables");
    }
}
