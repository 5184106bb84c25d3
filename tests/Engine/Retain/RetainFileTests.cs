using System.IO.Hashing;
using System.Text;
using Takt.Engine.Logging;
using Takt.Tests;
using static Takt.Engine.Tests.Retain.RetainRig;

namespace Takt.Engine.Tests.Retain;

public sealed class RetainFileTests : IDisposable
{
    private static readonly string Counter = Program("n : DINT;", "n := n + 1;");

    private readonly RetainRig _rig = new();

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void EveryTruncationAndEveryFlippedByteFallsBackAndIsKept()
    {
        _rig.Run(Counter);
        _rig.Run(Counter);
        var whole = File.ReadAllBytes(_rig.Current);
        var cut = Enumerable.Range(0, whole.Length).Select(length => whole[..length]);
        var flipped = Enumerable.Range(0, whole.Length)
            .Select(at => whole.Select((value, i) => (byte)(i == at ? value ^ (1 << (at % 8)) : value)).ToArray());
        using var rig = new Rig(Counter);
        foreach (var damaged in cut.Concat(flipped).Append([.. whole, 0]))
        {
            File.WriteAllBytes(_rig.Current, damaged);
            rig.Controller.Variables.Memory.Bytes.Clear();
            using var store = Open(rig, _rig.Folder.Path);
            store.Restore(rig.Controller.Variables.Memory, 0);

            var kept = Assert.Single(_rig.Files("retain.corrupt-*"));
            Assert.Equal("1", rig["Main.n"]);
            Assert.Equal(damaged, File.ReadAllBytes(kept));
            Assert.Contains($"is corrupt. It is kept as {Path.GetFileName(kept)}", Drain(rig));
            File.Delete(kept);
        }
    }

    [Fact]
    public void WithBothFilesCorruptTheInitialValuesAreUsedAndBothAreKept()
    {
        File.WriteAllText(_rig.Current, "one");
        File.WriteAllText(_rig.Previous, "two");
        _rig.Run(Counter);
        Assert.Contains("error: No whole snapshot is left", _rig.Log);
        Assert.Equal(["one", "two"], _rig.Files("retain.corrupt-*").Select(File.ReadAllText).Order());
    }

    [Fact]
    public void ANewerFormatIsRefusedAndLeftAlone()
    {
        byte[] start = [.. "TAKTRETN"u8, 2, 0, 0, 0];
        byte[] newer = [.. start, .. Crc32.Hash(start), 1, 2, 3];
        File.WriteAllBytes(_rig.Current, newer);
        Assert.Contains("newer Takt (format 2", Assert.Throws<IOException>(() => _rig.Run(Counter)).Message);
        Assert.Equal(newer, File.ReadAllBytes(Assert.Single(_rig.Files("retain.*"))));
    }

    [Fact]
    public void ASecondControllerIsRefusedAndToldOfTheFirst()
    {
        using (var first = new Rig(Counter))
        using (Open(first, _rig.Folder.Path))
        {
            var refusal = Assert.Throws<IOException>(() => _rig.Run(Counter));
            Assert.Contains($"in use by the first (process {Environment.ProcessId})", refusal.Message);
        }

        Assert.Equal(RunEnd.Limit, _rig.Run(Counter).End);
    }

    [Fact]
    public void AFullDiskIsReportedOnceAndSoIsItsRecoveryAndNeitherAllocates()
    {
        _rig.Run(Counter);
        var before = File.ReadAllBytes(_rig.Current);
        using (var rig = new Rig(Counter))
        using (var store = Open(rig, _rig.Folder.Path))
        {
            var draft = File.CreateSymbolicLink(_rig.Folder.PathOf("retain.new"), "/dev/full");
            byte[] value = [9, 0, 0, 0];
            var allocated = -GC.GetAllocatedBytesForCurrentThread();
            store.Save(value);
            store.Save(value);
            allocated += GC.GetAllocatedBytesForCurrentThread();
            Assert.Contains("No space left on device", Assert.Single(Drain(rig).TrimEnd().Split('\n')));
            Assert.Equal(before, File.ReadAllBytes(_rig.Current));

            draft.Delete();
            allocated -= GC.GetAllocatedBytesForCurrentThread();
            store.Save(value);
            allocated += GC.GetAllocatedBytesForCurrentThread();
            Assert.Contains("being saved again", Drain(rig));
            Assert.Equal(0, allocated);
        }

        _rig.Run(Counter);
        Assert.Equal("10", _rig["Main.n"]);
    }

    [Fact]
    public void TheMachineRunsOnWithAFullDisk()
    {
        File.CreateSymbolicLink(_rig.Folder.PathOf("retain.new"), "/dev/full");
        Assert.Equal(RunEnd.Limit, _rig.Run(Counter, 100).End);
        Assert.Equal("100", _rig["Main.n"]);
        Assert.Contains("The last retained values were not saved", _rig.Log);
    }

    // The sample is what users have on their machines. It is never written again.
    [Fact]
    public void FormatOneOpens()
    {
        File.Copy(Repository.PathOf("tests/Formats/retain-1.dat"), _rig.Current);
        _rig.Run(File.ReadAllText(Repository.PathOf("tests/Formats/retain-1.st")), scans: 0);
        Assert.Equal(
            ["TRUE", "-123456", "2.5", "T#1s500ms", "'Grüße'", "Green", "42", "T#9ms"],
            _rig.Values("on", "count", "parts[2].size", "delay", "text", "parts[2].colour", "grid[1,-1]", "timer.ET"));
        Assert.Equal(("TRUE", ""), (_rig["flag"], _rig.Log));
    }

    private static string Drain(Rig rig)
    {
        var text = new StringBuilder();
        new LogWriter(rig.Controller.Log, line => text.Append(Encoding.UTF8.GetString(line))).Drain();
        return text.ToString();
    }
}
