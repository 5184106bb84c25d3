namespace Takt.Compiler.Lowering.Ir;

/// <summary>
/// Base + Index + Offset bytes into PLC memory. The base is an instance, a frame or a checked pointer, and is absent
/// for a fixed address. The index is a sum of <see cref="Distance"/>s, and at most <paramref name="Reach"/>.
/// </summary>
internal sealed record Address(Value? Base, int Offset, Value? Index = null, int Reach = 0)
{
    // With these limits the parts of a valid pointer add up to it without wrapping.
    private const int MostTerms = 8;
    private const int FarthestReach = 1 << 29;

    public static Address Fixed(int offset) => new(null, offset);

    /// <summary>
    /// What a pointer leads to, if it is made of a constant, distances, and at most one instance. The address is valid
    /// only if the pointer is.
    /// </summary>
    public static Address? Behind(Value pointer)
    {
        var terms = TermsOf(pointer);
        if (pointer.Kind != Kind.Int32 || terms.Count > MostTerms)
        {
            return null;
        }

        var address = Fixed(0);
        foreach (var term in terms)
        {
            switch (term)
            {
                case Constant or Distance:
                    address = address.Plus(term);
                    break;
                case Local { Extent: > 0 } when address.Base is null:
                    address = address with { Base = term };
                    break;
                default:
                    return null;
            }
        }

        return address.Reach < FarthestReach ? address : null;
    }

    /// <summary>The operands of a sum, from left to right.</summary>
    public static List<Value> TermsOf(Value? sum)
    {
        var terms = new List<Value>();
        Collect(sum);
        return terms;

        void Collect(Value? part)
        {
            if (part is Binary { Operator: BinaryOp.Add } both)
            {
                Collect(both.Left);
                Collect(both.Right);
            }
            else if (part is not null)
            {
                terms.Add(part);
            }
        }
    }

    /// <summary>Moves constant parts into the offset.</summary>
    public static Address Folded(Value? @base, int offset, Value? index)
    {
        var address = @base is Constant start ? Fixed(offset + (int)start.Bits) : new Address(@base, offset);
        return index is null ? address : TermsOf(index).Aggregate(address, (sum, term) => sum.Plus(term));
    }

    public Address Plus(int bytes) => this with { Offset = Offset + bytes };

    public Address Indexed(Value distance, int reach) => Plus(Build.Distance(distance, reach));

    /// <summary>The address as a pointer holds it.</summary>
    public Value ToValue() => Build.Add(Build.Add(Base ?? Build.Int(0), Index ?? Build.Int(0)), Build.Int(Offset));

    public Region Touching(int size) => new(Base, Offset, (long)Offset + Reach + size, Index);

    private Address Plus(Value term) => term is Constant constant ? Plus((int)constant.Bits) : this with
    {
        Index = Index is null ? term : Build.Add(Index, term),
        Reach = (int)Math.Min(int.MaxValue, (long)Reach + ((Distance)term).Reach),
    };
}
