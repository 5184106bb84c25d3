using Prometheus;
using Takt.Monitoring;

namespace Takt.Serve.Http;

/// <summary>The metrics of a device's clock, of its ports, and of the cable into it.</summary>
internal static class CableMetrics
{
    public static void Describe(MetricFactory metrics, string name, DeviceState device)
    {
        if (device.ClockDeviation is { } nanoseconds)
        {
            metrics.CreateGauge("takt_device_clock_deviation_seconds", "Its lead over the reference clock.", "device")
                .WithLabels(name).Set(nanoseconds / 1e9);
        }

        if (device.Cable is { } cable)
        {
            DescribeCable(metrics, name, cable);
        }

        foreach (var port in device.Ports)
        {
            void Count(string what, string help, long value) =>
                metrics.CreateCounter($"takt_port_{what}_total", help, "device", "port")
                    .WithLabels(name, $"{port.Port}").Inc(value);

            Count("damaged_frames", "Frames that it was the first to find damaged.", port.Errors.DamagedFrames);
            Count("signal_errors", "Faults of the signal that it received.", port.Errors.SignalErrors);
            Count("forwarded_errors", "Frames that were damaged elsewhere.", port.Errors.ForwardedErrors);
            Count("lost_links", "How often it lost its link.", port.Errors.LostLinks);
        }
    }

    private static void DescribeCable(MetricFactory metrics, string device, CableState cable)
    {
        void Count(string what, string help, long value) =>
            metrics.CreateCounter($"takt_cable_{what}_total", help, "device", "cable")
                .WithLabels(device, cable.Name).Inc(value);

        Count("damaged_frames", "Frames that it damaged in this run.", cable.Errors.DamagedFrames);
        Count("signal_errors", "Faults of its signal in this run.", cable.Errors.SignalErrors);
        Count("lost_links", "How often it lost its link in this run.", cable.Errors.LostLinks);
        if (cable.HasLink is { } hasLink)
        {
            metrics.CreateGauge("takt_cable_up", "1 while it has a link.", "device", "cable")
                .WithLabels(device, cable.Name).Set(hasLink ? 1 : 0);
        }
    }
}
