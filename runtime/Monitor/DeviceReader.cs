using Takt.Monitoring.Shared;

namespace Takt.Monitoring;

/// <summary>Turns a device's shared record into what clients see.</summary>
internal static class DeviceReader
{
    public static DeviceState StateOf(SharedDevice device)
    {
        var state = new DeviceState(
            device.State.ToString(), device.IsOnline, device.Problem.ToString(),
            device.LostFrames, device.Losses, device.Emergencies);
        return device.Number == 0 ? state : state with
        {
            Number = device.Number,
            ClockDeviation = device.ClockDeviation == SharedDevice.Unknown ? null : device.ClockDeviation,
            SyncMode = SyncModeName(device.SyncMode),
            ProcessingErrors = device.ProcessingErrors,
            Cable = device.Cable.Name.Length == 0 ? null : CableOf(device.Cable),
            Ports =
            [
                .. from port in device.Ports[..].ToArray().Index()
                   where port.Item.IsPresent
                   select new PortState(port.Index, port.Item.HasLink, port.Item.Errors, port.Item.EarlierErrors),
            ],
        };
    }

    private static CableState CableOf(in SharedCable cable) => new(
        cable.Name.ToString(), cable.From < 0 ? null : cable.From, cable.FromPort, cable.ToPort,
        cable.IsLinkKnown ? cable.HasLink : null, cable.Errors, cable.EarlierErrors, cable.Problem.ToString());

    private static string? SyncModeName(long mode) => mode switch
    {
        SharedDevice.Unknown => null,
        0 => "free run",
        1 => "frame",
        2 => "SYNC0",
        3 => "SYNC1",
        _ => $"mode {mode}",
    };
}
