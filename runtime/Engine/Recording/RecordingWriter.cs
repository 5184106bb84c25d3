using System.Runtime.InteropServices;
using Takt.Blocks.Logging;
using Takt.Engine.Timing;

namespace Takt.Engine.Recording;

/// <summary>Carries records from the scan task through a ring into the slots of the file.</summary>
internal sealed class RecordingWriter : IDisposable
{
    private const int SmallestRing = 4 << 20;
    private const int BatchBytes = 64 << 10;
    private const long FlushNanoseconds = 1_000_000_000;

    private readonly RecordingFile _file;
    private readonly EventLog _log;
    private readonly byte[] _ring;
    private readonly byte[] _batch;
    private FileHeader _header;
    private long _added;
    private long _taken;
    private long _addedToSlot;
    private long _takenToSlot;
    private int _slot;
    private long _flushed;

    public RecordingWriter(string path, byte[] project, long slotLength, int largestRecord, EventLog log)
    {
        _log = log;
        _ring = Resident(Math.Max(SmallestRing, 3 * largestRecord));
        _batch = Resident(BatchBytes + largestRecord);
        _header = new()
        {
            Magic = RecordingFormat.Magic,
            Version = RecordingFormat.Version,
            ProjectLength = project.Length,
            ProjectChecksum = RecordingFormat.Checksum(project),
            SlotLength = slotLength,
        };
        _file = new(path);
        WriteHeader(scans: -1);
        _file.Write(project, FileHeader.Size);
        _file.Flush();
    }

    public int Error => _file.Error;

    public bool HasBatch => _added - Volatile.Read(ref _taken) >= BatchBytes;

    /// <summary>A buffer whose pages are in memory, so that the cycle does not wait for them.</summary>
    public static byte[] Resident(int length)
    {
        var bytes = GC.AllocateUninitializedArray<byte>(length, pinned: true);
        bytes.AsSpan().Fill(1);
        return bytes;
    }

    /// <summary>A record that does not fit opens the next slot, and so must be a keyframe.</summary>
    public bool FitsSlot(int length) => _addedToSlot + length <= _header.SlotLength;

    /// <summary>For the scan task. False if the ring has no room.</summary>
    public bool TryAdd(ScanHeader header, ReadOnlySpan<byte> fault, ReadOnlySpan<byte> body)
    {
        header.Length = ScanHeader.Size + fault.Length + body.Length;
        if (_added - Volatile.Read(ref _taken) + header.Length > _ring.Length)
        {
            return false;
        }

        _addedToSlot = (FitsSlot(header.Length) ? _addedToSlot : 0) + header.Length;
        var afterHeader = Put(MemoryMarshal.AsBytes(new Span<ScanHeader>(ref header)), _added);
        Volatile.Write(ref _added, Put(body, Put(fault, afterHeader)));
        return true;
    }

    /// <summary>Writes what the ring holds. One thread at a time may call it.</summary>
    public void Drain()
    {
        var (hadFailed, batched) = (Error != 0, 0);
        for (var end = Volatile.Read(ref _added); _taken < end;)
        {
            ScanHeader header = default;
            Peek(MemoryMarshal.AsBytes(new Span<ScanHeader>(ref header)));
            var opensSlot = _takenToSlot + batched + header.Length > _header.SlotLength;
            if (opensSlot || batched >= BatchBytes)
            {
                WriteBatch(ref batched);
            }

            if (opensSlot)
            {
                (_slot, _takenToSlot) = ((_slot + 1) % RecordingFormat.Slots, 0);
            }

            var record = _batch.AsSpan(batched, header.Length);
            Peek(record);
            MemoryMarshal.Write(record, RecordingFormat.Checksum(record[sizeof(uint)..]));
            batched += header.Length;
            Volatile.Write(ref _taken, _taken + header.Length);
        }

        WriteBatch(ref batched);
        if (Error != 0 && !hadFailed)
        {
            _log.Write(EventLevel.Warning, "The recording cannot be written, and ends here. Is the disk full?"u8);
        }
    }

    /// <summary>Also puts the file on the disk now and then, against a loss of power.</summary>
    public void DrainAndFlush()
    {
        Drain();
        if (Monotonic.Now - _flushed >= FlushNanoseconds)
        {
            _file.Flush();
            _flushed = Monotonic.Now;
        }
    }

    public void Complete(long scans)
    {
        Drain();
        WriteHeader(scans);
        _file.Flush();
    }

    public void Dispose() => _file.Dispose();

    private void WriteHeader(long scans)
    {
        _header.Scans = scans;
        _header.Checksum = _header.ExpectedChecksum;
        _file.Write(MemoryMarshal.AsBytes(new Span<FileHeader>(ref _header)), 0);
    }

    private void WriteBatch(ref int length)
    {
        _file.Write(_batch.AsSpan(0, length), _header.StartOf(_slot) + _takenToSlot);
        (_takenToSlot, length) = (_takenToSlot + length, 0);
    }

    private long Put(ReadOnlySpan<byte> bytes, long position)
    {
        var start = (int)(position % _ring.Length);
        var first = Math.Min(bytes.Length, _ring.Length - start);
        bytes[..first].CopyTo(_ring.AsSpan(start));
        bytes[first..].CopyTo(_ring);
        return position + bytes.Length;
    }

    private void Peek(Span<byte> bytes)
    {
        var start = (int)(_taken % _ring.Length);
        var first = Math.Min(bytes.Length, _ring.Length - start);
        _ring.AsSpan(start, first).CopyTo(bytes);
        _ring.AsSpan(0, bytes.Length - first).CopyTo(bytes[first..]);
    }
}
