using Takt.EtherCat.Commissioning;
using Takt.MasterPort;

namespace Takt.EtherCat.Tests;

public class AliasWriterTests
{
    [Theory]
    [InlineData(Rig.Leadshine, 0x2150, 0, 300)]
    [InlineData(Rig.Umot, 0x2000, 0, 300)]
    [InlineData(Rig.HollySys, 0x2000, 6, 0)]
    public void TheDrivesOwnObjectIsSavedToAgreeWithTheEeprom(string model, int index, int subIndex, int expected)
    {
        var bench = new ServiceBench(model);
        Assert.True(Write(bench, 300));
        bench.CyclePower();

        Assert.Equal(expected, bench.Peek(index, subIndex));
        Assert.Equal(300, BitConverter.ToUInt16(Header(bench), 8));
        Assert.True(DeviceEeprom.IsChecksumRight(Header(bench)));
        Assert.False(Write(bench, 300));
        Assert.Equal(2, bench.EepromWrites);
    }

    [Fact]
    public void AnAliasThatAnotherDeviceShowsIsRefused()
    {
        var bench = new ServiceBench(Rig.Umot, Rig.Xinje);
        bench.Machine.Stations[1].FirmwareAlias = 5;
        Assert.Contains("is that of device 2", Assert.Throws<FormatException>(() => Write(bench, 5)).Message);
        Assert.Equal(0, bench.EepromWrites);
    }

    [Fact]
    public void ADriveWhoseSwitchesAreSetIsLeftToThem()
    {
        var bench = new ServiceBench(Rig.Xinje);
        bench.Machine.Stations[0].FirmwareAlias = 5;
        Assert.Contains("Turn them to 22", Assert.Throws<FormatException>(() => Write(bench, 34)).Message);
        Assert.Equal(0, bench.EepromWrites);
    }

    [Fact]
    public void ARefusedChecksumPutsTheOldAliasBack()
    {
        var bench = new ServiceBench(Rig.Xinje);
        var before = Header(bench);
        bench.Meddle = request =>
            request is { Kind: RequestKind.WriteEeprom, Offset: 7 } ? RequestOutcome.Aborted : null;

        Assert.Contains("as it was before", Assert.Throws<BusException>(() => Write(bench, 9)).Message);
        Assert.Equal(before, Header(bench));
    }

    [Fact]
    public void AWriteThatIsCutShortSaysSoAndCanBeFinished()
    {
        var bench = new ServiceBench(Rig.Xinje);
        bench.Meddle = _ => bench.EepromWrites > 1 ? RequestOutcome.NoAnswer : null;
        var message = Assert.Throws<BusException>(() => Write(bench, 9)).Message;
        Assert.Matches("(?s)^device 1 .*CHECKSUM MAY NOW BE WRONG", message);

        bench.Meddle = null;
        Assert.Contains("wrong already", Assert.Throws<BusException>(() => Write(bench, 9)).Message);
        Assert.True(Write(bench, 9, isForced: true));
        Assert.True(DeviceEeprom.IsChecksumRight(Header(bench)));
    }

    [Fact]
    public void AnEepromThatTakesNothingIsFoundOutByReadingBack()
    {
        var bench = new ServiceBench(Rig.Xinje);
        bench.Meddle = request => request.Kind == RequestKind.WriteEeprom ? RequestOutcome.Done : null;
        Assert.Contains("reads back otherwise", Assert.Throws<BusException>(() => Write(bench, 9)).Message);
    }

    private static bool Write(ServiceBench bench, ushort alias, bool isForced = false) =>
        bench.Use(bus => new AliasWriter(bus, bus.Devices[0]).Write(alias, isForced));

    private static byte[] Header(ServiceBench bench) =>
        bench.Use(bus => new DeviceEeprom(bus.Devices[0]).ReadHeader());
}
