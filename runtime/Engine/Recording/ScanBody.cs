namespace Takt.Engine.Recording;

/// <summary>The body of the running scan's record, in a buffer of fixed size.</summary>
internal sealed class ScanBody(int capacity)
{
    // A new run costs two bytes or more, so it pays only after more equal ones than that.
    private const int MostEqualBytesInRun = 2;

    private readonly byte[] _bytes = RecordingWriter.Resident(capacity);
    private int _length;

    /// <summary>Something did not fit, so the body is of no use.</summary>
    public bool HasOverflowed { get; private set; }

    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, _length);

    public void Clear() => (_length, HasOverflowed) = (0, false);

    public void Add(int number)
    {
        for (; number >= 0x80; number >>= 7)
        {
            Add([(byte)(number | 0x80)]);
        }

        Add([(byte)number]);
    }

    /// <summary>Adds where <paramref name="now"/> differs, and brings <paramref name="before"/> up to date.</summary>
    public void AddChanges(Span<byte> before, ReadOnlySpan<byte> now)
    {
        for (var done = 0; now[done..].CommonPrefixLength(before[done..]) + done is var start && start < now.Length;)
        {
            var end = start + 1;
            for (var next = end; next < now.Length && next - end <= MostEqualBytesInRun; next++)
            {
                end = now[next] == before[next] ? end : next + 1;
            }

            now[start..end].CopyTo(before[start..]);
            Add(end - start);
            Add(start - done);
            Add(before[start..end]);
            done = end;
        }

        Add(0);
    }

    private void Add(ReadOnlySpan<byte> bytes)
    {
        HasOverflowed |= !bytes.TryCopyTo(_bytes.AsSpan(_length));
        _length += HasOverflowed ? 0 : bytes.Length;
    }
}
