using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Takt.Engine.Recording;

/// <summary>A recording cannot be made or replayed; the message says why, for the user.</summary>
public sealed class RecordingException(string message) : IOException(message);

/// <summary>
/// Format 1, little-endian: a <see cref="FileHeader"/>, the <see cref="RecordedProject"/>, and slots of equal size that
/// are written in turn, the newest over the oldest. A slot holds one record for each scan and opens with a keyframe.
/// </summary>
/// <remarks>
/// A record is a <see cref="ScanHeader"/>, the text of its fault if any, and a body. A keyframe's body is PLC memory
/// after the scan, without its header. Any other body is: changes, <see cref="ScanStep"/>s up to End, changes. Changes
/// are runs of (length, bytes skipped, bytes) up to a length of 0, with numbers in 7-bit groups.
/// </remarks>
internal static class RecordingFormat
{
    public const int Version = 1;
    public const int Slots = 8;
    public const int MostFaultBytes = 4096;

    /// <summary>"TAKT-REC".</summary>
    public const ulong Magic = 0x4345522D544B4154;

    /// <summary>CRC-32C.</summary>
    public static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var value in bytes)
        {
            crc = BitOperations.Crc32C(crc, value);
        }

        return ~crc;
    }
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct FileHeader
{
    public const int Size = 40;

    public ulong Magic;
    public int Version;

    /// <summary>Of the rest of this header.</summary>
    public uint Checksum;
    public int ProjectLength;
    public uint ProjectChecksum;
    public long SlotLength;

    /// <summary>The scans of the whole run; -1 until it has ended in order.</summary>
    public long Scans;

    public readonly uint ExpectedChecksum =>
        RecordingFormat.Checksum(MemoryMarshal.AsBytes(new ReadOnlySpan<FileHeader>(in this))[16..]);

    public readonly long StartOf(int slot) => Size + ProjectLength + (slot * SlotLength);
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct ScanHeader
{
    public const int Size = 39;

    /// <summary>Of the rest of the record.</summary>
    public uint Checksum;

    /// <summary>Of the whole record.</summary>
    public int Length;

    /// <summary>Counted from 0. What is left of a slot's earlier use has lower numbers.</summary>
    public long Number;

    /// <summary>Since the first scan.</summary>
    public long Nanoseconds;

    /// <summary>The PLC clock, which need not start at 0.</summary>
    public long ClockNanoseconds;
    public uint MemoryChecksum;
    public ushort FaultLength;
    public ScanTraits Traits;
}

[Flags]
internal enum ScanTraits : byte
{
    None = 0,
    Keyframe = 1,
    HasMemoryChecksum = 2,
}

internal enum ScanStep
{
    End,

    /// <summary>A program runs; its index follows.</summary>
    Program,

    /// <summary>A native block is called; the changes to its instance follow.</summary>
    NativeCall,
}
