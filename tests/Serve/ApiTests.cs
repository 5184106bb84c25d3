using System.Text.Json;

namespace Takt.Serve.Tests;

[CollectionDefinition(nameof(ServedMachine))]
public sealed class SharedMachine : ICollectionFixture<ServedMachine>;

[Collection(nameof(ServedMachine))]
public sealed class ApiTests(ServedMachine machine)
{
    [Fact]
    public void InfoAndStatusDescribeTheMachine()
    {
        var (info, status) = (machine.Get("/api/info").Json, machine.Get("/api/status").Json);

        Assert.Equal(("rig", 4_000_000), ($"{info["name"]}", (long)info["cycleNanoseconds"]!));
        Assert.Equal("x_drive", $"{info["axes"]![0]!["device"]}");
        Assert.Equal(($"{info["runId"]}", "Running"), ($"{status["runId"]}", $"{status["state"]}"));
        Assert.Contains("PROGRAM Main", $"{machine.Get($"/api/source?path={info["sources"]![0]}").Json["text"]}");
        ServedMachine.Eventually(() => (bool)machine.Get("/api/status").Json["axes"]![0]!["isPowered"]!);
    }

    [Fact]
    public void ValuesComeFromOneScanAndAWrongNameSpoilsNoOther()
    {
        var values = machine.Get("/api/values?name=Main.scans&name=Main.scnas&name=Main.sameScans").Json["values"]!;

        Assert.Equal((string)values[0]!["value"]!, $"{values[2]!["value"]}");
        Assert.Contains("scnas", $"{values[1]!["error"]}");
        Assert.Equal("'<b>text</b>'", machine.Value("Main.label"));
    }

    [Fact]
    public void AWriteShowsInTheNextReadAndIsLoggedWithItsOrigin()
    {
        for (var value = 1; value <= 20; value++)
        {
            machine.Post("/api/write", new { name = "Main.setpoint", value = $"{value}" }).AssertDone();
            Assert.Equal($"{value}", machine.Value("Main.setpoint"));
        }

        const string Logged = "HTTP client 127.0.0.1 writes Main.setpoint := 20";
        machine.Controller.WaitFor(Logged);
        ServedMachine.Eventually(() => machine.Get("/api/events").Text.Contains(Logged, StringComparison.Ordinal));
        var last = machine.Get("/api/events").Json.AsArray()[^1]!["number"];
        Assert.DoesNotContain(Logged, machine.Get($"/api/events?after={last}").Text);
    }

    [Fact]
    public void AForceOverridesTheProgramUntilItIsReleased()
    {
        machine.Post("/api/force", new { name = "Main.held", value = "7" }).AssertDone();

        ServedMachine.Eventually(() => machine.Value("Main.seen") == "7");
        Assert.True((bool)machine.Get("/api/values?name=Main.held").Json["values"]![0]!["forced"]!);
        Assert.Equal(
            """[{"name":"Main.held","value":"7"}]""", machine.Get("/api/status").Json["forces"]!.ToJsonString());

        machine.Post("/api/unforce", new { all = true }).AssertDone();
        ServedMachine.Eventually(() => machine.Value("Main.seen") == "1");
    }

    [Fact]
    public void VariablesArePagedAndSearched()
    {
        var page = machine.Get("/api/variables?parent=Main.table&offset=400").Json;
        var found = Assert.Single(machine.Get("/api/variables?search=UNTOUCH").Json["items"]!.AsArray())!;

        Assert.Equal((500, 100), ((int)page["total"]!, page["items"]!.AsArray().Count));
        Assert.Equal("Main.table[401]", $"{page["items"]![0]!["name"]}");
        Assert.Equal(("Main.untouched", true), ($"{found["name"]}", (bool)found["writable"]!));
    }

    [Fact]
    public void TheScopeHasEveryScan()
    {
        var (samples, after) = (new List<double>(), -1L);
        ServedMachine.Eventually(() =>
        {
            var batch = machine.Get($"/api/scope?name=Main.scans&after={after}").Json;
            samples.AddRange(batch["values"]![0].Deserialize<double[]>()!);
            after = batch["nanoseconds"].Deserialize<long[]>()!.LastOrDefault(after);
            return samples.Count >= 100;
        });

        Assert.Equal(samples.Select((_, i) => samples[0] + i), samples);
    }

    [Fact]
    public void MetricsNameTheAxesAndDevices()
    {
        var page = machine.Get("/metrics").Text;

        Assert.Matches(@"\ntakt_scans_total [1-9]", page);
        Assert.Contains("takt_axis_position{axis=\"X\"}", page);
        Assert.Contains("takt_device_online{device=\"x_drive\"}", page);
    }

    [Theory]
    [InlineData("/api/nothing", 404, "no GET")]
    [InlineData("/api/write", 405, "no GET")]
    [InlineData("/api/events?after=soon", 400, "after")]
    [InlineData("/api/source", 400, "path")]
    [InlineData("/api/source?path=token", 404, "no such source")]
    [InlineData("/api/variables?parent=Mian", 404, "Mian")]
    [InlineData("/api/scope", 400, "1 to 8")]
    [InlineData("/api/scope?name=Main.label", 422, "takes numbers")]
    public void ABadReadIsRefusedInWords(string path, int status, string words) =>
        machine.Get(path).AssertRefused(status, words);

    [Theory]
    [InlineData("write", "", 400, "JSON object")]
    [InlineData("write", "null", 400, "JSON object")]
    [InlineData("write", """{"name": "Main.untouched"}""", 400, "lacks \"value\"")]
    [InlineData("write", """{"name": "Main.untouched", "value": 5}""", 400, "ST literal")]
    [InlineData("write", """{"name": "Main.untouched", "value": "40000"}""", 422, "32767")]
    [InlineData("force", """{"name": "Main.most", "value": "4"}""", 422, "constant")]
    [InlineData("force", """{"name": "Main.none", "value": "4"}""", 404, "none")]
    [InlineData("unforce", "{}", 400, "lacks \"name\"")]
    [InlineData("axes/Y/halt", """{"client": "a"}""", 404, "no such axis")]
    [InlineData("axes/X/control", """{"client": "a"}""", 400, "lacks \"take\"")]
    [InlineData("axes/X/jog", """{"client": "a"}""", 400, "lacks \"velocity\"")]
    [InlineData("axes/X/jog", """{"client": "a", "velocity": "NaN"}""", 400, "finite")]
    [InlineData("axes/X/jog", """{"client": "a", "velocity": 5}""", 409, "control")]
    public void ABadChangeIsRefusedInWords(string route, string body, int status, string words)
    {
        machine.Post($"/api/{route}", new StringContent(body)).AssertRefused(status, words);

        Assert.Equal("0", machine.Value("Main.untouched"));
    }
}
