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

    public Int128 Min => Signed ? -(Int128.One << (Bits - 1)) : 0;

    public Int128 Max => Min + Mask;

    public Int128 Mask => (Int128.One << Bits) - 1;

    public static Whole OfArithmetic(Whole left, Whole right) => All.First(type =>
        type.Bits == Math.Max(32, Math.Max(left.Bits, right.Bits)) && type.Signed == (left.Signed || right.Signed));

    public Int128 Wrap(Int128 value) => ((value - Min) & Mask) + Min;
}

internal sealed class Cell(Whole type)
{
    public Int128 Value { get; set => field = type.Wrap(value); }
}

/// <summary>The variables of one program, block instance or function call. Aliases share a cell.</summary>
internal sealed class Scope : Dictionary<string, Cell>
{
    public double Real { get; set; } = 1.5;

    public Dictionary<string, Scope> Instances { get; } = [];
}

/// <summary>ST text together with what it means.</summary>
internal sealed record Term<T>(string Text, Func<Scope, T> Evaluate);

internal sealed record Number(string Text, Whole Type, Func<Scope, Int128> Evaluate);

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
