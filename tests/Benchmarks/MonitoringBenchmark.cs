using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Takt.Tests;

namespace Takt.Benchmarks;

/// <summary>The demo in real time: alone, and while dashboards and an operator panel poll `takt serve`.</summary>
internal sealed class MonitoringBenchmark : IBenchmark
{
    private const int Seconds = 5, Dashboards = 20;

    private const string Settings = """

        realtime: {}
        modbus:
          listen: 127.0.0.1:0
          holding_registers: [{address: 0, variable: Main.parking.angle, writable: true}]

        """;

    private static readonly string[] Pages =
        ["/api/status", "/api/events?after=0", "/api/values?name=Main.phase&name=Main.partsPlaced&name=Main.height"];

    // A write of 0.0 to the four registers, and a read of them.
    private static readonly byte[] PanelRequests =
        Convert.FromHexString("00010000000F011000000004080000000000000000" + "000200000006010300000004");

    private static readonly byte[] PanelReplies =
        Convert.FromHexString("000100000006011000000004" + "00020000000B0103080000000000000000");

    public string Name => "monitoring";

    public void Run(Report report)
    {
        using var project = new ScratchFolder();
        foreach (var file in Directory.EnumerateFiles(Repository.Demo, "*", SearchOption.AllDirectories))
        {
            var name = Path.GetRelativePath(Repository.Demo, file);
            project.Write(name, File.ReadAllText(file) + (name == "takt.yaml" ? Settings : ""));
        }

        using (var alone = StartController(project))
        {
            Describe(report, "alone", Measure(alone, () => Thread.Sleep(TimeSpan.FromSeconds(Seconds))));
        }

        // The server starts first, so that the clients are there for nearly all of the run.
        using var server = Start(project, "serve", "--listen", "127.0.0.1:0");
        server.WaitFor("Dashboard: ");
        using var watched = StartController(project);
        Describe(report, "watched", Measure(watched, () => Poll(report, server)));
    }

    private static TaktProcess Start(ScratchFolder project, params string[] arguments) =>
        new(new ProcessStartInfo(TaktProcess.Program, arguments)
        {
            Environment = { ["TAKT_RUNTIME_DIR"] = project.PathOf("run") },
        });

    private static TaktProcess StartController(ScratchFolder project) =>
        Start(project, "run", project.Path, "--sim", "--stats");

    private static TaktResult Measure(TaktProcess controller, Action meanwhile)
    {
        controller.WaitFor("powered");
        meanwhile();
        controller.Signal(TaktProcess.Terminate);
        return controller.Wait();
    }

    private static void Describe(Report report, string how, TaktResult run)
    {
        report.Figure($"{how}: latency, median", run.Number("latency_p50_us"), "µs");
        report.Figure($"{how}: latency, 99th percentile", run.Number("latency_p99_us"), "µs");
        report.Figure($"{how}: latency, worst", run.Number("latency_max_us"), "µs");
        report.AtMost($"{how}: allocated while it cycles", run.Number("allocated_bytes"), 0, "bytes");
    }

    private static void Poll(Report report, TaktProcess server)
    {
        server.WaitFor("Modbus TCP: ");
        Uri site = new(Regex.Match(server.Errors, @"Dashboard: (\S+)").Groups[1].Value);
        var modbus = IPEndPoint.Parse(Regex.Match(server.Errors, @"Modbus TCP: (\S+)").Groups[1].Value);
        var panel = Task.Run(() => Panel(modbus));
        var dashboards = Task.WhenAll(Enumerable.Range(0, Dashboards).Select(_ => Task.Run(() => Dashboard(site))));
        report.Figure(
            $"HTTP replies to {Dashboards} dashboards", dashboards.Result.Sum() / (double)Seconds, "a second");
        report.Figure("Modbus replies, half of them to writes", 2.0 * panel.Result / Seconds, "a second");
    }

    /// <summary>Each also has the scope open, which costs the controller most. Any error reply throws.</summary>
    private static async Task<int> Dashboard(Uri site)
    {
        using HttpClient client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = site };
        long after = 0;
        return (Pages.Length + 1) * await Repeat(TimeSpan.FromMilliseconds(100), async () =>
        {
            await Task.WhenAll(Pages.Select(client.GetByteArrayAsync));
            var samples = await client.GetStringAsync($"/api/scope?name=Main.height&name=Main.phase&after={after}");
            var times = JsonNode.Parse(samples)!["nanoseconds"]!.AsArray();
            after = (long?)times.LastOrDefault() ?? after;
        });
    }

    private static async Task<int> Panel(IPEndPoint server)
    {
        using TcpClient client = new() { NoDelay = true };
        await client.ConnectAsync(server);
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2 * Seconds));
        var replies = new byte[PanelReplies.Length];
        return await Repeat(TimeSpan.FromMilliseconds(20), async () =>
        {
            await client.GetStream().WriteAsync(PanelRequests);
            await client.GetStream().ReadExactlyAsync(replies, patience.Token);
            if (!replies.SequenceEqual(PanelReplies))
            {
                throw new InvalidOperationException($"Modbus replied {Convert.ToHexString(replies)}.");
            }
        });
    }

    private static async Task<int> Repeat(TimeSpan period, Func<Task> round)
    {
        using PeriodicTimer timer = new(period);
        var rounds = 0;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < Seconds; rounds++)
        {
            await round();
            await timer.WaitForNextTickAsync();
        }

        return rounds;
    }
}
