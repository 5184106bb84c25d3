using Takt.Config;
using Takt.EtherCat.Commissioning;
using Takt.MasterPort;
using Takt.Simulator;
using Takt.Simulator.Wire;
using Takt.Soem;
using Takt.Soem.Frames;

namespace Takt.EtherCat.Tests.Soem;

/// <summary>The tools' requests on the real port, against a simulated Xinje on a wire.</summary>
public class ServiceRequestTests
{
    private const int CommandAt = 16, RegisterAt = 20, DataAt = 26;
    private const int InMailbox = 0x1080;

    /// <summary>The words, and the refusals while the chip stores one, are those of a real EK1100.</summary>
    [Theory]
    [InlineData(LinkKind.Builtin)]
    [InlineData(LinkKind.Soem)]
    public void An_alias_is_written_through_refusals_and_outlasts_the_power(LinkKind link) => OnWire(link, wire =>
    {
        Convert.FromHexString("000D0000000000000000000000004600").CopyTo(wire.Devices.Eeprom(0));
        using (var bus = new ServiceBus(wire.Port, isRealTime: true))
        {
            var refusalsLeft = 0;
            wire.Damage = frame =>
            {
                if (Is(frame, Command.Write, Register.SiiControl) && frame[DataAt + 1] == 2)
                {
                    refusalsLeft = refusalsLeft == 0 ? 5 : refusalsLeft - 1;
                }
                else if (Is(frame, Command.Read, Register.SiiControl) && refusalsLeft > 1)
                {
                    frame[DataAt + 1] |= 0x20;
                }
            };
            Assert.True(new AliasWriter(bus, bus.Devices[0]).Write(0xABCD));
        }

        Assert.Equal("000D000000000000CDAB000000005200", Convert.ToHexString(wire.Devices.Eeprom(0)[..16]));
        wire.CyclePower();
        Assert.Equal(0xABCD, wire.Port.Discover()[0].Alias);
    });

    [Theory]
    [InlineData(LinkKind.Builtin)]
    [InlineData(LinkKind.Soem)]
    public void A_report_has_registers_the_eeprom_and_the_devices_own_list(LinkKind link) => OnWire(link, wire =>
    {
        var before = wire.Devices.Eeprom(0).ToArray();
        using var bus = new ServiceBus(wire.Port, isRealTime: true);
        var report = new BusReport();

        // These come in the last fragment of the list.
        new DeviceReport(ScannedDevice.Of(bus.Devices[0]), new(0x60FE, 0x60FF)).AddTo(report);

        Assert.Empty(report.Failures);
        Assert.Matches(@"0x0130  02 00 .*AL status", $"{report}");
        Assert.Matches(@"0x0800  00 10 80 00 26 .*sync manager 0", $"{report}");
        Assert.Matches(@"(?s)by SDO information.*0x60FE:02 +u32 +rw +yes.*0x60FF:00 +i32", $"{report}");
        Assert.Equal(before, new DeviceEeprom(bus.Devices[0]).Read(0, 4096));
    });

    [Fact]
    public void A_damaged_eeprom_is_reported_as_it_is() => OnWire(LinkKind.Builtin, wire =>
    {
        // It claims twice its size, and its checksum is wrong.
        wire.Devices.Eeprom(0)[0x7C] = 31;
        wire.Devices.Eeprom(0)[0x0E] ^= 1;
        using var bus = new ServiceBus(wire.Port, isRealTime: true);
        var report = new BusReport();
        new DeviceReport(ScannedDevice.Of(bus.Devices[0]), new(0x1000)).AddTo(report);

        Assert.Matches("^device 1 .*ends after 2048 of 4096 bytes", Assert.Single(report.Failures));
        Assert.Matches("(?s)checksum WRONG.*0x1000:00", $"{report}");
    });

