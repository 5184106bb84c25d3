using static Microsoft.Playwright.Assertions;

namespace Takt.Tests.Dashboard;

public sealed class DashboardTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const int Continue = 18, Stop = 19;

    [Fact]
    public async Task AJogLastsOnlyWhileItIsHeld()
    {
        await using var machine = new ServedMachine(await chromium.NewPage());
        await machine.Open();
        var (page, jog) = (machine.Page, machine.Button("Jog +"));
        await Expect(machine.Axis).ToContainTextAsync("Standstill");
        await Expect(jog).ToBeHiddenAsync();

        Func<Task>[] endings =
        [
            () => page.Mouse.UpAsync(),
            () => page.Mouse.MoveAsync(0, 0),
            () => jog.DispatchEventAsync("pointercancel"),
            () => page.EvaluateAsync("dispatchEvent(new Event('blur'))"),
            () => page.EvaluateAsync("Object.defineProperty(document, 'hidden', { value: true });"
                + "document.dispatchEvent(new Event('visibilitychange'))"),
            () => page.CloseAsync(),
        ];
        foreach (var end in endings)
        {
            await page.Mouse.UpAsync();
            if (await jog.IsHiddenAsync())
            {
                await machine.Button("Take control").TapAsync();
            }

            await jog.HoverAsync();
            await page.Mouse.DownAsync();
            await machine.WaitForAxis("velocity", velocity => velocity.GetDouble() > 1);
            await machine.Screenshot("jog");
            await end();
            await machine.WaitForAxis("state", state => state.GetString() == "Standstill");
        }

        await machine.WaitForAxis("isManual", isManual => !isManual.GetBoolean());
    }

    [Fact]
    public async Task AFaultIsShownInWords()
    {
        await using var machine = new ServedMachine(
            await chromium.NewPage(),
            moreConfig: "simulation: {events: [{at: 500ms, device: x_drive, fault: overvoltage}]}");
        await machine.Open();

        await Expect(machine.Axis).ToContainTextAsync("ErrorStop");
        await Expect(machine.Axis.Locator(".note.bad")).ToContainTextAsync("Over-voltage on the DC bus");
        await Expect(machine.Page.GetByLabel("Events")).ToContainTextAsync("Over-voltage on the DC bus");
        await machine.Screenshot("fault");
    }

    [Fact]
    public async Task AForceIsShownUntilItIsReleased()
    {
        await using var machine = new ServedMachine(await chromium.NewPage());
        await machine.Open();
        var page = machine.Page;
        var (level, banner) = (page.Locator("[data-name='Main.level']"), page.Locator("#forced"));
        await machine.ShowTab("Variables");
        await page.GetByLabel("Search variables").FillAsync("level");
        await level.ClickAsync();
        await page.GetByLabel("New value of Main.level").FillAsync("42");

        await machine.Button("Force").ClickAsync();
        await Expect(level).ToContainTextAsync("42");
        await Expect(banner).ToBeVisibleAsync();
        await Expect(banner).ToContainTextAsync("Main.level = 42");
        await machine.Screenshot("force");

        await machine.Button("Release all forces").ClickAsync();
        await Expect(banner).ToBeHiddenAsync();
        await Expect(level).ToContainTextAsync("7");
    }

    [Fact]
    public async Task MarkupStaysText()
    {
        await using var machine = new ServedMachine(await chromium.NewPage());
        await machine.Open();
        var page = machine.Page;

        await Expect(page.GetByLabel("Events")).ToContainTextAsync(ServedMachine.Markup);
        await machine.ShowTab("Program");
        await Expect(page.Locator(".st-comment")).ToContainTextAsync(ServedMachine.Markup);
        await Expect(page.Locator(".st-string")).ToContainTextAsync(ServedMachine.Markup);
        await machine.Screenshot("program");
        await machine.ShowTab("Variables");
        await page.GetByLabel("Search variables").FillAsync("label");
        await Expect(page.Locator("[data-name='Main.label']")).ToContainTextAsync(ServedMachine.Markup);

        await Expect(page.Locator("img")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task ThePageSaysWhatIsLostAndRecovers()
    {
        await using var machine = new ServedMachine(await chromium.NewPage());
        await machine.Open();

        machine.Controller.Signal(Stop);
        await ExpectStale("stopped scanning");
        machine.Controller.Signal(Continue);
        await ExpectLive();

        machine.Server.Signal(TaktProcess.Kill);
        await ExpectStale("Connection lost");
        await machine.Screenshot("lost");
        machine.StartServer(machine.Address.Port);
        await ExpectLive();

        machine.Controller.Signal(TaktProcess.Kill);
        await Expect(machine.Page.Locator("#state")).ToHaveTextAsync("No controller");
        await ExpectStale("controller");
        machine.StartController();
        await ExpectLive();

        async Task ExpectStale(string words)
        {
            await Expect(machine.Page.Locator("#lost:visible")).ToContainTextAsync(words);
            await Expect(machine.Page.Locator(".stale main[inert]")).ToBeVisibleAsync();
        }

        Task ExpectLive() =>
            Expect(machine.Page.Locator("body:not(.stale) main:not([inert]) .axis")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task SteeringAsksForTheToken()
    {
        await using var machine = new ServedMachine(await chromium.NewPage());
        await machine.Open(fragment: "");

        await machine.Button("Take control").ClickAsync();
        await machine.Page.GetByLabel("Token").FillAsync(ServedMachine.Token);
        await machine.Button("Continue").ClickAsync();
        await Expect(machine.Button("Jog +")).ToBeHiddenAsync();
        await machine.Button("Take control").ClickAsync();

        await Expect(machine.Button("Jog +")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task TheDemoFitsAPanel()
    {
        await using var machine = new ServedMachine(await chromium.NewPage(), Repository.Demo);
        await machine.Open();
        var page = machine.Page;
        await Expect(page.Locator("#simulated")).ToBeVisibleAsync();
        await Expect(page.GetByLabel("Bus").Locator(".badge")).ToHaveTextAsync(["OP", "OP", "OP", "OP"]);
        await Expect(page.GetByLabel("Events")).ToContainTextAsync("Picked part 1");
        await machine.WaitForAxis("position", position => position.GetDouble() > 70);

        foreach (var (width, height) in new[] { (1280, 800), (1024, 600) })
        {
            await page.SetViewportSizeAsync(width, height);
            await machine.Screenshot($"demo-{width}");
            Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, width);
            await Expect(page.GetByLabel("Axis Turn")).ToBeInViewportAsync(new() { Ratio = 1 });
        }
    }
}
