using Microsoft.Playwright;

namespace Takt.Tests.Dashboard;

/// <summary>The system's Chromium, started once for a class of tests.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private const float PatienceMilliseconds = 60_000;

    private static readonly string? Executable = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(':')
        .SelectMany(folder => new[] { Path.Combine(folder, "chromium"), Path.Combine(folder, "chromium-browser") })
        .FirstOrDefault(File.Exists);

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    /// <summary>A blank page on a touch panel, with storage of its own.</summary>
    public async Task<IPage> NewPage()
    {
        Assert.SkipWhen(Executable is null, "Chromium is not on the PATH.");
        Assertions.SetDefaultExpectTimeout(PatienceMilliseconds);
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Executable,
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
        });
        var page = await _browser.NewPageAsync(
            new() { ViewportSize = new() { Width = 1280, Height = 800 }, HasTouch = true });
        page.SetDefaultTimeout(PatienceMilliseconds);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null)
        {
            await _browser.DisposeAsync();
        }

        _playwright?.Dispose();
    }
}
