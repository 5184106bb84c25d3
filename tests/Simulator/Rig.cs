using System.Buffers.Binary;
using Takt.MasterPort;

namespace Takt.Simulator.Tests;

/// <summary>A master just big enough to work one drive through the port. Once built, it allocates nothing.</summary>
internal sealed class Rig
{
    public const int StepsPerMm = 1000;

    public static readonly CarriageDescription Slide = new()
    {
        TravelPerRev = 10,
        Start = 10,
        HomeSwitch = new(50, 60),
        NegativeLimit = -80,
        PositiveLimit = 100,
    };

    private readonly DeviceRequest _request;
    private readonly string _model;
    private readonly long _cycle;

    public Rig(string model, CarriageDescription? carriage = null, int cycleMicroseconds = 1000)
        : this(Build([Describe("drive", model, carriage)], cycleMicroseconds), 0, model, cycleMicroseconds)
    {
    }

    public Rig(SimulatedMachine machine, int position, string model, int cycleMicroseconds = 1000)
    {
        (Machine, _request, _model, _cycle) = (machine, new(position), model, cycleMicroseconds * 1000L);
        Carriage = machine.Carriage(machine.Devices[position].Name);
    }

    public SimulatedMachine Machine { get; }

    public Carriage Carriage { get; }

    public IMasterPort Port => Machine.Port;

    public int Controlword { set => BinaryPrimitives.WriteUInt16LittleEndian(Outputs, (ushort)value); }

    public int Mode { set => Outputs[2] = (byte)value; }

    public int Target
    {
        get => BinaryPrimitives.ReadInt32LittleEndian(Outputs[3..]);
        set => BinaryPrimitives.WriteInt32LittleEndian(Outputs[3..], value);
    }

    public int Statusword => BinaryPrimitives.ReadUInt16LittleEndian(Inputs);

    public int ModeDisplay => Inputs[2];

    public int Actual => BinaryPrimitives.ReadInt32LittleEndian(Inputs[3..]);

    public int ErrorCode => BinaryPrimitives.ReadUInt16LittleEndian(Inputs[7..]);

    public bool IsFaulted => (Statusword & 0x08) != 0;

    public bool IsEnabled => (Statusword & 0x6F) == 0x27;

    private Span<byte> Outputs => Port.Outputs(_request.Position);

    private ReadOnlySpan<byte> Inputs => Port.Inputs(_request.Position);

    public static DeviceDescription Describe(string name, string model, CarriageDescription? carriage = null) =>
        new(name, model) { StepsPerRev = 10_000, Carriage = carriage ?? Slide };

    public static SimulatedMachine Build(
        DeviceDescription[] devices, int cycleMicroseconds = 1000, MachineEvent[]? events = null,
        int outputBytes = 7, int inputBytes = 9)
    {
        var machine = new SimulatedMachine(new(TimeSpan.FromMicroseconds(cycleMicroseconds), devices)
        {
            Events = events ?? [],
        });
        var layout = new ProcessDataLayout([new(2, true, outputBytes), new(3, false, inputBytes)]);
        machine.Port.Map([.. machine.Port.Discover().Select(_ => layout)]);
        return machine;
    }

    public static Rig Sized(string model, int outputBytes, int inputBytes) =>
        new(Build([Describe("drive", model)], outputBytes: outputBytes, inputBytes: inputBytes), 0, model);

    public void Run(int cycles = 10)
    {
        for (var cycle = 0; cycle < cycles; cycle++)
        {
            Port.Exchange();
        }
    }

    public void Apply(MachineEventKind kind, string? name = null, bool value = true) =>
        Machine.Apply(new(Machine.Devices[_request.Position].Name, kind, name, value));

    public DeviceRequest Ask(RequestKind kind, long nanoseconds = 0)
    {
        (_request.Kind, _request.Nanoseconds) = (kind, nanoseconds);
        Port.Submit(_request);
        while (_request.Outcome == RequestOutcome.Pending)
        {
            Port.Exchange();
        }

        return _request;
    }

    /// <returns>The AL status code.</returns>
    public int TryEnter(EtherCatState state, int cycles = 10)
    {
        _request.State = state;
        Ask(RequestKind.RequestState);
        Run(cycles);
        return Ask(RequestKind.ReadState).AlStatusCode;
    }

    public Rig Enter(EtherCatState state) =>
        TryEnter(state) == 0 && _request.State == state
            ? this
            : throw new InvalidOperationException($"{state} was refused with 0x{_request.AlStatusCode:X4}.");

