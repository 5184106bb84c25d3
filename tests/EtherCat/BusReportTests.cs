using Takt.Config;
using Takt.EtherCat.Commissioning;
using Takt.MasterPort;
using Takt.Simulator;

namespace Takt.EtherCat.Tests;

public class BusReportTests
{
    [Fact]
    public void AReportWritesNoObjectAndNoEeprom()
    {
        var bench = new ServiceBench(Rig.Families);
        HashSet<RequestKind> kinds = [];
        bench.Meddle = request =>
        {
            kinds.Add(request.Kind);
            return null;
        };
        var report = Report(bench);

        RequestKind[] harmless =
        [
            RequestKind.ReadState, RequestKind.RequestState, RequestKind.ReadSdo, RequestKind.ReadAlias,
            RequestKind.ReadRegisters, RequestKind.ReadEeprom, RequestKind.ReadSdoInformation,
        ];
        Assert.Equal(harmless.Order(), kinds.Order());
        Assert.Empty(report.Failures);
        Assert.Matches(@"(?s)\[device 4 eeprom\].*007F0  FF.*\[device 4 objects\].*0x60FF:00", $"{report}");
    }

    [Fact]
    public void ItShowsWhereADriveDiffersFromItsProfile()
    {
        var text = $"{Report(new([Rig.Simulate("d0", Rig.Leadshine) with { Firmware = Firmware.Esi }]))}";
        Assert.Matches(@"0x2001:00 +32 bits .* 10000 .*steps per revolution \(described as u16\)", text);
        Assert.Matches(@"0x2156:02 +32 bits .*output function", text);
        Assert.Contains("0x225C:00", text);
        Assert.Matches(@"sync mode \(1C32:01\) +1,", text);
    }

    [Fact]
    public void ADeviceThatFailsKeepsWhatWasReadAndStopsNoOther()
    {
        var bench = new ServiceBench(Rig.Umot, Rig.Xinje);
        bench.Meddle = request => request is { Position: 0, Address.Index: 0x2301 } ? RequestOutcome.NoAnswer : null;
        var report = Report(bench);

        Assert.Matches("^device 1 .*reading 0x2301:00 failed", Assert.Single(report.Failures));
        Assert.Matches(@"(?s)0x2300:00 [^\n]*\n  FAILED: device 1 .*\[device 2 objects\].*0x60FF:00", $"{report}");
    }

    [Fact]
    public void ADevicesTextForgesNoSectionAndSteersNoTerminal()
    {
        var bench = new ServiceBench(Rig.Umot);
        bench.Port.Rename = identity => identity with { Name = "x\n[host]\u001B[2J" };
        var text = $"{Report(bench, new(0x1000))}";
        Assert.Contains("'x<U+000A>[host]<U+001B>[2J'", text);
        Assert.DoesNotContain("\n[host]", text);
    }

    [Theory]
    [MemberData(nameof(Rig.EveryFamily), MemberType = typeof(Rig))]
    public void TheLikelyIndicesHoldAllThatReadingEveryIndexFinds(string model)
    {
        var bench = new ServiceBench(model);
        var likely = bench.Use(bus => new DeviceDictionary(bus.Devices[0]).Read().Select(each => each.Id).ToList());
        var all = bench.Use(bus =>
            new DeviceDictionary(bus.Devices[0]).Read(new IndexRange(0x1000, 0x6FFF)).Select(each => each.Id).ToList());
        Assert.Equal(all, likely);
        Assert.Contains(DriveObjects.Mode, likely);
    }

    [Fact]
    public void ADeviceThatRefusesItsListIsSearchedByReadingWithTheSameResult()
    {
        var bench = new ServiceBench(Rig.Xinje);
        List<ObjectId> Find(bool isListed) => bench.Use(bus =>
        {
            var dictionary = new DeviceDictionary(bus.Devices[0]);
            Assert.Equal(isListed, dictionary.IsSelfDescribed);
            return dictionary.Read().Select(each => each.Id).ToList();
        });

        var listed = Find(isListed: true);
        bench.Meddle = request => request.Kind == RequestKind.ReadSdoInformation ? RequestOutcome.Aborted : null;
        Assert.Equal(listed, Find(isListed: false));
    }

    [Fact]
    public void AMalformedReplyIsNamedByAToolAndByARun()
    {
        static RequestOutcome? Garble(DeviceRequest request)
        {
            request.HasMalformedReply = request.Kind == RequestKind.ReadSdo;
            return request.HasMalformedReply ? RequestOutcome.NoAnswer : null;
        }

        var report = Report(new(Rig.Umot) { Meddle = Garble });
        Assert.All(report.Failures, failure => Assert.Matches("^device 1 .*reply is malformed", failure));
        Assert.NotEmpty(report.Failures);

        var rig = new Rig(Rig.Configure([Rig.Umot]));
        rig.Port.Intercept = Garble;
        rig.Until(() => rig.Bus.Phase != BusPhase.Starting);
        Assert.Matches("d0 .*reply is malformed", rig.Bus.FailureMessage);
    }

    private static BusReport Report(ServiceBench bench, IndexRange? range = null) => bench.Use(bus =>
    {
        var report = new BusReport();
        foreach (var device in bus.Devices)
        {
            new DeviceReport(ScannedDevice.Of(device), range).AddTo(report);
        }

        return report;
    });
}
