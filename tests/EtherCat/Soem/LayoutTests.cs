using CsCheck;
using Takt.MasterPort;
using Takt.Soem;
using Takt.Soem.Frames;
using Takt.Soem.Requests;

namespace Takt.EtherCat.Tests.Soem;

public class LayoutTests
{
    [Fact]
    public void FramesCarryEveryByteOnceAndNeverOverflow() =>
        Gen.Select(Gen.Int[0, 1800], Gen.Int[0, 1800], Gen.Bool).Array[1, 3].Sample(
            devices =>
            {
                var stations = Line(devices);
                var frames = FramePlan.For(stations);
                var carried = frames.SelectMany(frame => frame)
                    .SelectMany(each => Enumerable.Range(each.Start, each.OutputBytes + each.InputBytes));
                Assert.Equal(Enumerable.Range(0, stations[^1].Map.End), carried);
                Assert.All(frames, (frame, index) => Assert.InRange(
                    frame.Sum(each => each.Bytes + Frame.DatagramOverhead) + (index == 0 ? FramePlan.ClockBytes : 0),
                    0,
                    Frame.Capacity));
                Assert.DoesNotContain(
                    frames.SelectMany(frame => frame),
                    each => each.Station.RefusesReadWrite && each.Command == Command.LogicalReadWrite);
            },
            seed: "0N0XIzNsQ0O2");

    [Fact]
    public void AnImageBeyondSoemsBuffersIsRefused()
    {
        var stations = Line([.. Enumerable.Repeat((700, 700, false), 16)]);
        Assert.Contains("needs 16 frames", Assert.Throws<BusException>(() => FramePlan.For(stations)).Message);
    }

    [Fact]
    public void SyncManagersThatAdjoinShareAnFmmu()
    {
        var layout = new ProcessDataLayout(
            [new(2, false, 1, 0x1000), new(0, true, 1, 0x0F00), new(1, true, 1, 0x0F01)]);
        var map = ProcessDataMap.For(Terminal(0), layout, 10);
        Assert.Equal([new(10, 2, 0x0F00, IsOutput: true), new Fmmu(12, 1, 0x1000, IsOutput: false)], map.Fmmus);
    }

    [Fact]
    public void ASyncManagerThatTheDeviceLacksIsRefused()
    {
        var error = Assert.Throws<BusException>(() => ProcessDataMap.For(Terminal(0), new([new(3, true, 2)]), 0));
        Assert.Contains("has no sync manager 3", error.Message);
    }

    [Theory]
    [InlineData(0x5_FFFF_FF00, 0x0000_0100u, 0x6_0000_0100)]
    [InlineData(0x6_0000_0100, 0xFFFF_FF00u, 0x5_FFFF_FF00)]
    public void ANarrowClockIsWidenedAcrossItsWrap(long estimate, uint reading, long expected) =>
        Assert.Equal(expected, BusClock.Nearest(estimate, reading));

    [Fact]
    public void Sync0StartsInTheFutureOnAMultipleOfThePeriod() =>
        Assert.Equal(1_032_000_000, DeviceClock.StartAfter(1_000_000_123, 4_000_000));

    private static Station Terminal(int position, bool refusesReadWrite = false) => new()
    {
        Position = position,
        Address = (ushort)(0x1001 + position),
        Identity = new(2, 1, 0, 0, 0, "terminal"),
        SyncManagers = [],
        RefusesReadWrite = refusesReadWrite,
    };

    private static Station[] Line((int Outputs, int Inputs, bool RefusesReadWrite)[] devices)
    {
        var end = 0;
        return [.. devices.Select((device, position) =>
        {
            var station = Terminal(position, device.RefusesReadWrite);
            var layout = new ProcessDataLayout(
                [new(0, true, device.Outputs, 0x1000), new(1, false, device.Inputs, 0x4000)]);
            station.Map = ProcessDataMap.For(station, layout, end);
            end = station.Map.End;
            return station;
        })];
    }
}