    public Rig PreOperational() => Enter(EtherCatState.PreOperational);

    /// <returns>The abort code.</returns>
    public uint TryWrite(int index, int subIndex, long value, int bytes)
    {
        BinaryPrimitives.WriteInt64LittleEndian(_request.Data, value);
        (_request.Address, _request.Length) = (new((ushort)index, (byte)subIndex), bytes);
        return Ask(RequestKind.WriteSdo).Outcome == RequestOutcome.NoAnswer ? uint.MaxValue : _request.AbortCode;
    }

    public void Write(int index, int subIndex, long value, int bytes)
    {
        if (TryWrite(index, subIndex, value, bytes) is not 0 and var abort)
        {
            throw new InvalidOperationException($"{_request.Address} was refused with 0x{abort:X8}.");
        }
    }

    public DeviceRequest TryRead(int index, int subIndex = 0)
    {
        Array.Clear(_request.Data);
        _request.Address = new((ushort)index, (byte)subIndex);
        return Ask(RequestKind.ReadSdo);
    }

    public long Read(int index, int subIndex = 0) => TryRead(index, subIndex).Outcome == RequestOutcome.Done
        ? BinaryPrimitives.ReadInt64LittleEndian(_request.Data)
        : throw new InvalidOperationException($"{_request.Address} cannot be read.");

    public void MapPdo(int pdo, params ReadOnlySpan<uint> entries)
    {
        var assignment = pdo < 0x1A00 ? 0x1C12 : 0x1C13;
        Write(assignment, 0, 0, 1);
        Write(pdo, 0, 0, 1);
        for (var entry = 0; entry < entries.Length; entry++)
        {
            Write(pdo, entry + 1, entries[entry], 4);
        }

        Write(pdo, 0, entries.Length, 1);
        Write(assignment, 1, pdo, 2);
        Write(assignment, 0, 1, 1);
    }

    /// <summary>All that comes before SAFE-OP.</summary>
    public Rig Configure(bool alignClock = true, long watchdog = 100_000_000)
    {
        PreOperational();
        MapPdo(0x1600, 0x60400010, 0x60600008, 0x607A0020);
        MapPdo(0x1A00, 0x60410010, 0x60610008, 0x60640020, 0x603F0010);
        if (_model.StartsWith("xinje", StringComparison.Ordinal))
        {
            Write(0x60C2, 1, Math.Max(1, _cycle / 1_000_000), 1);
        }

        Ask(RequestKind.ConfigureProcessData, watchdog);
        if (alignClock)
        {
            Ask(RequestKind.AlignClock);
        }

        Ask(RequestKind.StartSync0, _cycle);
        return this;
    }

    public Rig Operational() => Enter(EtherCatState.SafeOperational).Enter(EtherCatState.Operational);

    public Rig BringUp() => Configure().Operational();

    /// <returns>The statusword once the drive has answered.</returns>
    public int Send(int controlword)
    {
        Controlword = controlword;
        Run();
        return Statusword;
    }

    public Rig Enable(int mode = 8)
    {
        Mode = mode;
        Send(0x06);
        Send(0x07);
        Send(0x0F);
        return this;
    }

    public void Reset()
    {
        Send(0);
        Send(0x80);
        Send(0);
    }

    public void Move(int stepsPerCycle, int cycles)
    {
        for (var cycle = 0; cycle < cycles; cycle++)
        {
            Target += stepsPerCycle;
            Run(1);
        }
    }

    /// <summary>20 mm/s, 2 mm/s and 200 mm/s².</summary>
    public Rig PrepareHoming(int method)
    {
        Write(0x6098, 0, method, 1);
        Write(0x6099, 1, 20 * StepsPerMm, 4);
        Write(0x6099, 2, 2 * StepsPerMm, 4);
        Write(0x609A, 0, 200 * StepsPerMm, 4);
        return this;
    }

    /// <returns>The statusword at the end of the run.</returns>
    public int Home()
    {
        Send(0x0F);
        Send(0x1F);
        for (var cycle = 0; cycle < 100_000 && (Statusword & 0x0400) == 0; cycle++)
        {
            Run(1);
        }

        return Statusword;
    }

    /// <summary>Switches the drive off and on, and finds it again.</summary>
    public Rig Restart()
    {
        Apply(MachineEventKind.PowerCycle);
        Run(300);
        Ask(RequestKind.Attach);
        return this;
    }
}
