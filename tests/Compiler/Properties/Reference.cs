namespace Takt.Compiler.Tests.Properties;

/// <summary>An integer or bit-string type as the manual describes it, with nothing taken from the compiler.</summary>
internal sealed record Whole(string Name, int Bits, bool Signed)
{
    public static readonly Whole[] All =
    [
        new("SINT", 8, true), new("INT", 16, true), new("DINT", 32, true), new("LINT", 64, true),
        new("USINT", 8, false), new("UINT", 16, false), new("UDINT", 32, false), new("ULINT", 64, false),
        new("BYTE", 8, false), new("WORD", 16, false), new("DWORD", 32, false), new("LWORD", 64, false),
    ];

    public static Whole Int => All[1];

    public static Whole Dint => All[2];

    public static Whole Lint => All[3];

    public static Whole Udint => All[6];

    public static Whole Ulint => All[7];

    public Int128 Min => Signed ? -(Int128.One << (Bits - 1)) : 0;

    public Int128 Max => Min + Mask;

    public Int128 Mask => (Int128.One << Bits) - 1;

    public static Whole Of(int bits, bool signed) => All.First(type => type.Bits == bits && type.Signed == signed);

    public bool Holds(Int128 value) => value >= Min && value <= Max;

    public Int128 Wrap(Int128 value) => ((value - Min) & Mask) + Min;
}

internal sealed class Cell(Whole type)
{
    public Int128 Value { get; set => field = type.Wrap(value); }
}

/// <summary>The variables of one program, block instance or function call. Aliases share a cell.</summary>
internal sealed class Scope : Dictionary<string, Cell>
{
    public double Lreal { get; set; } = 1.5;

    public float Real { get; set; } = -5.5f;

    public Dictionary<string, Scope> Instances { get; } = [];
}

/// <summary>ST text together with what it means.</summary>
internal sealed record Term<T>(string Text, Func<Scope, T> Evaluate);

internal sealed record Number(string Text, Whole Type, Func<Scope, Int128> Evaluate)
{
    /// <summary>Its value, if it is written without a type.</summary>
    public Int128? Untyped { get; init; }

    /// <summary>Whether it makes arithmetic signed. USINT + USINT is a DINT, but does not.</summary>
    public bool IsSigned { get; init; } = Type.Signed;

    /// <summary>A LINT that is made of 32-bit operands.</summary>
    public bool IsWidened { get; init; }

    /// <summary>Keeps its value even where its 64-bit type does not hold that.</summary>
    public bool IsExact { get; init; }
}

/// <param name="IsSingle">Whether it is a REAL; null for a number that is written without a type.</param>
internal sealed record Fraction(string Text, bool? IsSingle, Func<Scope, double> Evaluate);

internal sealed record Place(string Text, Whole Type, Func<Scope, Cell> Find);

internal enum Flow
{
    Next,
    Exit,
    Continue,
    Return,
}

internal sealed class ReferenceFaultException(int line) : Exception
{
    public int Line => line;
}
