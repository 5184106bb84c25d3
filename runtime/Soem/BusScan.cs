using System.Text;
using Takt.MasterPort;
using Takt.Soem.Frames;
using Takt.Soem.Native;
using Takt.Soem.Scanning;

namespace Takt.Soem;

/// <summary>Finds out what is on the bus, on either link.</summary>
internal static class BusScan
{
    public const ushort AliasWord = 4;

    private const int MostMeasurements = 8;
    private const long LongestDelay = HostTime.Millisecond;

    /// <param name="warn">Is told of each device whose EEPROM is damaged.</param>
    /// <exception cref="BusException">The bus is empty, too long or unsteady.</exception>
    public static Station[] Run(Link link, string nic, Action<string> warn)
    {
        var frame = new ScanFrame(link, nic);
        var devices = BuiltinScan.Survey(frame);
        foreach (var (position, sii) in devices.Index().Where(each => FaultOf(each.Item) is not null))
        {
            warn($"{frame.Label(position)} has a damaged EEPROM: {FaultOf(sii)}. Takt uses what it can read of it. "
                + "Write the EEPROM again from the device's ESI file, with its maker's tool.");
        }

        // SOEM's scan clears the counters of damaged frames, so they are read first.
        var diagnostics = CableSurvey.Run(frame, devices.Length);
        try
        {
            var stations = Complete(link, frame, devices);
            foreach (var station in stations)
            {
                station.Diagnostics = diagnostics[station.Position];
            }

            CableSurvey.Recount(frame, diagnostics);
            return stations;
        }
        catch (BusException failure) when (CableSurvey.WorstCable(diagnostics, devices) is { } cable)
        {
            throw new BusException($"{failure.Message} The devices have counted damaged frames on {cable}.");
        }
    }

    public static BusException Empty(string nic, bool hasEcho) => new(
        $"No EtherCAT device answers on {nic}{(hasEcho ? ", though its frames come back" : "")}. Check that this "
        + "is the right interface, that its cable goes straight to the IN port of the first device, and that "
        + "the devices have power.");

    public static BusException Unsteady(string nic) => new(
        $"The devices on {nic} do not answer steadily: frames are lost or late. Check the cables, that no other master "
        + $"uses the bus, and that interrupt coalescing is off (sudo ethtool -C {nic} rx-usecs 0 tx-usecs 0).");

    /// <summary>A delay that no cable could cause is measured again, and in the end left out.</summary>
    public static void SetDelays(Station[] stations, Func<long[]> measure)
    {
        for (var (attempt, isPlausible) = (0, false); attempt < MostMeasurements && !isPlausible; attempt++)
        {
            isPlausible = true;
            foreach (var (station, delay) in stations.Zip(measure()))
            {
                station.Delay = delay is >= 0 and < LongestDelay ? (int)delay : 0;
                isPlausible &= station.Delay == delay;
            }
        }
    }

    public static string NameOf(ReadOnlySpan<byte> field)
    {
        var name = Encoding.Latin1.GetString(field).Split('\0')[0];
        return string.Concat(name.Select(letter => char.IsControl(letter) ? ' ' : letter)).Trim();
    }

    private static Station[] Complete(Link link, ScanFrame frame, Sii[] devices)
    {
        // Nothing could end a call into SOEM that follows a damaged list for ever, so SOEM is not shown one.
        var stations = link is SoemContext context && devices.All(sii => sii.Damage is null)
            ? SoemScan.Run(context, frame.Nic)
            : BuiltinScan.Complete(frame, devices);
        return stations.Length == devices.Length ? stations : throw Unsteady(frame.Nic);
    }

    private static string? FaultOf(Sii sii) => sii.Damage ?? (sii.IsChecksumRight ? null : "its checksum is wrong");
}
