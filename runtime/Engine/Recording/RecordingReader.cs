using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Takt.Engine.Recording;

/// <summary>Checks a recording, and reads its whole scans from the oldest to the newest.</summary>
internal sealed class RecordingReader : IDisposable
{
    private readonly FileStream _file;
    private readonly FileHeader _header;
    private readonly long _length;
    private byte[] _record = new byte[ScanHeader.Size];

    /// <exception cref="RecordingException">The file is missing, foreign, damaged or too new.</exception>
    public RecordingReader(string path)
    {
        _file = File.Exists(path)
            ? new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 1 << 16)
            : throw new RecordingException($"There is no file '{path}'.");
        (_header, _length) = _file.CanSeek ? (HeaderOf(_file.SafeFileHandle), _file.Length) : default;
        if (_header.Magic != RecordingFormat.Magic)
        {
            throw Refusal("is not a recording. `takt run --record FILE` makes one");
        }

        if (_header.Version > RecordingFormat.Version)
        {
            throw Refusal($"has format {_header.Version}, and this Takt reads up to format {RecordingFormat.Version}. "
                + "Replay it with a newer Takt");
        }

        const string Damaged = "is cut short or damaged in its program, so none of it can be replayed";
        if (_header.Version < 1 || _header.Checksum != _header.ExpectedChecksum || _header.StartOf(0) > _length)
        {
            throw Refusal(Damaged);
        }

        var project = new byte[_header.ProjectLength];
        _file.Position = FileHeader.Size;
        _file.ReadExactly(project);
        Project = RecordingFormat.Checksum(project) == _header.ProjectChecksum
            ? RecordedProject.FromBytes(project)
            : throw Refusal(Damaged);

        RecordingException Refusal(string reason)
        {
            _file.Dispose();
            return new($"'{path}' {reason}.");
        }
    }

    public RecordedProject Project { get; }

    /// <summary>The scans of the recorded run; -1 if it did not end in order.</summary>
    public long ScansOfRun => _header.Scans;

    /// <summary>What the file is too short for reads as 0.</summary>
    public static FileHeader HeaderOf(SafeFileHandle file)
    {
        FileHeader header = default;
        RandomAccess.Read(file, MemoryMarshal.AsBytes(new Span<FileHeader>(ref header)), 0);
        return header;
    }

    /// <summary>Each is a keyframe or follows the one before. Its bytes last until the next is read.</summary>
    public IEnumerable<(ScanHeader Header, ArraySegment<byte> Content)> Scans()
    {
        var slots = Enumerable.Range(0, RecordingFormat.Slots)
            .OrderBy(slot => Read(_header.StartOf(slot), _header.StartOf(slot + 1))?.Number);
        var last = -1L;
        foreach (var slot in slots)
        {
            var position = _header.StartOf(slot);
            while (Read(position, _header.StartOf(slot + 1)) is { } scan
                && (scan.Traits.HasFlag(ScanTraits.Keyframe) ? scan.Number > last : scan.Number == last + 1))
            {
                yield return (scan, new(_record, ScanHeader.Size, scan.Length - ScanHeader.Size));
                (last, position) = (scan.Number, position + scan.Length);
            }
        }
    }

    public void Dispose() => _file.Dispose();

    private ScanHeader? Read(long position, long slotEnd)
    {
        var room = Math.Min(Math.Min(slotEnd, _length) - position, Array.MaxLength);
        if (room < ScanHeader.Size)
        {
            return null;
        }

        _file.Position = position;
        _file.ReadExactly(_record, 0, ScanHeader.Size);
        var scan = MemoryMarshal.Read<ScanHeader>(_record);
        if (scan.Length < ScanHeader.Size || scan.Length > room)
        {
            return null;
        }

        Array.Resize(ref _record, Math.Max(_record.Length, scan.Length));
        _file.ReadExactly(_record, ScanHeader.Size, scan.Length - ScanHeader.Size);
        return RecordingFormat.Checksum(_record.AsSpan(sizeof(uint)..scan.Length)) == scan.Checksum ? scan : null;
    }
}
