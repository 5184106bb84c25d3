namespace Takt.Config;

/// <summary>The objects from one index to another, both included.</summary>
public readonly record struct IndexRange(ushort First, ushort Last)
{
    public IndexRange(ushort only)
        : this(only, only)
    {
    }

    public IEnumerable<ushort> Indices => Enumerable.Range(First, Last - First + 1).Select(index => (ushort)index);

    /// <summary>Reads 0x2057 or 0x2000-0x22FF, in any spelling of <see cref="ObjectId"/>.</summary>
    public static bool TryParse(string text, out IndexRange range)
    {
        range = default;
        var ends = text.Split('-');
        if (ends.Length > 2 || text.Contains(':')
            || !ObjectId.TryParse(ends[0], out var first) || !ObjectId.TryParse(ends[^1], out var last))
        {
            return false;
        }

        range = new(first.Index, last.Index);
        return first.Index <= last.Index;
    }

    public bool Contains(ushort index) => index >= First && index <= Last;

    public override string ToString() => $"0x{First:X4}-0x{Last:X4}";
}
