namespace Takt.EtherCat;

/// <summary>Integers of the widths that objects have, from one byte to eight.</summary>
internal static class LittleEndian
{
    public static long ReadUnsigned(ReadOnlySpan<byte> bytes)
    {
        long value = 0;
        for (var i = Math.Min(bytes.Length, sizeof(long)) - 1; i >= 0; i--)
        {
            value = (value << 8) | bytes[i];
        }

        return value;
    }

    public static void Write(Span<byte> bytes, long value)
    {
        for (var i = 0; i < bytes.Length; i++, value >>= 8)
        {
            bytes[i] = (byte)value;
        }
    }

    /// <summary>The value as it reads back unsigned from that many bytes.</summary>
    public static long Truncate(long value, int bytes) =>
        bytes >= sizeof(long) ? value : value & ((1L << (8 * bytes)) - 1);
}
