using Takt.MasterPort;
using Takt.Simulator.Wire;
using static Takt.Simulator.Tests.Wire.WireRig;

namespace Takt.Simulator.Tests.Wire;

public sealed class CyclicTests
{
    [Theory]
    [EachFamily]
    public void ADriveReachesOpAndFollowsItsTargets(string model)
    {
        var rig = new WireRig([model]).Configure().Operational();
        Assert.Equal(((8L, 0L), 3), (rig.State(), rig.Run(1)));
        Assert.Equal(1000, rig.EnableAndMove());
    }

    [Fact]
    public void ALeadshineWhoseSync0StartsInThePastEnablesAndIgnoresTargets() =>
        Assert.Equal(0, new WireRig([Models.Leadshine]).Configure(sync0Lead: -Cycle).Operational().EnableAndMove());

    [Fact]
    public void AXinjeWhoseSync0StartsInThePastRefusesOp()
    {
        var rig = new WireRig([Models.Xinje]).Configure(sync0Lead: -Cycle).Operational();
        rig.Run(1100);
        Assert.Equal((0x14, 0x2D), rig.State());
    }

    [Fact]
    public void AClockThatJumpsOverItsNextPulseLosesSync0()
    {
        var rig = new WireRig([Models.Xinje]).Configure().Operational();
        rig.Write(0x920, 8, rig.Read(0x920, 8) + (10 * Cycle));
        rig.Run(10);
        Assert.Equal((0x14, 0x2C), rig.State());
    }

    [Theory]
    [InlineData(1000, 98, false)]
    [InlineData(1000, 102, true)]
    [InlineData(100, 12, true)]
    [InlineData(0, 2000, false)]
    public void APauseTripsTheWatchdogAsItsRegistersSay(int ticks, int milliseconds, bool trips)
    {
        var rig = new WireRig([Models.Leadshine]).Configure();
        rig.Write(0x420, 2, ticks);
        rig.Operational().Wait(milliseconds * Cycle);
        Assert.Equal(trips ? (0x14, 0x1B) : (8, 0), rig.State());
        Assert.Equal(trips ? (0, 1, 1) : (1, 0, 3), (rig.Read(0x440, 2), rig.Read(0x442, 1), rig.Run(1)));
    }

    [Fact]
    public void AForgivenPauseKeepsOpAndThePhaseButALongerOneDoesNot()
    {
        var rig = new WireRig([Models.Xinje], new() { ForgivenPause = TimeSpan.FromSeconds(1) });
        rig.Configure().Operational();
        var phase = rig.Bus.Sync0[0].Phase;
        rig.Wait(150 * Cycle + 300_000);
        rig.Run(1, period: 150 * Cycle - 300_000);
        Assert.Equal(((8L, 0L), 0), (rig.State(), rig.Bus.Sync0[0].PeriodsWithoutFrame));
        Assert.InRange(rig.Bus.Sync0[0].Phase, phase - 100, phase + 100);

        rig.Wait(1200 * Cycle);
        Assert.Equal((0x14, 0x1B), rig.State());
    }

    [Fact]
    public void PortTimesGiveThePropagationDelay() =>
        Assert.InRange(new WireRig(Models.OneOfEach).AlignClocks().RoundTrip(0) - (6 * WireBus.HopNanoseconds), -1, 1);

    [Fact]
    public void ClocksDriftApartUntilTheReferenceIsDistributed()
    {
        var rig = new WireRig(Models.OneOfEach) { DistributesTime = false };
        Assert.True(Spread() > 1_000_000_000);
        rig.Configure().Operational().Run(1000);
        Assert.InRange(Spread(), 10_000, 110_000);

        rig.DistributesTime = true;
        rig.Run(1000);
        Assert.InRange(Spread(), 0, 20);
        Assert.InRange(rig.Read(0x92C, 4, device: 3) & int.MaxValue, 0, 20);

        long Spread() =>
            Enumerable.Range(0, 4).Max(rig.Bus.SystemTime) - Enumerable.Range(0, 4).Min(rig.Bus.SystemTime);
    }

    [Theory]
    [InlineData(Cycle, 0, 0)]
    [InlineData(Cycle + 10_000, 10, 0)]
    [InlineData(Cycle - 10_000, 0, 10)]
    public void AMasterThatSlipsAgainstSync0IsCounted(long period, int without, int several)
    {
        var rig = new WireRig([Models.Leadshine]).Configure().Operational();
        var counts = rig.Bus.Sync0[0];
        counts.Reset();
        rig.Run(1000, period);
        Assert.Equal((without, several), (counts.PeriodsWithoutFrame, counts.PeriodsWithSeveralFrames));
        Assert.Equal(1000 + without - several, counts.Periods);
        Assert.Equal(period == Cycle, counts is { EarliestPhase: > 440_000, LatestPhase: < 560_000 });
    }

    [Fact]
    public void APowerCycleLosesAddressClockAndSettings()
    {
        var rig = new WireRig(Models.OneOfEach).Configure().Operational();
        rig.Apply(MachineEventKind.PowerCycle, 2);
        Assert.Equal(6, rig.Run(10));
        rig.Run(300);
        Assert.Equal((0, 0), (rig.Read(0x130, 2, device: 2), rig.Counter));
        Assert.Equal(1, rig.Send(Command.Aprd, -2, 0x130, 2));
        Assert.All([0x10, 0x600, 0x800, 0x920, 0x980], at => Assert.Equal(0, rig.Send(Command.Aprd, -2, at, 2)));
        Assert.Equal(((8L, 0L), (0x14L, 0x1BL)), (rig.State(1), rig.State(3)));
    }

    [Fact]
    public void EventsCountFromOp()
    {
        MachineEvent pull = new("d1", MachineEventKind.LinkDown) { At = TimeSpan.FromMilliseconds(50) };
        var rig = new WireRig(Models.OneOfEach, null, pull).Configure().Enter(EtherCatState.SafeOperational, 200);
        Assert.Equal(12, rig.Enter(EtherCatState.Operational, 48).Counter);
        Assert.Equal(3, rig.Run(8));
    }

    [Fact]
    public void ThirtyTwoDevicesCycleWithoutAllocating()
    {
        var rig = new WireRig([.. Enumerable.Repeat(Models.OneOfEach, 8).SelectMany(models => models)]);
        rig.Configure().Operational().Run(10);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var counter = rig.Run(1000);
        rig.Wait(200 * Cycle);
        Assert.Equal((0, 96), (GC.GetAllocatedBytesForCurrentThread() - before, counter));
    }
}
