using static Takt.Simulator.Tests.Wire.WireRig;

namespace Takt.Simulator.Tests.Wire;

public sealed class DatagramTests
{
    private const int Ram = 0x2000;

    private readonly WireRig _rig = new(Models.OneOfEach);

    [Theory]
    [InlineData((int)Command.Nop, 0, 0, 0x80, "1 2 4 8")]
    [InlineData((int)Command.Aprd, -2, 1, 4, "1 2 4 8")]
    [InlineData((int)Command.Aprd, -4, 0, 0x80, "1 2 4 8")]
    [InlineData((int)Command.Apwr, -1, 1, 0x80, "1 128 4 8")]
    [InlineData((int)Command.Aprw, -3, 3, 8, "1 2 4 128")]
    [InlineData((int)Command.Fprd, First + 1, 1, 2, "1 2 4 8")]
    [InlineData((int)Command.Fpwr, First + 2, 1, 0x80, "1 2 128 8")]
    [InlineData((int)Command.Fpwr, First + 4, 0, 0x80, "1 2 4 8")]
    [InlineData((int)Command.Fprw, First, 3, 1, "128 2 4 8")]
    [InlineData((int)Command.Brd, 0, 4, 0x8F, "1 2 4 8")]
    [InlineData((int)Command.Bwr, 0, 4, 0x80, "128 128 128 128")]
    [InlineData((int)Command.Brw, 0, 12, 0x8F, "128 129 131 135")]
    [InlineData((int)Command.Armw, 0, 4, 1, "1 1 1 1")]
    [InlineData((int)Command.Frmw, First + 1, 4, 2, "128 2 2 2")]
    [InlineData(99, 0, 0, 0x80, "1 2 4 8")]
    public void EachCommandReadsWritesAndCounts(int command, int station, int counter, int answer, string memories)
    {
        for (var device = 0; device < 4; device++)
        {
            _rig.Write(Ram, 1, 1 << device, device);
        }

        Assert.Equal(answer, _rig.Send((Command)command, station, Ram, 1, 0x80));
        Assert.Equal(counter, _rig.Counter);
        Assert.Equal(memories, string.Join(' ', Enumerable.Range(0, 4).Select(device => _rig.Read(Ram, 1, device))));
    }

    [Fact]
    public void FmmusMapSingleBitsAndLeaveTheirNeighbours()
    {
        _rig.Write(Ram, 2, 0x00FF);
        _rig.SetFmmu(0, logicalBit: 6, bits: 4, physicalBit: (8 * Ram) + 5, isWrite: true);
        _rig.Write(Ram, 1, 0b1000, device: 1);
        _rig.SetFmmu(0, logicalBit: 13, bits: 1, physicalBit: (8 * Ram) + 3, isWrite: false, device: 1);

        Assert.Equal((0x2281, 3), (_rig.Send(Command.Lrw, 0, 0, 2, 0x0281), _rig.Counter));
        Assert.Equal(0x015F, _rig.Read(Ram, 2));
        Assert.Equal((0x2000, 1), (_rig.Send(Command.Lrd, 0, 0, 2), _rig.Counter));
        Assert.Equal((0, 1), (_rig.Send(Command.Lwr, 0, 0, 2), _rig.Counter));
        Assert.Equal((0, 0), (_rig.Send(Command.Lrw, 2, 0, 2), _rig.Counter));
    }

    [Fact]
    public void ChainedDatagramsAreAllServed()
    {
        var (frame, second) = (new byte[60], new byte[60]);
        var end = Build(frame, Command.Bwr, 0, Ram, [7]);
        second.AsSpan(16..Build(second, Command.Aprd, -1, Ram, [0])).CopyTo(frame.AsSpan(end));
        (frame[14], frame[23]) = (26, 0x80);

        Assert.True(_rig.Bus.Process(frame, _rig.Now));
        Assert.Equal([4, 3, 7, 1], [frame[end - 2], frame[end + 2], frame[end + 10], frame[end + 11]]);
        Assert.Equal(2, frame[6]);
    }

    [Theory]
    [InlineData(14, 200)]
    [InlineData(14, 12)]
    [InlineData(15, 0x40)]
    [InlineData(22, 40)]
    [InlineData(23, 0x80)]
    public void AMalformedFrameIsCountedAndDoesNothing(int at, byte value)
    {
        var frame = new byte[60];
        Build(frame, Command.Bwr, 0, Ram, [7]);
        frame[at] = value;

        Assert.False(_rig.Bus.Process(frame, _rig.Now));
        Assert.Equal((0, 1), (_rig.Read(Ram, 1), _rig.Read(0x30C, 1)));
        _rig.Write(0x30C, 1, 9);
        Assert.Equal(0, _rig.Read(0x30C, 1));
    }

