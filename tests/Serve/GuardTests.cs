using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using Microsoft.AspNetCore.Http;
using Takt.Serve.Http;

namespace Takt.Serve.Tests;

[Collection(nameof(ServedMachine))]
public sealed class GuardTests(ServedMachine machine)
{
    private const string Bearer = $"Bearer {ServedMachine.Token}";

    private static readonly object Change = new { name = "Main.untouched", value = "5" };

    [Theory]
    [InlineData("/api/write")]
    [InlineData("/api/force")]
    [InlineData("/api/unforce")]
    [InlineData("/api/axes/X/control")]
    public void AWriteWithoutTheTokenIsRefused(string path)
    {
        machine.Send(HttpMethod.Post, path, JsonContent.Create(Change)).AssertRefused(401, "token");
        machine.Post(path, Change, ServedMachine.Token[..^1]).AssertRefused(401, "token");

        Assert.Equal("0", machine.Value("Main.untouched"));
    }

    [Theory]
    [InlineData("Origin", "http://other.example", "other sites")]
    [InlineData("Origin", "http://127.0.0.1:1", "other sites")]
    [InlineData("Origin", "null", "other sites")]
    [InlineData("Sec-Fetch-Site", "cross-site", "other sites")]
    [InlineData("Host", "other.example", "--host")]
    public void AForeignPageCanNeitherWriteNorRead(string header, string value, string words)
    {
        machine.Send(
            HttpMethod.Post, "/api/write", JsonContent.Create(Change), ("Authorization", Bearer), (header, value))
            .AssertRefused(403, words);
        machine.Get("/api/status", (header, value)).AssertRefused(403, words);

        Assert.Equal("0", machine.Value("Main.untouched"));
    }

    [Fact]
    public void ThePageOpensFromALinkUnderAStrictPolicyAndMayAsk()
    {
        var page = machine.Get("/", ("Sec-Fetch-Site", "cross-site"));

        page.AssertDone();
        Assert.Contains("Content-Security-Policy: default-src 'self';", page.Headers);
        Assert.Contains("X-Content-Type-Options: nosniff", page.Headers);
        machine.Get("/api/status", ("Origin", $"http://{machine.Client.BaseAddress!.Authority}")).AssertDone();
    }

    [Fact]
    public void OversizedRequestsAreRefused()
    {
        machine.Post("/api/write", new StringContent(new string(' ', Server.LargestBody + 1)))
            .AssertRefused(413, "large");
        machine.Get($"/api/values?{string.Join('&', Enumerable.Repeat("name=X", 201))}")
            .AssertRefused(400, "at most 200");
        Assert.Equal(
            HttpStatusCode.RequestUriTooLong, machine.Get($"/{new string('a', Server.LongestRequestLine)}").Status);
    }

    [Fact]
    public void ConnectionsAreLimitedAndTheServerRecovers()
    {
        var port = machine.Client.BaseAddress!.Port;
        var clients =
            Enumerable.Range(0, Server.MostConnections + 20).Select(_ => new TcpClient("127.0.0.1", port)).ToList();
        try
        {
            // Well before the idle ones time out.
            int Closed() => clients.Count(client => client.Client.Poll(0, SelectMode.SelectRead));
            SpinWait.SpinUntil(() => Closed() >= 20, TimeSpan.FromSeconds(5));
            Assert.InRange(Closed(), 20, 30);
        }
        finally
        {
            clients.ForEach(client => client.Dispose());
        }

        ServedMachine.Eventually(() => Record.Exception(() => machine.Get("/api/info").AssertDone()) is null);
    }

    // No socket is opened, since tests listen on loopback alone.
    [Theory]
    [InlineData("/api/status", null, false)]
    [InlineData("/metrics", null, false)]
    [InlineData("/api/status", Bearer, true)]
    [InlineData("/", null, true)]
    public async Task OffLoopbackReadsNeedTheToken(string path, string? authorization, bool isAdmitted)
    {
        var settings = new ServeSettings(new(IPAddress.Any, 8080), new(ServedMachine.Token, IsMadeUp: false))
        {
            Hosts = ["panel.example"],
        };
        var context = new DefaultHttpContext { Request = { Method = "GET", Path = path, Host = new("panel.example") } };
        context.Request.Headers.Authorization = authorization;
        var hasPassed = false;

        await new Guard(settings).Invoke(context, _ =>
        {
            hasPassed = true;
            return Task.CompletedTask;
        });

        Assert.Equal((isAdmitted, isAdmitted ? 200 : 401), (hasPassed, context.Response.StatusCode));
    }
}
