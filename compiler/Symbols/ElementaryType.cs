using Takt.Compiler.Layout;

namespace Takt.Compiler.Symbols;

/// <summary>
/// A built-in scalar. BOOL is a byte that holds 0 or 1. Times, dates and characters are integers of their size:
/// unsigned, except that the 64-bit times and dates are signed.
/// </summary>
internal sealed class ElementaryType : TypeSymbol
{
    private static readonly Dictionary<string, ElementaryType> Names = new(StringComparer.OrdinalIgnoreCase);

    public static readonly ElementaryType
        Bool = new("BOOL", TypeKind.Bool, 1, "BIT"),
        SInt = new("SINT", TypeKind.Signed, 1),
        Int = new("INT", TypeKind.Signed, 2),
        DInt = new("DINT", TypeKind.Signed, 4),
        LInt = new("LINT", TypeKind.Signed, 8),
        USInt = new("USINT", TypeKind.Unsigned, 1),
        UInt = new("UINT", TypeKind.Unsigned, 2),
        UDInt = new("UDINT", TypeKind.Unsigned, 4),
        ULInt = new("ULINT", TypeKind.Unsigned, 8),
        Byte = new("BYTE", TypeKind.BitString, 1),
        Word = new("WORD", TypeKind.BitString, 2),
        DWord = new("DWORD", TypeKind.BitString, 4),
        LWord = new("LWORD", TypeKind.BitString, 8),
        Real = new("REAL", TypeKind.Real, 4),
        LReal = new("LREAL", TypeKind.Real, 8),
        Time = new("TIME", TypeKind.Duration, 4),
        LTime = new("LTIME", TypeKind.Duration, 8),
        Date = new("DATE", TypeKind.Date, 4),
        LDate = new("LDATE", TypeKind.Date, 8),
        TimeOfDay = new("TOD", TypeKind.TimeOfDay, 4, "TIME_OF_DAY"),
        LTimeOfDay = new("LTOD", TypeKind.TimeOfDay, 8, "LTIME_OF_DAY"),
        DateAndTime = new("DT", TypeKind.DateAndTime, 4, "DATE_AND_TIME"),
        LDateAndTime = new("LDT", TypeKind.DateAndTime, 8, "LDATE_AND_TIME"),
        Char = new("CHAR", TypeKind.Character, 1),
        WChar = new("WCHAR", TypeKind.Character, 2);

    private ElementaryType(string name, TypeKind kind, int size, string? otherName = null)
        : base(name)
    {
        (Kind, Size) = (kind, size);
        Names[name] = Names[otherName ?? name] = this;
    }

    public static IReadOnlyDictionary<string, ElementaryType> ByName => Names;

    public override TypeKind Kind { get; }

    public override int Size { get; }

    public override ElementaryType Scalar => this;

    public Int128 Lowest => IsSigned ? -(Int128.One << ((Size * 8) - 1)) : 0;

    public Int128 Highest => (Int128.One << ((Size * 8) - (IsSigned ? 1 : 0))) - 1;

    public bool Holds(Int128 value) => value >= Lowest && value <= Highest;

    public bool Holds(ElementaryType other) => Holds(other.Lowest) && Holds(other.Highest);

    public static ElementaryType Integer(int size, bool isSigned) => size switch
    {
        1 => isSigned ? SInt : USInt,
        2 => isSigned ? Int : UInt,
        4 => isSigned ? DInt : UDInt,
        _ => isSigned ? LInt : ULInt,
    };

    /// <summary>What is left of <paramref name="value"/> in this type, sign- or zero-extended again.</summary>
    public long Wrap(long value)
    {
        var unused = 64 - (Size * 8);
        return IsSigned ? value << unused >> unused : value << unused >>> unused;
    }
}
