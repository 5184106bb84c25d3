using System.Text.RegularExpressions;
using Takt.MasterPort;
using Takt.Simulator;
using Takt.Soem;
using Takt.Soem.Frames;
using Takt.Tests;

namespace Takt.EtherCat.Tests.Soem;

public sealed class BuiltinCableCounterTests() : CableCounterTests(LinkKind.Builtin)
{
    // Not on SOEM, which sits out its time-outs for 20 s first.
    [Fact]
    public void AScanThatBreaksOffNamesTheCableThatHasDamagedFrames()
    {
        ScriptedSlave[] slaves = [Slave(0x0F, 0x5A33), Slave(0x0F, 0x5613)];
        slaves[1].At<byte>(Register.ErrorCounters) = 200;
        ScriptedWire.Run(slaves, wire =>
        {
            // The scan writes the first sync manager, and the survey before it does not.
            wire.Deliver = frame =>
            {
                slaves[1].IsConnected &= BitConverter.ToUInt16(frame, 20) != Register.SyncManagers;
                return [frame];
            };

            Assert.EndsWith(
                "The devices have counted damaged frames on the cable from device 1 OUT to device 2 IN.",
                Assert.Throws<BusException>(wire.Port.Discover).Message);
        });
    }
}

public sealed class SoemCableCounterTests() : CableCounterTests(LinkKind.Soem);

/// <summary>Controllers count errors for each port. Takt must read them before anything clears them.</summary>
public abstract class CableCounterTests(LinkKind link)
{
    [Fact]
    public void DamageFromBeforeIsReadBeforeTheScanAndARunCountsOnPastSaturation() =>
        SimulatedWire.Run(link, drives: 3, new(), wire =>
        {
            Damage(wire, frames: 14);
            wire.Start();
            var cables = wire.Bus.Cables;
            Assert.Equal([default, default, new(14, 14, 0)], cables.Select(cable => cable.Earlier));
            Assert.All(cables, cable => Assert.True(cable.Counted.IsClean));

            // Each port is given 300, of which it could hold 255.
            for (var total = 200; total <= 600; total += 200)
            {
                Damage(wire, frames: 200);
                wire.Until(() => cables[2].Counted.DamagedFrames >= total);
            }

            Assert.Equal([default, default, new(600, 600, 0)], cables.Select(cable => cable.Counted));
            wire.Until(() => wire.Log.Contains("frames in this run; 14 damaged frames before this run."));
            Assert.Contains("The cable from d1 (device 2) OUT to d2 (device 3) IN: ", wire.Log);
            Assert.All(cables, cable => Assert.InRange(cable.End.ClockDeviation!.Value, -1_000_000, 1_000_000));
        });

    [Fact]
    public void ScanNamesContactsBranchesAndAWrongPortAndOnlySoemClearsTheCounters()
    {
        // A coupler, a terminal on its E-bus, and on its OUT socket a drive that is cabled in at OUT. The descriptors
        // are those of an EK1100 and an EL1004.
        ScriptedSlave[] slaves = [Slave(0x3B, 0x6A71), Slave(0x4A, 0x5613), Slave(0x0F, 0x5923)];
        slaves[0].At<byte>(Register.ErrorCounters + 4) = 4;
        slaves[0].At<byte>(Register.ErrorCounters + 8) = 99;
        slaves[0].At<byte>(Register.LostLinks + 2) = 2;
        slaves[1].At<byte>(Register.ErrorCounters + 1) = 255;
        slaves[2].At<byte>(Register.ErrorCounters + 2) = 10;
        slaves[2].At<byte>(Register.LostLinks + 1) = 2;
        ScriptedWire.Run(link, slaves, wire =>
        {
            wire.Port.Dispose();
            var master = link == LinkKind.Soem ? "soem" : "builtin";
            var scan = TaktProcess.Run("scan", "--master", master, "--interface", ScriptedWire.Master);

            Assert.True(scan.ExitCode == 0, $"{scan}");
            Assert.Matches(@"\n1 +IN +the interface +0 +0 +99 +0 +-\n", scan.Output);
            Assert.Matches(@"\n2 +E-bus in +device 1 E-bus out +0 +255\+ ", scan.Output);

            // SOEM makes up a name for a device that has none.
            var findings = Regex.Replace(scan.Output, @"\? M:\w+ I:\w+ \((device \d)\)", "$1");
            Assert.Contains(
                "The E-bus contact between device 1 and device 2: at least 255 signal errors before this scan. Push",
                findings);
            Assert.Contains("The bus enters device 3 at OUT. Move that cable to its IN port", findings);
            Assert.Contains(
                "The cable from device 1 OUT to device 3 OUT: 14 damaged frames, 2 lost links before this scan.",
                findings);
            Assert.DoesNotContain("cable from the interface", scan.Output);
            Assert.Equal(link == LinkKind.Soem ? 0 : 255, slaves[1].At<byte>(Register.ErrorCounters + 1));
        });
    }

    [Fact]
    public void AClockThatIsBehindHasANegativeDeviation()
    {
        ScriptedSlave[] slaves = [new(), new(), new(hasMailbox: false, clockBytes: 0)];
        ScriptedWire.Run(link, slaves, wire =>
        {
            wire.Port.Discover();
            wire.Change(() => slaves[1].At<uint>(Register.ClockDifference) = 0x8000_00FD);
            wire.Port.WatchCables();

            Assert.True(SpinWait.SpinUntil(() => wire.Port.Diagnostics[1].ClockDeviation is not null, 20_000));
            Assert.Equal([0, -253, null], wire.Port.Diagnostics.Select(device => device.ClockDeviation));
        });
    }

    private protected static ScriptedSlave Slave(byte portDescriptor, ushort linkStatus)
    {
        var slave = new ScriptedSlave(hasMailbox: false, clockBytes: 0);
        slave.At<byte>(Register.PortDescriptor) = portDescriptor;
        slave.At<ushort>(Register.LinkStatus) = linkStatus;
        return slave;
    }

    /// <summary>Has the last cable damage frames that are not the master's, so that their number is exact.</summary>
    private static void Damage(SimulatedWire wire, int frames) => wire.Change(() =>
    {
        byte[] nop = [.. new byte[12], 0x88, 0xA4, 12, 0x10, .. new byte[12]];
        wire.Machine.Apply(new("d2", MachineEventKind.DamageEvery) { Number = 1 });
        for (var frame = 0; frame < frames; frame++)
        {
            Assert.False(wire.Devices.Process(nop, HostTime.Now));
        }

        wire.Machine.Apply(new("d2", MachineEventKind.DamageEvery) { Number = 0 });
    });
}
