using System.Buffers.Binary;

namespace Takt.Engine.Io;

/// <summary>Up to 64 bits at any bit offset, the lowest first, as in process data and in PLC memory.</summary>
internal readonly record struct BitField(int Offset, int Bits)
{
    public ulong Read(ReadOnlySpan<byte> bytes)
    {
        if (Bits == 32 && Offset % 8 == 0)
        {
            return BinaryPrimitives.ReadUInt32LittleEndian(bytes[(Offset / 8)..]);
        }

        ulong value = 0;
        for (var done = 0; done < Bits;)
        {
            var (index, shift) = Math.DivRem(Offset + done, 8);
            var count = Math.Min(8 - shift, Bits - done);
            value |= (ulong)((bytes[index] >> shift) & ((1 << count) - 1)) << done;
            done += count;
        }

        return value;
    }

    public void Write(Span<byte> bytes, ulong value)
    {
        for (var done = 0; done < Bits;)
        {
            var (index, shift) = Math.DivRem(Offset + done, 8);
            var count = Math.Min(8 - shift, Bits - done);
            var mask = ((1 << count) - 1) << shift;
            bytes[index] = (byte)((bytes[index] & ~mask) | (((byte)(value >> done) << shift) & mask));
            done += count;
        }
    }
}
