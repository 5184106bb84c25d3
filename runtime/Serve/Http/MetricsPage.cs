using Microsoft.AspNetCore.Builder;
using Prometheus;
using Takt.Monitoring;

namespace Takt.Serve.Http;

/// <summary>Prometheus metrics, made anew for each scrape so that none outlives its controller.</summary>
internal sealed class MetricsPage(Connection connection)
{
    public void Map(WebApplication app) => app.MapGet("/metrics", context =>
    {
        var registry = Metrics.NewCustomRegistry();
        var metrics = Metrics.WithCustomRegistry(registry);
        var up = metrics.CreateGauge("takt_up", "1 while the controller scans.");
        try
        {
            var (link, now) = connection.Read();
            up.Set(now.State == RunState.Running ? 1 : 0);
            Describe(metrics, link.Info, now);
        }
        catch (MonitorException)
        {
            up.Set(0);
        }

        context.Response.ContentType = PrometheusConstants.TextContentTypeWithVersionAndEncoding;
        return registry.CollectAndExportAsTextAsync(context.Response.Body, context.RequestAborted);
    });

    private static void Describe(MetricFactory metrics, ControllerInfo info, Snapshot now)
    {
        metrics.CreateCounter("takt_scans_total", "Scans run.").Inc(now.Scan + 1);
        metrics.CreateCounter("takt_overruns_total", "Cycles without a scan on time.").Inc(now.Cycle.Overruns);
        metrics.CreateCounter("takt_lost_frames_total", "Frames that did not come back.").Inc(now.Cycle.LostFrames);
        metrics.CreateCounter("takt_incomplete_frames_total", "Frames that not every device served.")
            .Inc(now.Cycle.IncompleteFrames);
        metrics.CreateCounter("takt_slow_frames_total", "Frames that took over half a cycle to come back.")
            .Inc(now.Cycle.SlowFrames);
        metrics.CreateGauge("takt_allocated_bytes", "Allocated since the first scan.").Set(now.Cycle.AllocatedBytes);
        metrics.CreateGauge("takt_forced_variables", "Variables that are forced.").Set(now.Forces.Count);
        Quantiles(
            metrics.CreateGauge("takt_latency_seconds", "How late the cycle woke.", "quantile"), now.Cycle.Latency);
        Quantiles(metrics.CreateGauge("takt_scan_seconds", "How long a scan took.", "quantile"), now.Cycle.ScanTime);
        foreach (var (about, axis) in info.Axes.Zip(now.Axes))
        {
            void Set(string name, string help, double value) =>
                metrics.CreateGauge($"takt_axis_{name}", help, "axis").WithLabels(about.Name).Set(value);

            Set("position", "The actual position, in the axis's unit.", axis.Position);
            Set("velocity", "The actual velocity, in the axis's unit a second.", axis.Velocity);
            Set("powered", "1 while the drive is enabled.", axis.IsPowered ? 1 : 0);
            Set("homed", "1 once the axis is homed.", axis.IsHomed ? 1 : 0);
            Set("error_code", "The axis's error, or 0.", axis.ErrorCode);
        }

        foreach (var (about, device) in info.Devices.Zip(now.Devices))
        {
            metrics.CreateGauge("takt_device_online", "1 while the device is in OP.", "device")
                .WithLabels(about.Name).Set(device.IsOnline ? 1 : 0);
            metrics.CreateCounter("takt_device_losses_total", "How often it went offline.", "device")
                .WithLabels(about.Name).Inc(device.Losses);
            metrics.CreateCounter("takt_device_lost_frames_total", "Cycles in OP without its process data.", "device")
                .WithLabels(about.Name).Inc(device.LostFrames);
            CableMetrics.Describe(metrics, about.Name, device);
        }
    }

    private static void Quantiles(Gauge gauge, Distribution distribution)
    {
        gauge.WithLabels("0.5").Set(distribution.P50 / 1e9);
        gauge.WithLabels("0.99").Set(distribution.P99 / 1e9);
        gauge.WithLabels("1").Set(distribution.Max / 1e9);
    }
}
