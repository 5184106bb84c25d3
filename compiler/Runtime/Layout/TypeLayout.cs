namespace Takt.Compiler.Layout;

/// <summary>How the bytes of a value are to be read; the width is <see cref="TypeLayout.Size"/>.</summary>
public enum TypeKind
{
    Bool,
    Signed,
    Unsigned,
    BitString,
    Real,

    /// <summary>TIME (4 bytes, unsigned ms) or LTIME (8 bytes, ns).</summary>
    Duration,

    /// <summary>DATE (4 bytes, s since 1970) or LDATE (8 bytes, ns).</summary>
    Date,

    /// <summary>TOD (4 bytes, ms) or LTOD (8 bytes, ns).</summary>
    TimeOfDay,

    /// <summary>DT (4 bytes, s since 1970) or LDT (8 bytes, ns).</summary>
    DateAndTime,

    /// <summary>CHAR (1 byte) or WCHAR (2 bytes).</summary>
    Character,
    String,
    WideString,
    Enum,
    Array,
    Struct,
    Block,

    /// <summary>
    /// A pointer, reference, VAR_IN_OUT or interface: it starts with a 32-bit offset into PLC memory.
    /// </summary>
    Pointer,
}

/// <summary>A type as it lies in PLC memory. <paramref name="Name"/> is how ST writes it.</summary>
public sealed record TypeLayout(string Name, TypeKind Kind, int Size)
{
    /// <summary>An array's element, or an enum's base type.</summary>
    public TypeLayout? Element { get; init; }

    /// <summary>An array's dimensions, the last of which varies fastest.</summary>
    public IReadOnlyList<Bounds> Dimensions { get; init; } = [];

    /// <summary>The members of a struct, block or program; their offsets count from its start.</summary>
    public IReadOnlyList<VariableLayout> Members { get; init; } = [];

    public IReadOnlyList<EnumValue> EnumValues { get; init; } = [];

    /// <summary>A subrange's bounds.</summary>
    public Bounds? Range { get; init; }
}

public readonly record struct Bounds(long Low, long High);

public readonly record struct EnumValue(string Name, long Value);

[Flags]
public enum VariableTraits
{
    None = 0,
    Input = 1,
    Output = 2,
    InOut = 4,
    Constant = 8,
    ReadOnly = 16,
    Retain = 32,
    Persistent = 64,
    Hidden = 128,
    NonRetain = 256,
}

public sealed record VariableLayout(
    string Name, TypeLayout Type, int Offset, VariableTraits Traits = VariableTraits.None)
{
    /// <summary>For a BOOL located at a bit (AT %IX0.3), that bit of the byte at <see cref="Offset"/>.</summary>
    public int? Bit { get; init; }

    /// <summary>For a global, the name of its list or file, which may stand before its own: GVL.speed.</summary>
    public string? List { get; init; }
}
