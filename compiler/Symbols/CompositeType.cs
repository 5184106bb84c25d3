using Takt.Compiler.Layout;

namespace Takt.Compiler.Symbols;

/// <summary>A type made of named members, which lie in declaration order, each at its natural alignment.</summary>
internal abstract class CompositeType(string name) : TypeSymbol(name)
{
    private int _size;
    private int _alignment = 1;
    private int _depth;
    private bool? _startsAsZero;

    /// <summary>All that an instance holds, inherited members first.</summary>
    public List<VariableSymbol> Members { get; } = [];

    public override int Size => _size;

    public override int Alignment => _alignment;

    public override int Depth => _depth;

    public override bool StartsAsZero =>
        _startsAsZero ??= Members.TrueForAll(member => member.Initial is null && member.Type.StartsAsZero);

    public void Close(int size, int alignment)
    {
        (_size, _alignment) = (size, alignment);
        _depth = 1 + Members.Select(member => member.Type.Depth).DefaultIfEmpty().Max();
    }
}

internal sealed class StructType(string name) : CompositeType(name)
{
    /// <summary>Every member of a union has the offset 0.</summary>
    public bool IsUnion { get; init; }

    public StructType? Base { get; set; }

    public override TypeKind Kind => TypeKind.Struct;
}

/// <summary>A FUNCTION_BLOCK, a CLASS or a PROGRAM.</summary>
internal sealed class BlockType(string name) : CompositeType(name)
{
    public bool IsProgram { get; init; }

    public bool IsAbstract { get; init; }

    public BlockType? Base { get; set; }

    public List<InterfaceType> Interfaces { get; } = [];

    public RoutineSymbol Body { get; set; } = null!;

    /// <summary>Its VAR_STAT and located variables: named as members, but with <see cref="Storage.Global"/>.</summary>
    public List<VariableSymbol> Statics { get; } = [];

    /// <summary>
    /// Not 0 for a block that virtual calls can reach. Such a block starts with a hidden DINT member, which
    /// <see cref="InitialImage"/> sets to this number.
    /// </summary>
    public int Tag { get; set; }

    public override TypeKind Kind => TypeKind.Block;

    public override bool StartsAsZero => Tag == 0 && base.StartsAsZero;
}

/// <summary>A value of an interface type is the offset of a tagged block in PLC memory, or 0.</summary>
internal sealed class InterfaceType(string name) : TypeSymbol(name)
{
    public List<InterfaceType> Bases { get; } = [];

    public override ElementaryType Scalar => ElementaryType.UDInt;

    public override TypeKind Kind => TypeKind.Pointer;

    public override int Size => 4;
}
