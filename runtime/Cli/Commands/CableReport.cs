using System.Text;
using Takt.Blocks.Logging;
using Takt.Diagnostics;
using Takt.EtherCat.Cables;
using Takt.EtherCat.Commissioning;
using Takt.MasterPort;

namespace Takt.Cli.Commands;

/// <summary>What a scan has found out about the cables and the clocks.</summary>
internal static class CableReport
{
    private static readonly string[] Heading =
        ["Device", "Port", "Leads to", "Damaged", "Signal errors", "Forwarded", "Lost links", "Clock deviation"];

    /// <summary>The table of ports, and then the findings.</summary>
    public static IEnumerable<string> Lines(ServiceBus bus) =>
        [.. Listing.ColumnLines(Table(bus)), .. Findings(bus).DefaultIfEmpty("No cable has counted an error.")];

    /// <summary>A sentence or two for each cable that is in the wrong port, or has counted errors.</summary>
    public static IEnumerable<string> Findings(ServiceBus bus) =>
        from cable in Cable.AllOf(bus.Diagnostics, position => bus.Devices[position].Identity.Name)
        from finding in new[] { cable.Miswiring, Describe(cable) }
        where !string.IsNullOrEmpty(finding)
        select TerminalText.Neutralize(finding);

    private static string Describe(Cable cable) =>
        Encoding.UTF8.GetString(cable.Describe(new byte[2 * EventRecord.TextCapacity], "scan"));

    /// <summary>A row for each port that has a partner, or has counted something.</summary>
    private static IEnumerable<string[]> Table(ServiceBus bus)
    {
        var names = new CableNames(bus.Diagnostics, _ => "");
        yield return Heading;
        foreach (var (position, device) in bus.Diagnostics.Index())
        {
            for (var port = 0; port < DeviceDiagnostics.PortCount; port++)
            {
                var (earlier, counted) = (device.Errors.Earlier(port), device.Errors.Counted(port));
                if (!device.HasLink(port) && earlier == default && counted == default)
                {
                    continue;
                }

                var deviation = device.ClockDeviation is { } nanoseconds ? $"{nanoseconds} ns" : "-";
                yield return
                [
                    $"{position + 1}",
                    names.Port(position, port),
                    Partner(bus.Diagnostics, names, position, port),
                    Count(earlier.InvalidFrames, counted.InvalidFrames),
                    Count(earlier.ReceiveErrors, counted.ReceiveErrors),
                    Count(earlier.ForwardedErrors, counted.ForwardedErrors),
                    Count(earlier.LostLinks, counted.LostLinks),
                    port == device.Uplink.EntryPort ? deviation : "",
                ];
            }
        }
    }

    private static string Count(long earlier, long counted) =>
        $"{earlier + counted}{(earlier == ErrorTally.Saturated ? "+" : "")}";

    private static string Partner(IReadOnlyList<DeviceDiagnostics> devices, CableNames names, int position, int port)
    {
        string End(int device, int itsPort) => $"{names.Device(device)} {names.Port(device, itsPort)}";

        var uplink = devices[position].Uplink;
        if (port == uplink.EntryPort)
        {
            return uplink.Parent switch
            {
                Uplink.Interface => "the interface",
                Uplink.Unknown => "unknown",
                _ => End(uplink.Parent, uplink.ParentPort),
            };
        }

        return devices.Index()
            .Where(other => other.Item.Uplink.Parent == position && other.Item.Uplink.ParentPort == port)
            .Select(other => End(other.Index, other.Item.Uplink.EntryPort))
            .FirstOrDefault(devices[position].HasLink(port) ? "unknown" : "nothing");
    }
}
