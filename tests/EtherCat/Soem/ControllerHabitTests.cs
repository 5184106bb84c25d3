using Takt.Config;
using Takt.EtherCat.Commissioning;
using Takt.MasterPort;
using Takt.Soem;
using Takt.Soem.Frames;
using Takt.Tests;

namespace Takt.EtherCat.Tests.Soem;

/// <summary>What real slave controllers do, and a master must allow for.</summary>
public class ControllerHabitTests
{
    [Fact]
    public void Firmware_that_reads_AL_control_every_20_ms_starts_and_stops() =>
        SimulatedWire.Run(4, new() { AlControlPeriod = TimeSpan.FromMilliseconds(20) }, wire =>
        {
            wire.Start();
            wire.Bus.BeginShutdown();
            wire.Until(() => wire.Bus.Phase == BusPhase.Stopped);
            Assert.All(wire.Machine.Devices, device => Assert.Equal(EtherCatState.Init, device.State));
        });

    [Fact]
    public void A_state_request_waits_until_the_firmware_has_read_the_last() =>
        SimulatedWire.Run(1, new() { AlControlPeriod = TimeSpan.FromMilliseconds(300) }, wire =>
        {
            wire.Port.Discover();
            for (var requests = 0; requests < 3; requests++)
            {
                Complete(wire, new(0) { Kind = RequestKind.RequestState, State = EtherCatState.Init });
            }
        });

    [Fact]
    public void Writes_that_depend_on_each_other_bring_a_drive_back_from_a_power_cycle() =>
        SimulatedWire.Run(1, new() { KeepsEeprom = true }, wire =>
        {
            wire.Start();
            wire.Change(wire.Machine.Stations[0].CyclePower);
            wire.Until(() => wire.HasRecovered(0));
            wire.Until(() => wire.Devices.Sync0[0].Periods > 10);
        });

    [Theory]
    [InlineData(LinkKind.Builtin)]
    [InlineData(LinkKind.Soem)]
    public void Controllers_of_each_make_start_and_come_back_from_a_power_cycle(LinkKind link) =>
        SimulatedWire.Run(link, 3, new() { MixesControllers = true }, wire =>
        {
            wire.Start();
            wire.Change(wire.Machine.Stations[1].CyclePower);
            wire.Change(wire.Machine.Stations[2].CyclePower);
            wire.Until(() => wire.HasRecovered(1) && wire.HasRecovered(2));
            var periods = wire.Devices.Sync0[2].Periods;
            wire.Until(() => wire.Devices.Sync0[2].Periods > periods + 10);
        });

    [Fact]
    public void The_tools_find_an_alias_that_shows_only_in_PRE_OP() => SimulatedWire.Run(2, new(), wire =>
    {
        wire.Machine.Stations[1].FirmwareAlias = 7;
        using var bus = new ServiceBus(wire.Port, isRealTime: true);
        Assert.Equal([0, 7], bus.Devices.Select(device => (int)device.Identity.Alias));
    });

    [Fact]
    public void A_clock_is_set_with_its_delay_counted_once()
    {
        const long Delay = 400_000;
        SimulatedWire.Run(2, new() { HopNanoseconds = Delay }, wire =>
        {
            wire.Port.Discover();
            Complete(wire, new(1) { Kind = RequestKind.AlignClock });
            var ahead = 0L;
            wire.Change(() => ahead = wire.Devices.SystemTime(1) - wire.Devices.SystemTime(0));

            // Nothing steers the clocks here, and they drift apart by up to 100 µs a second.
            Assert.InRange(ahead, -Delay / 2, Delay / 2);
        });
    }

    [Fact]
    public void Setting_a_clock_waits_until_it_has_settled()
    {
        ScriptedSlave[] slaves = [new(), new()];
        ScriptedWire.Run(slaves, wire =>
        {
            const uint FarBehind = 0x8000_0000 | 50_000;
            var looks = 0;
            wire.Port.Discover();
            wire.Change(() => slaves[1].At<uint>(Register.ClockDifference) = FarBehind);
            wire.Deliver = frame =>
            {
                looks += BitConverter.ToUInt16(frame, 20) == Register.ClockDifference ? 1 : 0;
                slaves[1].At<uint>(Register.ClockDifference) = looks < 10 ? FarBehind : 0x8000_0010;
                return [frame];
            };
            var request = new DeviceRequest(1) { Kind = RequestKind.AlignClock };

            Assert.Equal(RequestOutcome.Done, wire.Complete(request));

            Assert.InRange(looks, 11, 100);
        });
    }

    [Fact]
    public void A_virtual_sync_manager_is_mapped_and_left_off()
    {
        const ushort LatchStatus = 0x09AE;
        const int ActivationAt = 6, PhysicalStartAt = 8;
        var slave = new ScriptedSlave(hasMailbox: false);
        ScriptedWire.Run([slave], wire =>
        {
            wire.Port.Discover();
            wire.Port.Map([new([new(0, false, 1, 0x1000), new(1, false, 2, LatchStatus)])]);
            wire.Do(0, RequestKind.Attach, RequestKind.ConfigureProcessData);

            Assert.Equal(1, slave.At<byte>(Register.SyncManagers + ActivationAt));
            Assert.Equal(0, slave.At<byte>(Register.SyncManagers + Register.SyncManagerBytes + ActivationAt));
            Assert.Equal(LatchStatus, slave.At<ushort>(Register.Fmmus + Register.FmmuBytes + PhysicalStartAt));
        });
    }

    [Theory]
    [InlineData(LinkKind.Builtin)]
    [InlineData(LinkKind.Soem)]
    public void Sync_managers_that_the_EEPROM_lacks_are_taken_from_the_ESI(LinkKind link)
    {
        const int ControlAt = 4;
        var config = ConfigLoader.Load(Repository.PathOf("tests/Cases/stamping-terminal/takt.yaml"), [])!;
        var slave = new ScriptedSlave(hasMailbox: false);
        ScriptedWire.Run(link, [slave], wire =>
        {
            Bus.Open(wire.Port, config, new());
            wire.Do(0, RequestKind.Attach, RequestKind.ConfigureProcessData);

            Assert.Equal((0x1000, 0x22), SettingOf(0));
            Assert.Equal((0x1200, 0x20), SettingOf(2));
        });

        (int Start, int Control) SettingOf(int manager)
        {
            var at = Register.SyncManagers + (manager * Register.SyncManagerBytes);
            return (slave.At<ushort>(at), slave.At<byte>(at + ControlAt));
        }
    }

    private static void Complete(SimulatedWire wire, DeviceRequest request)
    {
        wire.Port.Submit(request);
        Assert.True(SpinWait.SpinUntil(() => request.Outcome != RequestOutcome.Pending, 20_000));
        Assert.Equal(RequestOutcome.Done, request.Outcome);
    }
}
