using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Takt.Tests;

namespace Takt.Serve.Tests;

/// <summary>A controller with one simulated axis, and `takt serve` beside it, in a folder of their own.</summary>
public sealed class ServedMachine : IDisposable
{
    public const string Token = "a-token-for-the-tests";

    private const string Program = """
        PROGRAM Main
        VAR CONSTANT most : INT := 3; END_VAR
        VAR
          power : MC_Power;
          scans, sameScans : DINT;
          setpoint, held, seen, untouched : INT;
          label : STRING := '<b>text</b>';
          table : ARRAY[1..500] OF INT;
        END_VAR
          power(Axis := X, Enable := TRUE);
          scans := scans + 1;
          sameScans := scans;
          seen := held;
          held := 1;
        END_PROGRAM
        """;

    private const string Config = """
        version: 1
        cycle: 4ms
        ethercat:
          interface: eth1
          devices:
            - {name: x_drive, model: leadshine-dm3c-ec556, current: 1A}
        axes:
          X:
            drive: x_drive
            unit: mm
            travel_per_rev: 10
            limits: {velocity: 100, acceleration: 1000}
        """;

    public ServedMachine()
    {
        Folder.Write("main.st", Program);
        Folder.Write("takt.yaml", Config);
        Folder.Write("token", $"{Token}\r\n");
        StartServer("--token-file", Folder.PathOf("token"));
        StartController();
    }

    public HttpClient Client { get; private set; } = null!;

    internal ScratchFolder Folder { get; } = new();

    internal TaktProcess Controller { get; private set; } = null!;

    internal TaktProcess Server { get; private set; } = null!;

    public static void Eventually(Func<bool> condition)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            Assert.True(waited.Elapsed < TimeSpan.FromSeconds(30), "It did not come about.");
        }
    }

    public void StartController()
    {
        Controller?.Dispose();
        Controller = Start("run", Folder.Path, "--sim", "--name", "rig");
        Eventually(() => Get("/metrics").Text.Contains("\ntakt_up 1", StringComparison.Ordinal));
    }

    /// <summary>Kills the server that runs, if one does.</summary>
    public void StartServer(params string[] options)
    {
        Server?.Dispose();
        Client?.Dispose();
        Server = Start(["serve", "--listen", "127.0.0.1:0", .. options]);
        Server.WaitFor("Dashboard: ");
        Client = new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new(Regex.Match(Server.Errors, @"Dashboard: (\S+)").Groups[1].Value),
        };
    }

    public Answer Get(string path, params (string Name, string Value)[] headers) =>
        Send(HttpMethod.Get, path, null, headers);

    public Answer Post(string path, object body, string token = Token) => Send(
        HttpMethod.Post, path, body as HttpContent ?? JsonContent.Create(body), ("Authorization", $"Bearer {token}"));

    public Answer Send(HttpMethod method, string path, HttpContent? body, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, path) { Content = body };
        foreach (var (name, value) in headers)
        {
            request.Headers.Add(name, value);
        }

        using var response = Client.Send(request);
        using var text = new StreamReader(response.Content.ReadAsStream());
        return new(response.StatusCode, text.ReadToEnd(), $"{response.Headers}");
    }

    public string Value(string name) => $"{Get($"/api/values?name={name}").Json["values"]![0]!["value"]}";

    public void Dispose()
    {
        Client.Dispose();
        Server.Dispose();
        Controller.Dispose();
        Folder.Dispose();
    }

    internal TaktProcess Start(params string[] arguments) => new(new ProcessStartInfo(TaktProcess.Program, arguments)
    {
        Environment = { ["TAKT_RUNTIME_DIR"] = Folder.PathOf("run"), ["TAKT_TOKEN"] = null },
    });
}

public sealed record Answer(HttpStatusCode Status, string Text, string Headers)
{
    /// <summary>The body of a request that must have succeeded.</summary>
    public JsonNode Json
    {
        get
        {
            AssertDone();
            return JsonNode.Parse(Text)!;
        }
    }

    public void AssertDone() => Assert.True(Status == HttpStatusCode.OK, $"{Status}: {Text}");

    public void AssertRefused(int status, string words)
    {
        Assert.True((int)Status == status, $"{Status}: {Text}");
        Assert.Contains(words, $"{JsonNode.Parse(Text)!["error"]}");
    }
}
