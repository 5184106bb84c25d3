using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Takt.Tests.Dashboard;

/// <summary>A simulated machine, `takt serve` beside it, and a page that shows them.</summary>
internal sealed class ServedMachine : IAsyncDisposable
{
    public const string Token = "the-token-of-the-dashboard-tests";
    public const string Markup = "<img src=x onerror=alert(1)><b>bold</b>";

    private const string Config = """
        version: 1
        cycle: 4ms
        ethercat:
          interface: eth1
          devices:
            - {name: x_drive, model: leadshine-dm3c-ec882ac, steps_per_rev: 10000, current: 4A}
        axes:
          X:
            drive: x_drive
            unit: mm
            travel_per_rev: 40
            limits: {min: -5, max: 50000, velocity: 600, acceleration: 3000}
            homing: {method: 21, fast: 60, slow: 5, acceleration: 1000}

        """;

    private const string Source = $"""
        PROGRAM Main
        VAR
          power : MC_Power;
          say : LogMessage;
          level : INT;
          label : STRING := '{Markup}';
        END_VAR
          // {Markup}
          power(Axis := X, Enable := TRUE);
          level := 7;
          say(Execute := TRUE, Message := label);
        END_PROGRAM
        """;

    private readonly ScratchFolder _folder = new();
    private readonly List<TaktProcess> _processes = [];
    private readonly HttpClient _http = new();
    private readonly string _project;

    /// <param name="project">Null for one of a single powered axis, X.</param>
    /// <param name="moreConfig">Is added to that one's takt.yaml.</param>
    public ServedMachine(IPage page, string? project = null, string moreConfig = "")
    {
        Page = page;
        _folder.Write("project/takt.yaml", Config + moreConfig);
        _folder.Write("project/main.st", Source);
        _project = project ?? _folder.PathOf("project");
    }

    public IPage Page { get; }

    public TaktProcess Controller { get; private set; } = null!;

    public TaktProcess Server { get; private set; } = null!;

    public Uri Address { get; private set; } = null!;

    public ILocator Axis => Page.GetByLabel("Axis X");

    public async Task Open(string fragment = $"#token={Token}")
    {
        StartController();
        StartServer(port: 0);
        await Page.GotoAsync($"{Address}{fragment}");
        await Assertions.Expect(Page.Locator("#state")).ToHaveTextAsync("Running");
    }

    public void StartController() => Controller = Start(TaktProcess.Program, "run", _project, "--sim");

    public void StartServer(int port)
    {
        Server = Start(Repository.PathOf("bin/takt-serve"), "--listen", $"127.0.0.1:{port}");
        Server.WaitFor("Dashboard: ");
        Address = new(Regex.Match(Server.Errors, @"Dashboard: (\S+)").Groups[1].Value);
    }

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public Task ShowTab(string name) => Page.GetByRole(AriaRole.Tab, new() { Name = name }).ClickAsync();

    /// <summary>Asks the server, not the page, until a figure of the first axis is as wanted.</summary>
    public async Task WaitForAxis(string field, Func<JsonElement, bool> isWanted)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(50))
        {
            var status = JsonElement.Parse(await _http.GetStringAsync(new Uri(Address, "api/status")));
            var axis = status.GetProperty("axes")[0];
            if (isWanted(axis.GetProperty(field)))
            {
                return;
            }

            Assert.True(waited.Elapsed.TotalSeconds < 60, $"{field} is not as wanted: {axis}\n{Controller.Errors}");
        }
    }

    /// <summary>Saves the page as NAME.png in the folder TAKT_SCREENSHOTS, if that is set.</summary>
    public async Task Screenshot(string name)
    {
        if (Environment.GetEnvironmentVariable("TAKT_SCREENSHOTS") is { } folder)
        {
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png") });
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        _processes.ForEach(process => process.Dispose());
        _http.Dispose();
        _folder.Dispose();
    }

    private TaktProcess Start(string program, params string[] arguments)
    {
        _processes.Add(new(new ProcessStartInfo(program, arguments)
        {
            Environment = { ["TAKT_RUNTIME_DIR"] = _folder.Path, ["TAKT_TOKEN"] = Token },
        }));
        return _processes[^1];
    }
}
