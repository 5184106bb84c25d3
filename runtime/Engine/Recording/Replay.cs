using System.Runtime.InteropServices;
using System.Text;
using Takt.Compiler;
using Takt.Compiler.Layout;
using Takt.Engine.Tasks;

namespace Takt.Engine.Recording;

/// <summary>Runs a recording's programs again, with the recorded changes in place of the bus and the blocks.</summary>
public sealed unsafe class Replay : IDisposable
{
    private readonly string _path;
    private readonly RecordingReader _reader;
    private readonly NativeRelay _relay;
    private GCHandle _relayHost;
    private ArraySegment<byte> _body;
    private long _number = -1;

    /// <exception cref="RecordingException">The file is missing, foreign, damaged or too new.</exception>
    public Replay(string path)
    {
        (_path, _reader) = (path, new(path));
        _relay = new(ProgramImage.Read(_reader.Project.Assembly));
        Variables = new(_relay.Image.Layout, _reader.Project.HostVariables, _reader.Project.Axes);
        _relayHost = _relay.Connect(ApplyCall);
        Variables.Memory.Header.Host = GCHandle.ToIntPtr(_relayHost);
    }

    public VariableTable Variables { get; }

    /// <summary>Their <see cref="IScanHook.AfterScan"/> is called for each scan.</summary>
    public IList<IScanHook> Hooks { get; } = [];

    private Span<byte> Memory => Variables.Memory.Bytes[MemoryHeader.Size..];

    /// <param name="plan">Its scans and its time count from the oldest scan that the file holds.</param>
    /// <param name="warn">Is told which scans of the run the file lacks.</param>
    /// <exception cref="RecordingException">There is no scan, or the replay has left the recorded run.</exception>
    public RunResult Run(RunPlan plan, Action<string> warn)
    {
        var (count, start, covered) = (0L, 0L, 0L);
        foreach (var (scan, content) in _reader.Scans())
        {
            start = count == 0 ? scan.Nanoseconds : start;
            if (count >= plan.MostScans || scan.Nanoseconds - start >= plan.Nanoseconds)
            {
                return Result(RunEnd.Limit);
            }

            if (scan.Number != _number + 1)
            {
                warn(count == 0
                    ? $"The recording begins at scan {scan.Number} ({start / 1e9} s); the older ones are gone."
                    : $"Scans {_number + 1} to {scan.Number - 1} are missing: the disk was too slow, or the file is "
                        + $"damaged. The replay goes on at {scan.Nanoseconds / 1e9} s.");
            }

            (_number, _body) = (scan.Number, content[scan.FaultLength..]);
            Scan(scan);
            (count, covered) = (count + 1, scan.Nanoseconds - start + _reader.Project.CycleNanoseconds);
            foreach (var hook in Hooks)
            {
                hook.AfterScan(scan.Nanoseconds, isWhole: scan.FaultLength == 0);
            }

            if (scan.FaultLength > 0)
            {
                return Result(RunEnd.ProgramFault, Encoding.UTF8.GetString(content[..scan.FaultLength]));
            }

            if (plan.Until?.IsTrue == true)
            {
                return Result(RunEnd.Condition);
            }
        }

        if (count == 0)
        {
            throw new RecordingException($"'{_path}' holds no whole scan: the run had none, or the file is damaged.");
        }

        if (_reader.ScansOfRun != _number + 1)
        {
            warn(_reader.ScansOfRun < 0
                ? $"The recording was cut short, as by a crash or a full disk. Its last whole scan is {_number}."
                : $"The file is cut short or damaged after scan {_number}; the run had {_reader.ScansOfRun} scans.");
        }

        return Result(RunEnd.Limit);

        RunResult Result(RunEnd end, string? failure = null) => new(end, count, covered, new(), failure);
    }

    public void Dispose()
    {
        _reader.Dispose();
        Variables.Dispose();
        if (_relayHost.IsAllocated)
        {
            _relayHost.Free();
        }
    }

    private void Scan(ScanHeader scan)
    {
        var memory = Variables.Memory;
        memory.Header.ClockNanoseconds = scan.ClockNanoseconds;
        if (scan.Traits.HasFlag(ScanTraits.Keyframe))
        {
            Expect(_body.Count == Memory.Length);
            _body.AsSpan().CopyTo(Memory);
            return;
        }

        ApplyChanges(Memory);
        for (var step = (ScanStep)Number(); step != ScanStep.End; step = (ScanStep)Number())
        {
            Expect(step == ScanStep.Program && memory.Header.FaultSite == 0);
            _relay.Program.EntryPoint(Number())(memory.Base);
        }

        ApplyChanges(Memory);
        Expect((memory.Header.FaultSite != 0) == (scan.FaultLength > 0));
        Expect(!scan.Traits.HasFlag(ScanTraits.HasMemoryChecksum)
            || RecordingFormat.Checksum(Memory) == scan.MemoryChecksum);
    }

    private void ApplyCall(nint instance, int block)
    {
        Expect((ScanStep)Number() == ScanStep.NativeCall);
        ApplyChanges(Variables.Memory.Bytes[(int)((byte*)instance - Variables.Memory.Base)..]);
    }

    private void ApplyChanges(Span<byte> target)
    {
        for (var length = Number(); length > 0; length = Number())
        {
            var skipped = Number();
            Expect(length <= _body.Count && (long)skipped + length <= target.Length);
            _body.AsSpan(0, length).CopyTo(target[skipped..]);
            target = target[(skipped + length)..];
            _body = _body[length..];
        }
    }

    private int Number()
    {
        var number = 0;
        for (var (shift, group) = (0, 0x80); group >= 0x80; shift += 7)
        {
            Expect(_body.Count > 0);
            (group, _body) = (_body[0], _body[1..]);
            number |= (group & 0x7F) << shift;
        }

        return number;
    }

    private void Expect(bool agrees)
    {
        if (!agrees)
        {
            throw new RecordingException(
                $"The replay of '{_path}' differs from the recorded run by scan {_number}, so its last values cannot "
                + "be trusted. Try the release and the kind of processor that recorded it, and please report this.");
        }
    }
}
