using Takt.Compiler.Layout;

namespace Takt.Compiler.Symbols;

internal enum Storage
{
    /// <summary>At <see cref="VariableSymbol.Offset"/> from the start of PLC memory.</summary>
    Global,

    /// <summary>At <see cref="VariableSymbol.Offset"/> from the start of a struct or block.</summary>
    Member,

    /// <summary>A parameter, result or local of one routine. It has no offset: the code generator places it.</summary>
    Local,
}

internal sealed class VariableSymbol(string name, TypeSymbol type, Storage storage) : Symbol(name)
{
    /// <summary>For a VAR_IN_OUT and a function's output, a <see cref="PointerType"/>.</summary>
    public TypeSymbol Type { get; set; } = type;

    public Storage Storage { get; } = storage;

    public VariableTraits Traits { get; set; }

    public int Offset { get; set; }

    /// <summary>For a BOOL located at a bit, that bit. The bound tree reaches it through a BoundBit.</summary>
    public int? Bit { get; set; }

    /// <summary>Laid over the type's own initial value; see <see cref="InitialImage"/>.</summary>
    public InitialValue? Initial { get; set; }

    /// <summary>Whether a BoundAddress anywhere in the program points at this variable or into it.</summary>
    public bool IsAddressTaken { get; set; }

    public bool Has(VariableTraits traits) => (Traits & traits) != 0;
}
