using System.Text;
using System.Text.RegularExpressions;
using Takt.Config;
using Takt.EtherCat.Commissioning;
using Takt.MasterPort;
using Takt.Simulator;
using Takt.Tests;

namespace Takt.EtherCat.Tests;

public sealed class ParameterBackupTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private static string Sample => File.ReadAllText(Repository.PathOf("tests/Formats/parameters-1.txt"));

    public void Dispose() => _folder.Dispose();

    /// <summary>No profile lists these objects.</summary>
    [Theory]
    [InlineData(Rig.Leadshine, Firmware.Manual, "0x2020:00")]
    [InlineData(Rig.Leadshine, Firmware.Esi, "0x225C:00")]
    [InlineData(Rig.Xinje, Firmware.Manual, "0x6072:00")]
    [InlineData(Rig.HollySys, Firmware.Manual, "0x2000:05")]
    [InlineData(Rig.Umot, Firmware.Manual, "0x2100:00")]
    public void AReplacementHasTheOldDrivesSettingsAfterAPowerCycle(string model, Firmware firmware, string unlisted)
    {
        var old = Rig.Simulate("d0", model) with { Firmware = firmware, StepsPerRev = 20_000 };
        var original = new ServiceBench([old]);
        Assert.True(ObjectId.TryParse(unlisted, out var id));
        original.Use(bus => bus.Devices[0].TryWrite(new(id, 1, bus.Devices[0].Read(id).Length, "")));
        var text = Backup(original);

        var spare = new ServiceBench([old with { Factory = true }]);
        var result = Restore(spare, text);
        spare.CyclePower();

        Assert.Equal(text, Backup(spare));
        Assert.Equal(1, spare.Peek(id.Index, id.SubIndex));
        Assert.Equal(2, result.Written.Count);
        Assert.Equal(model is Rig.Xinje or Rig.HollySys, result.Mark == PowerCycleMark.Saved);
        Assert.Equal(3, spare.Writes.Count(written => written != PowerCycleMarks.Place));

        spare.Writes.Clear();
        Restore(spare, text);
        Assert.Single(spare.Writes, written => written != PowerCycleMarks.Place);
    }

    [Fact]
    public void ASettingThatTheDriveHoldsUnsavedIsSavedByARestore()
    {
        var bench = new ServiceBench(Rig.Umot);
        bench.Use(bus => bus.Devices[0].TryWrite(new(new(0x2300), 1234, sizeof(ushort), "")));

        Restore(bench, Backup(bench));
        bench.CyclePower();

        Assert.Equal(1234, bench.Peek(0x2300));
    }

    [Theory]
    [MemberData(nameof(Rig.EveryFamily), MemberType = typeof(Rig))]
    public void ARunRefusesAMarkedDriveThoughTheProjectCommissionsNothing(string model)
    {
        var bench = new ServiceBench([Rig.Simulate("d0", model)]);
        bench.Use(bus => bus.Devices[0].SetMark(PowerCycleMark.Saved));

        Assert.Contains("Switch it off and on", new Rig(Rig.Configure([model]), bench.Machine).StartAndFail());
    }

    [Theory]
    [InlineData(Rig.Leadshine, "2057|2073|2093|215[015]|2048")]
    [InlineData(Rig.Xinje, "400.|3...|6071|60B.")]
    [InlineData(Rig.HollySys, "2001|2000:06|6071")]
    [InlineData(Rig.Umot, "200.|270[0789]|2105")]
    public void ABackupHoldsNoCommandReadingOrAlias(string model, string makers)
    {
        var bench = new ServiceBench(model);
        Assert.DoesNotMatch($"(?m)^0x(1...|604.|6060|607A|60B8|60FF|60FE:01|{makers})", Backup(bench));
        Assert.Empty(bench.Writes);
    }

    [Fact]
    public void ADeviceWithNoProfileIsBackedUpByWhatItSaysOfItself()
    {
        var identity = new DeviceIdentity(0x77, 0x88, 0, 0, 0, "terminal") { HasCoe = true };
        var design = new DeviceDesign(identity, new([]), new([]))
        {
            HasSdoInformation = true,
            Objects =
            [
                new(new(0x8000, 1), 2, IsSigned: true) { Name = "offset\nend", Factory = -3 },
                new(new(0x8000, 2), 2, IsSigned: false) { IsWritable = false },
                new(new(0x2000), 2, IsSigned: false) { PdoBits = 16 },
                new(new(0x7000, 1), 1, IsSigned: false),
            ],
        };
        var bench = new ServiceBench([new DeviceDescription("d0", "terminal") { Design = design }]);
        var text = Backup(bench);

        Assert.Equal("0x8000:01 -3", Assert.Single(Load(text).Parameters.Select(each => $"{each.Id} {each.Shown}")));
        Assert.Contains("# offset<U+000A>end", text);
        Assert.False(Restore(bench, text.Replace(" -3 ", " 5 ")).IsSaved);
        Assert.Equal(5, bench.Peek(0x8000, 1));
    }

    [Fact]
    public void TheSampleOfFormat1IsRestored()
    {
        var bench = new ServiceBench(Rig.HollySys);
        var result = Restore(bench, Sample);
        Assert.Equal(4000, bench.Peek(0x2000, 2));
        Assert.Equal(new(0x2000, 2), Assert.Single(result.AfterPowerCycle).Wanted.Id);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void AFileIsReadAsEditorsSaveIt(string encoding)
    {
        var edited = "# 备份\n\n" + Sample.Replace("u16   4000", "U16\t16#FA0").Replace("\n", " \t\r\n") + "# done";
        File.WriteAllText(_folder.PathOf("b.txt"), edited, Encoding.GetEncoding(encoding));
        Assert.Equal(Values(Load(Sample)), Values(BackupReader.Load(_folder.PathOf("b.txt"))));

        static string[] Values(ParameterBackup backup) =>
            [.. backup.Parameters.Select(each => $"{each.Id} {each.Shown}")];
    }

    [Theory]
    [InlineData("takt-parameters 1", "version: 1", ":1: This is no backup")]
    [InlineData("takt-parameters 1", "takt-parameters 2", ":1: The backup has format 2")]
    [InlineData("(?s)00 .*", "", "the file was cut short")]
    [InlineData("(?s).+", "", ":1: This is no backup")]
    [InlineData("vendor .*", "", "'vendor' is missing")]
    [InlineData("vendor", "vendr", ":5: 'vendr' is no object")]
    [InlineData("u16   4000", "u16 70000", ":14: '70000' does not fit in u16")]
    [InlineData("u16   4000", "u16 4 000", ":14: 0x2000:02 needs a type and one value")]
    [InlineData("u16   4000", "u32 4000", ":14: 0x2000:02 is u16 on device 1")]
    [InlineData("u16   4000", "u16 100", "takes 200 to 60000, not 100")]
    [InlineData("0x2000:03", "0x2000:02", ":15: 0x2000:02 is on line 14 too")]
    [InlineData("0x2000:03", "0x6040:00", ":15: 0x6040:00 is no setting of device 1")]
    [InlineData("0x2000:03  u16   4", "0x1011:01 u32 0x64616F6C", "0x1011:01 is no setting")]
    [InlineData("(?m)^end", "end\n0x2000:05 u16 1", "comes after 'end'")]
    [InlineData("position  1", "position 2", "it was taken at position 2")]
    public void AWrongFileIsRefusedBeforeAnyWrite(string pattern, string replacement, string expected)
    {
        var bench = new ServiceBench(Rig.HollySys);
        var text = Regex.Replace(Sample, pattern, replacement);
        Assert.Contains(expected, Assert.Throws<FormatException>(() => Restore(bench, text)).Message);
        Assert.Empty(bench.Writes);
    }

    [Fact]
    public void AHugeFileIsRefusedWithTheLimit() =>
        Assert.Contains("1 MB", Assert.Throws<FormatException>(() => Load(Sample + new string('#', 1 << 20))).Message);

    [Fact]
    public void AnotherModelOrFirmwareIsRefusedWithBothNames()
    {
        var text = Backup(new(Rig.Leadshine));
        var other = new ServiceBench([Rig.Simulate("d0", Rig.Leadshine) with { Firmware = Firmware.Esi }]);
        Assert.Matches("standard firmware.* but device 1 .*variant firmware", Refusal(other, text));
        Assert.Matches("of leadshine-dm3c-ec882ac .* is hollysys-se-808x", Refusal(new(Rig.HollySys), text));
    }

    [Fact]
    public void TheBackupOfATwinThatIsStillOnTheBusIsRefused()
    {
        var drive = Rig.Simulate("d0", Rig.HollySys);
        var bench = new ServiceBench([drive, drive with { Name = "d1", Alias = 8 }]);
        Assert.Contains("alias 8, which is device 2", Refusal(bench, Sample.Replace("alias     0", "alias 8")));
    }

    [Theory]
    [InlineData(RequestOutcome.Aborted, "the value is too high")]
    [InlineData(RequestOutcome.Done, "reads back as 4")]
    public void ASettingThatIsNotTakenUndoesTheOthersAndSavesNothing(RequestOutcome outcome, string expected)
    {
        var bench = new ServiceBench(Rig.HollySys);
        bench.Meddle = request =>
        {
            request.AbortCode = 0x06090031;
            return request is { Kind: RequestKind.WriteSdo, Address: (0x2000, 3) } ? outcome : null;
        };
        var text = Sample.Replace("0x2000:03  u16   4", "0x2000:03 u16 5");
        var message = Assert.Throws<BusException>(() => Restore(bench, text)).Message;

        Assert.Matches($"(?s)^device 1 .*:15, failed.*{expected}.*has its own settings back", message);
        Assert.Equal(10_000, bench.Peek(0x2000, 2));
        Assert.DoesNotContain(new(0x1010, 1), bench.Writes);
    }

    [Fact]
    public void ARestoreThatWasCutShortIsSavedByTheNext()
    {
        var bench = new ServiceBench(Rig.HollySys);
        bench.Meddle = request => request.Address.Index == 0x1010 ? RequestOutcome.NoAnswer : null;
        Assert.Contains("MAY NOT BE SAVED", Assert.Throws<BusException>(() => Restore(bench, Sample)).Message);

        bench.Meddle = null;
        Assert.True(Restore(bench, Sample).IsSaved);
        bench.CyclePower();
        Assert.Equal(4000, bench.Peek(0x2000, 2));
    }

    [Theory]
    [InlineData(0x08000021)]
    [InlineData(0x06060000)]
    public void ASettingThatCannotBeReadGivesNoPartialBackup(uint code)
    {
        var bench = new ServiceBench(Rig.Umot);
        bench.Meddle = request => request.Address.Index == 0x2300 ? ServiceBench.Abort(request, code) : null;
        Assert.Contains("reading 0x2300:00 failed", Assert.Throws<BusException>(() => Backup(bench)).Message);
    }

    private static string Backup(ServiceBench bench) =>
        bench.Use(bus => BackupWriter.Write(DeviceSettings.Read(bus.Devices[0])));

    private ParameterBackup Load(string text) => BackupReader.Load(_folder.Write("backup.txt", text));

    private string Refusal(ServiceBench bench, string text) =>
        Assert.Throws<FormatException>(() => Restore(bench, text)).Message;

    private RestoreResult Restore(ServiceBench bench, string text) => bench.Use(bus =>
    {
        var comparison = BackupComparison.Of(bus.Devices[0], Load(text));
        RestoreChecks.Check(bus, comparison);
        return new Restorer(comparison).Restore();
    });
}
