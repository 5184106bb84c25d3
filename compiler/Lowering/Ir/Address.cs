namespace Takt.Compiler.Lowering.Ir;

/// <summary>
/// Base + Index + Offset bytes into PLC memory. The base is an instance, a frame or a checked pointer, and is absent
/// for a fixed address. The index is a checked, unsigned distance into an array, and at most <paramref name="Reach"/>.
/// </summary>
internal sealed record Address(Value? Base, int Offset, Value? Index = null, int Reach = 0)
{
    public static Address Fixed(int offset) => new(null, offset);

    public Address Plus(int bytes) => this with { Offset = Offset + bytes };

    public Address Indexed(Value distance, int reach) => Folded(
        Base,
        Offset,
        Index is null ? distance : Build.Add(Index, distance),
        (int)Math.Min(int.MaxValue, (long)Reach + reach));

    /// <summary>Moves constant parts into the offset.</summary>
    public static Address Folded(Value? @base, int offset, Value? index, int reach)
    {
        if (@base is Constant start)
        {
            (@base, offset) = (null, offset + (int)start.Bits);
        }

        return index is Constant distance
            ? new Address(@base, offset + (int)distance.Bits)
            : new Address(@base, offset, index, reach);
    }

    /// <summary>The address as a pointer holds it.</summary>
    public Value ToValue() => Build.Add(Build.Add(Base ?? Build.Int(0), Index ?? Build.Int(0)), Build.Int(Offset));

    public Region Touching(int size) => new(Base, Offset, (long)Offset + Reach + size);
}

/// <summary>The bytes that an access may touch, counted from its base.</summary>
internal readonly record struct Region(Value? Base, long Start, long End)
{
    /// <summary>Regions of one base are told apart only where that base has one value throughout.</summary>
    public bool MayOverlap(Region other) => !Equals(Base, other.Base) || (Start < other.End && other.Start < End);
}
