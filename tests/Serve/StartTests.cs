using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;
using Takt.Tests;

namespace Takt.Serve.Tests;

[Collection(nameof(ServedMachine))]
public sealed class StartTests(ServedMachine machine)
{
    [Fact]
    public void EitherProcessOutlivesTheOther()
    {
        using var own = new ServedMachine();
        Assert.Contains("Waiting for the controller", own.Server.Errors);
        own.Post("/api/write", new { name = "Main.setpoint", value = "42" }).AssertDone();
        var before = own.Get("/api/status").Json;

        own.StartServer();
        var after = own.Get("/api/status").Json;
        Assert.Equal(($"{before["runId"]}", "Running"), ($"{after["runId"]}", $"{after["state"]}"));
        Assert.True((long)after["scan"]! > (long)before["scan"]!);
        Assert.Equal("42", own.Value("Main.setpoint"));

        own.Controller.Signal(TaktProcess.Kill);
        own.Controller.Wait();
        own.Get("/api/status").AssertRefused(503, "No controller");
        Assert.Contains("\ntakt_up 0", own.Get("/metrics").Text);

        own.StartController();
        Assert.NotEqual($"{before["runId"]}", $"{own.Get("/api/info").Json["runId"]}");
        Assert.Equal("0", own.Value("Main.setpoint"));
        var printedToken = own.Client.BaseAddress!.Fragment["#token=".Length..];
        own.Post("/api/write", new { name = "Main.setpoint", value = "1" }, printedToken).AssertDone();
    }

    [Fact]
    public async Task TlsServesTheWholeChain()
    {
        using var root = Issue("root", null);
        using var middle = Issue("middle", root);
        using var leaf = Issue("127.0.0.1", middle, isAuthority: false);
        using var server = machine.Start(
            "serve", "--listen", "127.0.0.1:0",
            "--tls-cert",
            machine.Folder.Write("cert", $"{leaf.ExportCertificatePem()}\n{middle.ExportCertificatePem()}"),
            "--tls-key", machine.Folder.Write("key", leaf.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem()));
        server.WaitFor("Dashboard: https://");
        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            CustomTrustStore = { root },
            RevocationMode = X509RevocationMode.NoCheck,
        };
        using var client = new HttpClient(
            new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } });

        var url = $"{Regex.Match(server.Errors, "https://[^/]+").Value}/api/info";
        Assert.Contains("\"name\":\"rig\"", await client.GetStringAsync(url, TestContext.Current.CancellationToken));
    }

    [Fact]
    public void APortInUseIsExplained() =>
        AssertFails("another address or port with --listen", "--listen", machine.Client.BaseAddress!.Authority);

    [Theory]
    [InlineData("--tls-cert", "Cannot use the certificate")]
    [InlineData("--tls-key", "needs --tls-cert")]
    [InlineData("--token-file", "at least 16")]
    public void ABadFileIsExplained(string option, string words) =>
        AssertFails(words, "--listen", "127.0.0.1:0", option, machine.Folder.Write("bad", "short"));

    [Theory]
    [InlineData("")]
    [InlineData("8080")]
    [InlineData("127.0.0.1")]
    [InlineData("::1")]
    [InlineData("[::1]")]
    [InlineData("127.0.0.1:70000")]
    public void AnAddressNeedsItsPort(string text) =>
        Assert.Throws<ServeException>(() => ServeSettings.ParseEndPoint(text));

    [Theory]
    [InlineData("localhost:80", "127.0.0.1:80")]
    [InlineData("[::1]:80", "[::1]:80")]
    public void AnAddressIsRead(string text, string read) => Assert.Equal(read, $"{ServeSettings.ParseEndPoint(text)}");

    private static X509Certificate2 Issue(string name, X509Certificate2? issuer, bool isAuthority = true)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, true));
        return issuer is null
            ? request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1))
            : request.Create(issuer, issuer.NotBefore, issuer.NotAfter, [1]).CopyWithPrivateKey(key);
    }

    private void AssertFails(string words, params string[] options)
    {
        using var server = machine.Start(["serve", .. options]);
        var result = server.Wait();

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(words, Assert.Single(result.Errors.Trim().Split('\n')));
    }
}
