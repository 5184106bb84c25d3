using System.Text.Json.Nodes;

namespace Takt.Serve.Tests;

public class CableTests
{
    private const string Name = "the cable from x_drive (device 1) OUT to y_drive (device 2) IN";

    [Fact]
    public void ABadCableShowsInTheApiTheMetricsAndStatus()
    {
        using var machine = new ServedMachine();
        machine.Folder.Write("main.st", "PROGRAM Main VAR n : INT; END_VAR n := 1; END_PROGRAM");
        machine.Folder.Write("takt.yaml", """
            version: 1
            cycle: 4ms
            ethercat:
              devices:
                - {name: x_drive, model: xinje-dp3c-705}
                - {name: y_drive, model: umot-um243e}
            simulation:
              events:
                - {at: 0s, device: y_drive, damage_every: 10}
                - {at: 560ms, device: y_drive, damage_every: 0}
            """);
        machine.StartController();
        JsonNode Devices() => machine.Get("/api/status").Json["devices"]!;
        ServedMachine.Eventually(() => machine.Get("/api/status").Text.Contains($"{Name[1..]}: 14 damaged frames"));

        var (first, second) = (Devices()[0]!, Devices()[1]!);
        Assert.Equal($"2 {Name} 1", $"{second["number"]} {second["cable"]!["name"]} {second["cable"]!["from"]}");
        Assert.Equal(14, (int)second["cable"]!["errors"]!["damagedFrames"]!);
        Assert.Equal(7, (int)first["ports"]![1]!["errors"]!["forwardedErrors"]!);
        Assert.Equal(("", "SYNC0"), ($"{first["cable"]!["problem"]}", $"{first["syncMode"]}"));

        var metrics = machine.Get("/metrics").Text;
        Assert.Contains($"\ntakt_cable_damaged_frames_total{{device=\"y_drive\",cable=\"{Name}\"}} 14\n", metrics);
        Assert.Contains("\ntakt_port_damaged_frames_total{device=\"x_drive\",port=\"1\"} 7\n", metrics);
        Assert.Contains("\ntakt_device_lost_frames_total{device=\"y_drive\"} 14\n", metrics);
        Assert.Contains("\ntakt_device_clock_deviation_seconds{device=\"y_drive\"} 0\n", metrics);
        Assert.Contains("\ntakt_allocated_bytes 0\n", metrics);

        using var status = machine.Start("status");
        var output = status.Wait().Output;
        Assert.Matches(@"\(device 2\) IN +up +14 +14 +0", output);
        Assert.Contains($"T{Name[1..]}: 14 damaged frames in this run. Check or replace it", output);
    }
}
