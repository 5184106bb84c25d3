using Takt.MasterPort;
using Takt.Soem.Frames;

namespace Takt.Soem.Scanning;

/// <summary>Reads the devices' ports and error counters at the start, and clears nothing.</summary>
internal static class CableSurvey
{
    public static DeviceDiagnostics[] Run(ScanFrame frame, int count)
    {
        var readings = BuiltinScan.ReadPorts(frame, count);
        var uplinks = CableTree.Of(readings);
        return [.. uplinks.Select((uplink, position) => new DeviceDiagnostics(
            uplink, frame.Read(position, Register.PortDescriptor, 1)[0], new(ReadCounters(frame, position)))
        {
            LinkedPorts = PortReading.LinkedPorts(readings[position].LinkStatus),
        })];
    }

    /// <summary>Adds what the scan's own frames have met with, and notices counters that SOEM has cleared.</summary>
    public static void Recount(ScanFrame frame, DeviceDiagnostics[] devices)
    {
        foreach (var (position, device) in devices.Index())
        {
            if (ReadCounters(frame, position) is { } reading)
            {
                device.Errors.Add(reading);
            }
        }
    }

    /// <summary>The cable that had damaged the most frames before the scan; null if none had.</summary>
    public static string? WorstCable(DeviceDiagnostics[] devices, Sii[] eeproms)
    {
        var worst = Enumerable.Range(0, devices.Length).MaxBy(each => CableErrors.Earlier(devices, each).DamagedFrames);
        return CableErrors.Earlier(devices, worst).DamagedFrames > 0
            ? new CableNames(devices, position => eeproms[position].Name).CableInto(worst)
            : null;
    }

    private static byte[]? ReadCounters(ScanFrame frame, int position) =>
        frame.TryRead(position, Register.ErrorCounters, ErrorTally.ReadingBytes);
}