    [Fact]
    public void A_malformed_reply_is_named_and_harms_no_later_request() => OnWire(LinkKind.Builtin, wire =>
    {
        using var bus = new ServiceBus(wire.Port, isRealTime: true);
        var device = bus.Devices[0];
        void Spoil(int at, byte value) => wire.Damage = frame =>
            frame[DataAt + at] = Is(frame, Command.Read, InMailbox) ? value : frame[DataAt + at];

        // The message's length, and then its service.
        foreach (var (at, value) in new[] { (1, 0xFF), (0, 6), (7, 0xF0) })
        {
            Spoil(at, (byte)value);
            var failure = Assert.Throws<BusException>(() => device.Read(new(0x1000)));
            Assert.Matches("^device 1 .*is malformed", failure.Message);
        }

        // The high byte of the index that a description is of.
        wire.Damage = null;
        var dictionary = new DeviceDictionary(device);
        Spoil(13, 0x77);
        Assert.Equal(new(0x1000), dictionary.Read().First().Id);
        Assert.Matches("^device 1 .*is malformed", dictionary.ListFailure);

        wire.Damage = null;
        Assert.Equal(0x40192, device.TryReadNumber(new(0x1000)));
        Assert.Null(wire.Port.Failure);
    });

    [Fact]
    public void A_fragment_whose_frame_is_lost_is_asked_for_again() => OnWire(LinkKind.Builtin, wire =>
    {
        using var bus = new ServiceBus(wire.Port, isRealTime: true);
        var fragments = 0;
        wire.Damage = frame =>
        {
            if (Is(frame, Command.Read, InMailbox) && ++fragments == 2)
            {
                frame.AsSpan(CommandAt).Clear();
            }
        };
        var dictionary = new DeviceDictionary(bus.Devices[0]);

        Assert.True(dictionary.IsSelfDescribed);
        Assert.Equal(3, dictionary.Read([new(0x1000), new IndexRange(0x6040), new IndexRange(0x6502)]).Count());
    });

    private static bool Is(byte[] frame, Command command, int register) =>
        frame[CommandAt] == (byte)command && BitConverter.ToUInt16(frame, RegisterAt) == register;

    private static void OnWire(LinkKind link, Action<Wire> test) => ScriptedWire.InNamespace(() =>
    {
        LibraryTests.Require(link);
        ScriptedWire.Ip("link set master up");
        ScriptedWire.Ip("link set slaves up");
        using var wire = new Wire(link);
        test(wire);
    });

    /// <summary>A drive whose firmware keeps its EEPROM, and whose answers a test can change.</summary>
    private sealed class Wire : IDisposable
    {
        private readonly DeviceSocket _socket = new("slaves");
        private readonly SimulatedMachine _machine = new(new(TimeSpan.FromMilliseconds(1), [new("d0", Rig.Xinje)]));
        private readonly Lock _turn = new();
        private readonly Thread _thread;
        private volatile bool _isStopping;

        public Wire(LinkKind link)
        {
            Devices = new(_machine, new() { KeepsEeprom = true });
            Port = SoemPort.Open(ScriptedWire.Master, TimeSpan.FromSeconds(1), link, _ => { });
            _thread = new(Serve);
            _thread.Start();
        }

        public WireBus Devices { get; }

        public SoemPort Port { get; }

        public Action<byte[]>? Damage { get; set; }

        public void CyclePower()
        {
            lock (_turn)
            {
                _machine.Apply(new("d0", MachineEventKind.PowerCycle));
            }

            Assert.True(SpinWait.SpinUntil(() => _machine.Stations[0].PassesFrames, 20_000));
        }

        public void Dispose()
        {
            Port.Dispose();
            _isStopping = true;
            _thread.Join();
            _socket.Dispose();
        }

        private void Serve()
        {
            DeviceSocket.TryRunInRealTime(1);
            var frame = new byte[DeviceSocket.LongestFrame];
            while (!_isStopping)
            {
                var length = _socket.Receive(frame, 1_000_000);
                lock (_turn)
                {
                    if (Devices.Process(frame.AsSpan(0, length), HostTime.Now))
                    {
                        Damage?.Invoke(frame);
                        _socket.Send(frame.AsSpan(0, length));
                    }
                }
            }
        }
    }
}