    [Fact]
    public void RandomFramesNeverStopTheBus()
    {
        var (random, frame) = (new Random(1), new byte[1514]);
        int[] places = [0x100, 0x120, 0x400, 0x420, 0x500, 0x600, 0x800, 0x810, 0x910, 0x980, 0x990, 0xFF0, 0xFFF0];
        for (var round = 0; round < 60; round++)
        {
            var rig = new WireRig(Models.OneOfEach).Configure().Operational();
            for (var sent = 0; sent < 200; sent++)
            {
                var data = new byte[random.Next(1, random.Next(20) == 0 ? 1400 : 12)];
                random.NextBytes(data);
                var address = places[random.Next(places.Length)] + random.Next(20);
                var length = Build(frame, (Command)random.Next(16), First + random.Next(4), address, data);
                var isCut = random.Next(10) == 0;
                Assert.Equal(!isCut, rig.Bus.Process(frame.AsSpan(0, isCut ? random.Next(length) : length), rig.Now));
                rig.Run(random.Next(2));
            }
        }
    }

    [Theory]
    [InlineData(0x0000)]
    [InlineData(0x0008)]
    [InlineData(0x0012)]
    [InlineData(0x0110)]
    [InlineData(0x0130)]
    [InlineData(0x0134)]
    [InlineData(0x092C)]
    public void ReadOnlyRegistersKeepTheirValue(int register)
    {
        var before = _rig.Read(register, 2);
        _rig.Write(register, 2, ~before);
        Assert.Equal((0, before), (_rig.Counter, _rig.Read(register, 2)));
    }

    [Fact]
    public void TheAliasAddressesOnlyOnceEnabled()
    {
        Assert.Equal((0, 0), (_rig.Send(Command.Fprd, 72, 0x10, 2), _rig.Counter));
        _rig.Send(Command.Bwr, 0, 0x103, 1, 1);
        Assert.Equal((First + 2, 1), (_rig.Send(Command.Fprd, 72, 0x10, 2), _rig.Counter));
    }

    [Fact]
    public void TheEepromIsBusyAndThenGivesTheIdentity()
    {
        _rig.Write(0x502, 6, 0x0100 | (8 << 16));
        Assert.Equal(0x8140, _rig.Read(0x502, 2));
        _rig.Wait(Cycle);
        Assert.Equal((0x40, 0x8A00_0000_4321), (_rig.Read(0x502, 2), _rig.Read(0x508, 8)));

        _rig.Write(0x502, 6, 0x0100 | (0x7000 << 16));
        _rig.Wait(Cycle);
        Assert.Equal(0x2040, _rig.Read(0x502, 2));
    }

    [Theory]
    [InlineData(0x0201, 99)]
    [InlineData(0x0200, 70)]
    public void AnAliasIsWrittenOnlyWithWriteEnableAndHoldsAfterAPowerCycle(int command, int alias)
    {
        _rig.Write(0x508, 2, 99);
        _rig.Write(0x502, 6, command | (4 << 16));
        _rig.Wait(Cycle);
        Assert.Equal(70, _rig.Read(0x12, 2));
        _rig.Apply(MachineEventKind.PowerCycle, 0);
        _rig.Run(300);
        Assert.Equal(alias, _rig.Send(Command.Aprd, 0, 0x12, 2));
    }

    [Fact]
    public void APulledCableHidesTheDevicesBehindIt()
    {
        Assert.Equal((0x5A33, 0x5613), (_rig.Read(0x110, 2, 1), _rig.Read(0x110, 2, 3)));
        _rig.Apply(MachineEventKind.LinkDown, 2);
        Assert.Equal(2, _rig.Send(Command.Brd, 0, 0, [0]));
        Assert.Equal((0x5613, 1), (_rig.Read(0x110, 2, 1), _rig.Read(0x311, 1, 1)));

        _rig.Apply(MachineEventKind.LinkUp, 2);
        Assert.Equal(4, _rig.Send(Command.Brd, 0, 0, [0]));
        _rig.Apply(MachineEventKind.LinkDown, 0);
        Assert.Equal(-1, _rig.Send(Command.Brd, 0, 0, [0]));
    }
}
