using Takt.MasterPort;
using Takt.Soem.Frames;

namespace Takt.Soem.Scanning;

/// <summary>
/// Takt's own way to reset the devices and measure the delays between their clocks. It leaves their error counters
/// alone, since those name a bad cable.
/// </summary>
internal static class BuiltinScan
{
    private const ushort LoopControl = 0x0101, AliasControl = 0x0103, LinkStatus = 0x0110, ReceiveTimes = 0x0900;
    private const int PortCount = 4, MostUnits = 16;
    private const int HasClock = 0x0004, LacksReadWrite = 0x0200;
    private const long LongestStateChange = 3 * HostTime.Second;

    /// <summary>Numbers the devices, and reads their EEPROMs.</summary>
    /// <exception cref="BusException">The bus is empty, too long or unsteady.</exception>
    public static Sii[] Survey(ScanFrame frame)
    {
        const int MostDevices = 1000;

        // Another master may have left ports closed, which hides devices, or have had them answer to their aliases.
        frame.CountDevices();
        frame.WriteAll(LoopControl, [0]);
        frame.WriteAll(AliasControl, [0]);
        var count = frame.CountDevices();
        if (count > MostDevices)
        {
            throw new BusException($"{count} devices answer on {frame.Nic}, and Takt takes {MostDevices} at most. "
                + "Divide them between two buses.");
        }

        // Until all have their new address, an old one may be there twice.
        for (var position = 0; position < count; position++)
        {
            frame.GiveAddress(position);
        }

        var devices = new Sii[count];
        for (var position = 0; position < count; position++)
        {
            devices[position] = Eeprom.ReadSii(frame, position);
            frame.Name(position, devices[position].Name);
        }

        return devices;
    }

    /// <summary>Leaves the devices of a survey in INIT, with their mailboxes set up.</summary>
    /// <exception cref="BusException">The bus is unsteady.</exception>
    public static Station[] Complete(ScanFrame frame, Sii[] devices)
    {
        Station[] stations = [.. devices.Select((sii, position) => Describe(frame, sii, position))];
        ReturnToInit(frame, stations);
        frame.WriteAll(Register.SyncActivation, [0]);
        frame.WriteAll(Register.Fmmus, new byte[MostUnits * Register.FmmuBytes]);
        frame.WriteAll(Register.SyncManagers, new byte[MostUnits * Register.SyncManagerBytes]);
        Array.ForEach(stations, station => SetUp(frame, station));

        BusScan.SetDelays(stations, () => Topology.Delays(ReadPorts(frame, stations.Length)));
        foreach (var station in stations.Where(station => station.Identity.HasClock))
        {
            frame.Write(station.Position, Register.ClockDelay, sizeof(int), station.Delay);
        }

        return frame.CountDevices() == stations.Length ? stations : throw BusScan.Unsteady(frame.Nic);
    }

    /// <summary>A write to the first receive time has each device note when that frame passes its ports.</summary>
    public static PortReading[] ReadPorts(ScanFrame frame, int count)
    {
        frame.WriteAll(ReceiveTimes, new byte[sizeof(uint)]);
        return [.. Enumerable.Range(0, count).Select(position => ReadPortsOf(frame, position))];
    }

    private static Station Describe(ScanFrame frame, Sii sii, int position)
    {
        var features = frame.ReadWord(position, Register.Features);
        return new()
        {
            Position = position,
            Address = ScanFrame.AddressOf(position),
            SyncManagers = sii.SyncManagers,
            HasMailbox = sii.HasMailbox,
            RefusesReadWrite = sii.RefusesReadWrite || (features & LacksReadWrite) != 0,
            Identity = new(sii.Vendor, sii.Product, sii.Revision, sii.Serial, sii.Alias, sii.Name)
            {
                HasCoe = sii.HasCoe,
                HasClock = (features & HasClock) != 0,
            },
        };
    }

    /// <summary>
    /// AL control takes no request until the firmware has read the last, so it is repeated. A device that never obeys
    /// is still listed; its bring-up says what is wrong with it.
    /// </summary>
    private static void ReturnToInit(ScanFrame frame, Station[] stations)
    {
        var (waiting, deadline) = (stations.ToList(), HostTime.Now + LongestStateChange);
        while (true)
        {
            waiting.RemoveAll(station => TryReturnToInit(frame, station.Position));
            if (waiting.Count == 0 || HostTime.Now > deadline)
            {
                return;
            }

            Thread.Sleep(1);
        }
    }

    private static bool TryReturnToInit(ScanFrame frame, int position)
    {
        const int Init = (int)EtherCatState.Init, StateBits = 0x0F, Acknowledge = 0x10;

        // A terminal without a processor would copy an acknowledgement to its status, as an error.
        var emulatesStates = (frame.Read(position, Register.EscConfiguration, 1)[0] & 1) != 0;
        return frame.Write(position, Register.AlControl, sizeof(ushort), emulatesStates ? Init : Init | Acknowledge)
            && (frame.ReadWord(position, Register.AlStatus) & StateBits) == Init;
    }

    private static void SetUp(ScanFrame frame, Station station)
    {
        // The first device drops what the host's network stack sends.
        frame.Write(station.Position, Register.LinkControl, 1, station.Position == 0 ? 1 : 0);
        for (var i = 0; i < 2 && station.HasMailbox; i++)
        {
            var register = (ushort)(Register.SyncManagers + (i * Register.SyncManagerBytes));
            frame.Write(station.Position, register, Register.SyncManagerBytes, station.SyncManagers[i].Registers);
        }
    }

    private static PortReading ReadPortsOf(ScanFrame frame, int position)
    {
        var bytes = (frame.ReadWord(position, Register.Features) & HasClock) != 0
            ? frame.TryRead(position, ReceiveTimes, PortCount * sizeof(uint))
            : null;
        var times = bytes?.Chunk(sizeof(uint)).Select(time => BitConverter.ToUInt32(time)).ToArray();
        return new(frame.ReadWord(position, LinkStatus), times);
    }
}
