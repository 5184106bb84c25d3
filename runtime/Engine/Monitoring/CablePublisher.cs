using Takt.Blocks.Logging;
using Takt.EtherCat.Cables;
using Takt.MasterPort;
using Takt.Monitoring;
using Takt.Monitoring.Shared;

namespace Takt.Engine.Monitoring;

/// <summary>Copies a device's cable, ports and clock into the shared file, without allocating.</summary>
internal static class CablePublisher
{
    public static void Copy(Cable cable, ref SharedDevice shared)
    {
        var device = cable.End;
        var deviation = device.IsReachable ? device.ClockDeviation : null;
        shared.ClockDeviation = deviation ?? SharedDevice.Unknown;
        shared.ProcessingErrors = device.Errors.ProcessingErrors;
        Copy(cable, ref shared.Cable);
        for (var port = 0; port < SharedPorts.Count; port++)
        {
            ref var copy = ref shared.Ports[port];
            copy.HasLink = device.HasLink(port);
            copy.IsPresent |= copy.HasLink || device.KindOf(port) is PortKind.EBus or PortKind.Ethernet;
            copy.Errors = CountsOf(device.Errors.Counted(port));
            copy.EarlierErrors = CountsOf(device.Errors.Earlier(port));
        }
    }

    private static void Copy(Cable cable, ref SharedCable shared)
    {
        var uplink = cable.End.Uplink;
        shared.From = uplink.Parent == Uplink.Unknown ? -1 : uplink.Parent + 1;
        shared.FromPort = uplink.ParentPort;
        shared.ToPort = uplink.EntryPort;
        var link = cable.Link;
        shared.IsLinkKnown = link != CableLink.Unknown;
        shared.HasLink = link == CableLink.Up;
        shared.Errors = CountsOf(cable.Counted);
        shared.EarlierErrors = CountsOf(cable.Earlier);

        Span<byte> text = stackalloc byte[EventRecord.TextCapacity];
        shared.Name.Set(TextBuffer.Write(text, $"{cable.Name}"));
        var errors = cable.Describe(stackalloc byte[EventRecord.TextCapacity]);
        var gap = cable.Miswiring is null || errors.IsEmpty ? "" : " ";
        shared.Problem.Set(TextBuffer.Write(text, $"{cable.Miswiring ?? ""}{gap}{errors}"));
    }

    private static CableCounts CountsOf(CableErrors errors) =>
        new(errors.DamagedFrames, errors.SignalErrors, errors.LostLinks);

    private static PortCounts CountsOf(PortErrors errors) =>
        new(errors.InvalidFrames, errors.ReceiveErrors, errors.ForwardedErrors, errors.LostLinks);
}
