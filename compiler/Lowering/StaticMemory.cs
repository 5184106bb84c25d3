using Takt.Compiler.Binding;
using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Lowering;

/// <summary>Hands out the PLC memory past the globals, and knows the bytes with which memory starts.</summary>
internal sealed class StaticMemory(BoundProgram program)
{
    private const int Limit = 1 << 30;

    // Zeros between initial values are copied along with them up to this many, so that there are few copies.
    private const int LongestGap = 4096;

    // An assembly's data fields must stay below 4 MB.
    private const int LongestStore = 1 << 20;

    private readonly Dictionary<string, (int Offset, byte[] Bytes)> _literals = [];

    public int Size { get; private set; } = Math.Max(program.StaticSize, MemoryHeader.Size);

    /// <inheritdoc cref="BoundProgram.Overreach"/>
    public int Overreach => program.Overreach;

    /// <summary>The copies that write an image into zeroed memory.</summary>
    public static List<Statement> StoresOf(Address target, ReadOnlySpan<byte> image)
    {
        var stores = new List<Statement>();
        for (var start = 0; image[start..].IndexOfAnyExcept((byte)0) is >= 0 and var zeros;)
        {
            start += zeros;
            var end = start;
            int found;
            do
            {
                found = image[end..Math.Min(image.Length, end + LongestGap)].LastIndexOfAnyExcept((byte)0) + 1;
                end += found;
            }
            while (found > 0 && end - start < LongestStore);

            stores.Add(new StoreData(target.Plus(start), image[start..end].ToArray()));
            start = end;
        }

        return stores;
    }

    public int Allocate(long size, SourcePlace neededBy)
    {
        var start = (Size + 7) & ~7;
        Size = start + size <= Limit ? (int)(start + size) : throw new ProgramTooLargeException(neededBy, Limit);
        return start;
    }

    public Address Literal(byte[] text, int size, SourcePlace place)
    {
        var key = $"{size} {Convert.ToBase64String(text)}";
        if (!_literals.TryGetValue(key, out var literal))
        {
            literal = _literals[key] = (Allocate(size, place), text[..Math.Min(text.Length, size)]);
        }

        return Address.Fixed(literal.Offset);
    }

    public List<Statement> InitialStores()
    {
        var image = new byte[Size];
        foreach (var global in program.Globals)
        {
            InitialImage.Write(image.AsSpan(global.Offset), global);
        }

        foreach (var (offset, bytes) in _literals.Values)
        {
            bytes.CopyTo(image, offset);
        }

        return StoresOf(Address.Fixed(0), image);
    }
}
