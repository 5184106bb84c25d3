namespace Takt.Compiler.Support;

/// <summary>
/// A STRING (width 1) or WSTRING (width 2) in PLC memory, as assemblies from release 0.1.0 pass it. Its terminator may
/// have been overwritten, so it also ends at its capacity.
/// </summary>
public readonly unsafe struct Text(byte* start, int capacity, int width)
{
    internal int Width => width;

    internal int Length
    {
        get
        {
            var end = width == 1 ? Room.IndexOf((byte)0) : new ReadOnlySpan<char>(start, capacity).IndexOf('\0');
            return end < 0 ? capacity : end;
        }
    }

    internal ReadOnlySpan<byte> Bytes => new(start, Length * width);

    /// <summary>The bytes before the last terminator.</summary>
    internal Span<byte> Room => new(start, capacity * width);

    /// <summary>Sets the text to the three parts, cut on the right. Only the first may overlap it.</summary>
    internal void Set(
        ReadOnlySpan<byte> first, ReadOnlySpan<byte> second = default, ReadOnlySpan<byte> third = default) =>
        EndAt(Put(Put(Put(0, first), second), third));

    internal void EndAt(int byteCount)
    {
        start[byteCount] = 0;
        start[byteCount + width - 1] = 0;
    }

    private int Put(int offset, ReadOnlySpan<byte> part)
    {
        var free = Room[offset..];
        var count = Math.Min(part.Length, free.Length);
        part[..count].CopyTo(free);
        return offset + count;
    }
}
