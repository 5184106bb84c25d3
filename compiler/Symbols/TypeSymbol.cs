using Takt.Compiler.Layout;

namespace Takt.Compiler.Symbols;

/// <summary>A type. Aliases are resolved away, and every type in a bound program has its final size.</summary>
internal abstract class TypeSymbol(string name) : Symbol(name)
{
    public abstract TypeKind Kind { get; }

    /// <summary>Bytes, a multiple of <see cref="Alignment"/>.</summary>
    public abstract int Size { get; }

    public virtual int Alignment => Size;

    /// <summary>How a value that fits a register is held; null for strings, arrays, structs and blocks.</summary>
    public virtual ElementaryType? Scalar => null;

    /// <summary>Whether a variable without an initial value of its own starts as all zero bytes.</summary>
    public virtual bool StartsAsZero => true;

    /// <summary>How many arrays, structs and blocks lie inside one another here.</summary>
    public virtual int Depth => 0;

    public bool IsSigned => Scalar is { Kind: TypeKind.Signed } || (Scalar is { Size: 8 } && IsTemporal);

    public bool IsReal => Kind == TypeKind.Real;

    public bool IsBool => Kind == TypeKind.Bool;

    /// <summary>An integer, a bit string, or a subrange or enum of one.</summary>
    public bool IsInteger => Kind is TypeKind.Signed or TypeKind.Unsigned or TypeKind.BitString or TypeKind.Enum;

    public bool IsNumber => IsInteger || IsReal;

    public bool IsTemporal => Kind is TypeKind.Duration or TypeKind.Date or TypeKind.TimeOfDay or TypeKind.DateAndTime;

    public bool IsString => this is StringType;

    public bool IsError => this == SpecialType.Error;
}

/// <summary>The types that no variable has.</summary>
internal sealed class SpecialType(string name) : TypeSymbol(name)
{
    /// <summary>The type of whatever has been reported as wrong. It fits everywhere, so nothing cascades.</summary>
    public static readonly SpecialType Error = new("?");

    /// <summary>The type of a call that returns nothing.</summary>
    public static readonly SpecialType Void = new("no value");

    public override TypeKind Kind => TypeKind.Struct;

    public override int Size => 0;

    public override int Alignment => 1;
}

/// <summary>Zero-terminated UTF-8, or UTF-16 if wide. <paramref name="capacity"/> counts code units.</summary>
internal sealed class StringType(bool isWide, int capacity) : TypeSymbol("")
{
    public const int DefaultCapacity = 80;

    public override string Name =>
        (IsWide ? "WSTRING" : "STRING") + (Capacity == DefaultCapacity ? "" : $"({Capacity})");

    public bool IsWide { get; } = isWide;

    public int Capacity { get; } = capacity;

    public override TypeKind Kind => IsWide ? TypeKind.WideString : TypeKind.String;

    public override int Size => (Capacity + 1) * Alignment;

    public override int Alignment => IsWide ? 2 : 1;
}

internal sealed class SubrangeType(ElementaryType baseType, Bounds range)
    : TypeSymbol($"{baseType}({range.Low}..{range.High})")
{
    public Bounds Range { get; } = range;

    public override ElementaryType Scalar { get; } = baseType;

    public override TypeKind Kind => Scalar.Kind;

    public override int Size => Scalar.Size;

    public override bool StartsAsZero => Range.Low == 0;
}

internal sealed class EnumType(string name) : TypeSymbol(name)
{
    private readonly Dictionary<string, long> _values = new(StringComparer.OrdinalIgnoreCase);

    public ElementaryType Base { get; set; } = ElementaryType.Int;

    /// <summary>In declaration order. Where two share a value, the first is the one to print.</summary>
    public List<EnumValue> Members { get; } = [];

    public long DefaultValue { get; set; }

    public override ElementaryType Scalar => Base;

    public override TypeKind Kind => TypeKind.Enum;

    public override int Size => Base.Size;

    public override bool StartsAsZero => DefaultValue == 0;

    public long? ValueOf(string member) => _values.TryGetValue(member, out var value) ? value : null;

    public void Add(string member, long value)
    {
        _values[member] = value;
        Members.Add(new(member, value));
    }
}

/// <summary>The last dimension varies fastest. Bounds fit 32 bits.</summary>
internal sealed class ArrayType(TypeSymbol element, IReadOnlyList<Bounds> dimensions) : TypeSymbol("")
{
    public override string Name =>
        $"ARRAY[{string.Join(", ", Dimensions.Select(bounds => $"{bounds.Low}..{bounds.High}"))}] OF {Element}";

    public TypeSymbol Element { get; } = element;

    public IReadOnlyList<Bounds> Dimensions { get; } = dimensions;

    public int Count { get; } = (int)dimensions.Aggregate(1L, (count, next) => count * (next.High - next.Low + 1));

    /// <summary>The initial value of each element, where the element's type was declared with one.</summary>
    public InitialValue? ElementInitial { get; init; }

    public override TypeKind Kind => TypeKind.Array;

    public override int Size => Count * Element.Size;

    public override int Alignment => Element.Alignment;

    public override bool StartsAsZero => ElementInitial is null && Element.StartsAsZero;

    public override int Depth => Element.Depth + 1;
}

internal enum PointerKind
{
    Pointer,
    Reference,

    /// <summary>A VAR_IN_OUT or a function's output. Users cannot compute one, but a block's is 0 until set.</summary>
    InOut,
}

/// <summary>A 32-bit offset into PLC memory. The bound tree dereferences every kind explicitly.</summary>
internal sealed class PointerType(TypeSymbol target, PointerKind pointerKind = PointerKind.Pointer) : TypeSymbol("")
{
    public override string Name => PointerKind switch
    {
        PointerKind.Pointer => $"POINTER TO {Target}",
        PointerKind.Reference => $"REFERENCE TO {Target}",
        _ => Target.Name,
    };

    /// <summary>May lead back to the type that holds this pointer.</summary>
    public TypeSymbol Target { get; set; } = target;

    public PointerKind PointerKind { get; } = pointerKind;

    /// <summary>Whether ST reaches the target without a <c>^</c>.</summary>
    public bool IsImplicit => PointerKind != PointerKind.Pointer;

    public bool IsReference => PointerKind == PointerKind.Reference;

    public override ElementaryType Scalar => ElementaryType.UDInt;

    public override TypeKind Kind => TypeKind.Pointer;

    public override int Size => 4;

    public static PointerType InOut(TypeSymbol target) => new(target, PointerKind.InOut);

    public static PointerType Reference(TypeSymbol target) => new(target, PointerKind.Reference);
}
