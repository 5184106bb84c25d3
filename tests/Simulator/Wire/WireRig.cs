using Takt.MasterPort;
using Takt.Simulator.Wire;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Takt.Simulator.Tests.Wire;

internal enum Command : byte
{
    Nop, Aprd, Apwr, Aprw, Fprd, Fpwr, Fprw, Brd, Bwr, Brw, Lrd, Lwr, Lrw, Armw, Frmw,
}

/// <summary>A master of raw frames in virtual time. Once the bus is in OP, a cycle allocates nothing.</summary>
internal sealed class WireRig
{
    public const long Cycle = 1_000_000;
    public const int First = 0x1001, OutputBytes = 7, InputBytes = 9, ImageBytes = OutputBytes + InputBytes;
    public const int MailboxBytes = 128, DataAt = 26;

    private readonly byte[] _frame = new byte[1514];
    private bool _isCycling;

    public WireRig(string[] models, WireOptions? options = null, params MachineEvent[] events)
    {
        var devices = models.Select((model, at) => Rig.Describe($"d{at}", model) with { Alias = (ushort)(70 + at) });
        Machine = new(new(TimeSpan.FromMilliseconds(1), [.. devices]) { Events = events });
        Bus = new(Machine, options ?? new());
        Image = new byte[models.Length * ImageBytes];
        for (var position = 0; position < models.Length; position++)
        {
            Send(Command.Apwr, -position, 0x10, 2, First + position);
        }
    }

    public SimulatedMachine Machine { get; }

    public WireBus Bus { get; }

    public byte[] Image { get; }

    public long Now { get; private set; } = 5_000_000_000;

    /// <summary>Of the latest datagram; -1 if its frame did not come back.</summary>
    public int Counter { get; private set; }

    public int Count => Machine.Devices.Count;

    public bool DistributesTime { get; set; } = true;

    public static int Build(Span<byte> frame, Command command, int station, int address, ReadOnlySpan<byte> data)
    {
        frame[..(DataAt + data.Length + 2)].Clear();
        WriteUInt16BigEndian(frame[12..], 0x88A4);
        WriteUInt16LittleEndian(frame[14..], (ushort)(0x1000 | (12 + data.Length)));
        frame[16] = (byte)command;
        WriteUInt32LittleEndian(frame[18..], (ushort)station | ((uint)address << 16));
        WriteUInt16LittleEndian(frame[22..], (ushort)data.Length);
        data.CopyTo(frame[DataAt..]);
        return DataAt + data.Length + 2;
    }

    public int Send(Command command, int station, int address, Span<byte> data)
    {
        var frame = _frame.AsSpan(0, Build(_frame, command, station, address, data));
        Counter = Bus.Process(frame, Now) ? ReadUInt16LittleEndian(frame[^2..]) : -1;
        frame[DataAt..^2].CopyTo(data);
        return Counter;
    }

    public long Send(Command command, int station, int address, int bytes, long value = 0)
    {
        Span<byte> data = stackalloc byte[sizeof(long)];
        WriteInt64LittleEndian(data, value);
        Send(command, station, address, data[..bytes]);
        return ReadInt64LittleEndian(data);
    }

    public long Read(int address, int bytes, int device = 0) => Send(Command.Fprd, First + device, address, bytes);

    public void Write(int address, int bytes, long value, int device = 0) =>
        Send(Command.Fpwr, First + device, address, bytes, value);

    public void Wait(long nanoseconds) => Bus.AdvanceTo(Now += nanoseconds);

    /// <returns>The working counter of the last process data.</returns>
    public int Run(int cycles, long period = Cycle)
    {
        for (var cycle = 0; cycle < cycles; cycle++)
        {
            Wait(period);
            if (_isCycling)
            {
                Send(DistributesTime ? Command.Frmw : Command.Fprd, First, 0x910, 8);
                Send(Command.Lrw, 0, 0, Image);
            }
        }

        return Counter;
    }

    public void Apply(MachineEventKind kind, int device) => Machine.Apply(new($"d{device}", kind));

    public (long Status, long Code) State(int device = 0) => (Read(0x130, 2, device), Read(0x134, 2, device));

    public WireRig Enter(EtherCatState state, int cycles = 10)
    {
        Send(Command.Bwr, 0, 0x120, 2, (int)state | 0x10);
        _isCycling = state >= EtherCatState.SafeOperational;
        Run(cycles);
        return this;
    }

    public void SetSyncManager(int index, int? length = null, int? start = null, int? control = null, int device = 0)
    {
        var layout = Machine.Devices[device].Layout.SyncManagers[index];
        Write(0x806 + (8 * index), 1, 0, device);
        var area = (start ?? layout.Start) + ((length ?? layout.Length) * 0x10000L);
        Write(0x800 + (8 * index), 8, area + ((long)(control ?? layout.Control) << 32) + (1L << 48), device);
    }

