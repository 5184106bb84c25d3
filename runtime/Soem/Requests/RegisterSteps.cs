using System.Buffers.Binary;
using Takt.MasterPort;
using Takt.Soem.Frames;

namespace Takt.Soem.Requests;

/// <summary>The requests that take a single frame.</summary>
internal static class RegisterSteps
{
    /// <summary>Sends the frame. The device is there if it served <paramref name="proof"/>.</summary>
    public static Progress Complete(this Frame frame, Datagram proof) =>
        !frame.Transact() ? Progress.Lost : frame.IsServed(proof) ? Progress.Done : Progress.Absent;

    public static Progress ReadAbilities(this Frame frame, Station station)
    {
        const int WideClock = 0x08;
        var fmmus = frame.Read(station.Address, Register.FmmuCount, 1);
        var features = frame.Read(station.Address, Register.Features, sizeof(ushort));
        var configuration = frame.Read(station.Address, Register.EscConfiguration, 1);
        var links = frame.Read(station.Address, Register.LinkStatus, sizeof(ushort));
        var progress = frame.Complete(features);
        station.LinkedPorts = frame.LinkedPorts(links);
        station.EmulatesStates = (frame.Value(configuration) & 1) != 0;
        station.FmmuCount = (int)frame.Value(fmmus);
        station.ClockBytes = (frame.Value(features) & WideClock) != 0 ? sizeof(long) : sizeof(int);
        return progress;
    }

    /// <summary>Of a link status: the ports on which communication is established.</summary>
    public static int LinkedPorts(this Frame frame, Datagram linkStatus) => (int)frame.Value(linkStatus) & 0xAA00;

    /// <summary>AL control is a mailbox: it refuses a write until the firmware has read the last one.</summary>
    public static Progress RequestState(this Frame frame, Station station, EtherCatState state)
    {
        var control = frame.WriteState(station, state);
        var progress = frame.Complete(frame.Read(station.Address, Register.AlStatus, sizeof(ushort)));
        return progress == Progress.Done && !frame.IsServed(control) ? Progress.Waiting : progress;
    }

    public static Progress ReadAlias(this Frame frame, Station station, DeviceRequest request)
    {
        var alias = frame.Read(station.Address, Register.StationAlias, sizeof(ushort));
        var progress = frame.Complete(alias);
        request.Alias = (ushort)frame.Value(alias);
        return progress;
    }

    /// <summary>A controller does not count a read of registers that it lacks, so AL status proves it there.</summary>
    public static Progress ReadRegisters(this Frame frame, Station station, DeviceRequest request)
    {
        const int MostBytes = 1024;
        request.Length = Math.Clamp(request.Length, 0, Math.Min(request.Data.Length, MostBytes));
        var registers = frame.Read(station.Address, request.Offset, request.Length);
        var progress = frame.Complete(frame.Read(station.Address, Register.AlStatus, sizeof(ushort)));
        if (progress != Progress.Done)
        {
            return progress;
        }

        frame.Data(registers).CopyTo(request.Data);
        return frame.IsServed(registers) ? Progress.Done : Progress.Aborted;
    }

    public static Progress ReadState(this Frame frame, Station station, DeviceRequest request)
    {
        const int HasError = 0x10;
        var status = frame.Read(station.Address, Register.AlStatus, 6);
        var progress = frame.Complete(status);
        if (progress == Progress.Done)
        {
            var value = frame.Value(status);
            (request.State, request.HasStateError) = ((EtherCatState)(value & 0x0F), (value & HasError) != 0);
            request.AlStatusCode = (ushort)(value >> (8 * (Register.AlStatusCode - Register.AlStatus)));
        }

        return progress;
    }

    /// <summary>A terminal without a processor would copy an acknowledgement to its status, as an error.</summary>
    public static Datagram WriteState(this Frame frame, Station station, EtherCatState state)
    {
        const int Acknowledge = 0x10;
        var control = (int)state | (station.EmulatesStates ? 0 : Acknowledge);
        return frame.Write(station.Address, Register.AlControl, sizeof(ushort), control);
    }

    public static Progress ConfigureProcessData(this Frame frame, Station station, long watchdog)
    {
        // The divider counts 40 ns, less two.
        const long Tick = 100 * HostTime.Microsecond;
        frame.Write(station.Address, Register.WatchdogDivider, sizeof(ushort), (Tick / 40) - 2);
        var ticks = Math.Clamp((watchdog + Tick - 1) / Tick, 0, ushort.MaxValue);
        frame.Write(station.Address, Register.ProcessDataWatchdog, sizeof(ushort), ticks);
        foreach (var (index, setting) in station.Map.SyncManagers)
        {
            frame.WriteSyncManager(station, index, setting);
        }

        Span<byte> registers = stackalloc byte[Register.FmmuBytes];
        for (var i = 0; i < station.Map.Fmmus.Length; i++)
        {
            BinaryPrimitives.WriteInt64LittleEndian(registers, station.Map.Fmmus[i].LogicalRegisters);
            BinaryPrimitives.WriteInt64LittleEndian(registers[sizeof(long)..], station.Map.Fmmus[i].PhysicalRegisters);
            frame.Write(station.Address, (ushort)(Register.Fmmus + (i * Register.FmmuBytes)), registers);
        }

        return frame.Complete(frame.Read(station.Address, Register.AlStatus, sizeof(ushort)));
    }

    public static void WriteSyncManager(this Frame frame, Station station, int index, SyncManager setting)
    {
        var register = (ushort)(Register.SyncManagers + (index * Register.SyncManagerBytes));
        frame.Write(station.Address, register, Register.SyncManagerBytes, setting.Registers);
    }
}