    public void SetFmmu(int index, int logicalBit, int bits, int physicalBit, bool isWrite, int device = 0)
    {
        var lastBit = logicalBit + bits - 1;
        long length = (lastBit / 8) - (logicalBit / 8) + 1;
        var edges = (logicalBit % 8) + (lastBit % 8 * 0x100L);
        Write(0x600 + (16 * index), 8, (logicalBit / 8) + (length << 32) + (edges << 48), device);
        var physical = (physicalBit / 8) + (physicalBit % 8 * 0x10000);
        Write(0x608 + (16 * index), 8, physical + (isWrite ? 2 << 24 : 1 << 24) + (1L << 32), device);
    }

    public WireRig PreOperational()
    {
        for (var device = 0; device < Count; device++)
        {
            SetSyncManager(0, device: device);
            SetSyncManager(1, device: device);
        }

        return Enter(EtherCatState.PreOperational);
    }

    public int PostUpload(int index, int subIndex)
    {
        var request = new byte[MailboxBytes];
        byte[] message = [10, 0, 0, 0, 0, 3, 0, 0x20, 0x40, (byte)index, (byte)(index >> 8), (byte)subIndex];
        message.CopyTo(request, 0);
        return Send(Command.Fpwr, First, 0x1000, request);
    }

    /// <returns>The expedited value, or null if the mailbox gave nothing.</returns>
    public uint? TakeReply()
    {
        var reply = new byte[MailboxBytes];
        var start = Machine.Devices[0].Layout.SyncManagers[1].Start;
        return Send(Command.Fprd, First, start, reply) == 1 ? ReadUInt32LittleEndian(reply.AsSpan(12)) : null;
    }

    /// <summary>All that comes before SAFE-OP. The PDOs are mapped directly, not through the mailbox.</summary>
    public WireRig Configure(long sync0Lead = 3 * Cycle)
    {
        PreOperational().AlignClocks();
        var start = Read(0x910, 8) + sync0Lead + (Cycle / 2);
        for (var device = 0; device < Count; device++)
        {
            MapPdo(Machine.Devices[device], 0x1C12, 0x1600, 0x60400010, 0x60600008, 0x607A0020);
            MapPdo(Machine.Devices[device], 0x1C13, 0x1A00, 0x60410010, 0x60610008, 0x60640020, 0x603F0010);
            Machine.Devices[device].WriteSdo(new(0x60C2, 1), [1]);
            SetSyncManager(2, OutputBytes, device: device);
            SetSyncManager(3, InputBytes, device: device);
            var managers = Machine.Devices[device].Layout.SyncManagers;
            SetFmmu(0, 8 * device * ImageBytes, 8 * OutputBytes, 8 * managers[2].Start, true, device);
            SetFmmu(1, 8 * ((device * ImageBytes) + OutputBytes), 8 * InputBytes, 8 * managers[3].Start, false, device);
            Write(0x9A0, 4, Cycle, device);
            Write(0x990, 8, start, device);
            Write(0x980, 2, 0x0300, device);
        }

        return this;
    }

    public WireRig AlignClocks()
    {
        Send(Command.Bwr, 0, 0x900, 4);
        for (var device = 0; device < Count; device++)
        {
            var delay = (RoundTrip(0) - RoundTrip(device)) / 2;
            Write(0x920, 8, 800_000_000_000_000_000 + delay - Read(0x918, 8, device), device);
            Write(0x928, 4, delay, device);
        }

        return this;
    }

    public long RoundTrip(int device) =>
        device == Count - 1 ? 0 : (int)(Read(0x904, 4, device) - Read(0x900, 4, device));

    public WireRig Operational() => Enter(EtherCatState.SafeOperational).Enter(EtherCatState.Operational);

    /// <returns>How many steps the first drive went when it was enabled in CSP and sent 1000 on.</returns>
    public int EnableAndMove()
    {
        var start = ReadInt32LittleEndian(Image.AsSpan(OutputBytes + 3));
        WriteInt32LittleEndian(Image.AsSpan(3), start);
        Image[2] = 8;
        foreach (var controlword in (byte[])[0x06, 0x07, 0x0F])
        {
            Image[0] = controlword;
            Run(10);
        }

        Assert.Equal(0x27, Image[OutputBytes] & 0x6F);
        for (var steps = 10; steps <= 1000; steps += 10)
        {
            WriteInt32LittleEndian(Image.AsSpan(3), start + steps);
            Run(1);
        }

        Run(20);
        return ReadInt32LittleEndian(Image.AsSpan(OutputBytes + 3)) - start;
    }

    private static void MapPdo(SimulatedDevice device, ushort assignment, ushort pdo, params uint[] entries)
    {
        device.WriteSdo(new(assignment), [0]);
        device.WriteSdo(new(pdo), [0]);
        for (var entry = 0; entry < entries.Length; entry++)
        {
            device.WriteSdo(new(pdo, (byte)(entry + 1)), BitConverter.GetBytes(entries[entry]));
        }

        device.WriteSdo(new(pdo), [(byte)entries.Length]);
        device.WriteSdo(new(assignment, 1), BitConverter.GetBytes(pdo));
        device.WriteSdo(new(assignment), [1]);
    }
}
