using System.Reflection;
using System.Runtime.CompilerServices;
using Takt.Compiler.Layout;

namespace Takt.Compiler.Lowering.Ir;

/// <summary>What a register holds. Narrower integers are kept extended to 32 bits, and a BOOL is 0 or 1.</summary>
internal enum Kind
{
    Int32,
    Int64,
    Float32,
    Float64,
}

/// <summary>How a scalar lies in memory.</summary>
internal enum Cell
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    Int64,
    Float32,
    Float64,
}

/// <summary>An expression. It has no effect and cannot fault: checks and calls are statements.</summary>
internal abstract record Value(Kind Kind)
{
    public bool IsReal => Kind is Kind.Float32 or Kind.Float64;
}

/// <summary>An integer, sign-extended, or the bits of a double (also for Float32).</summary>
internal sealed record Constant(Kind Kind, long Bits) : Value(Kind)
{
    public double Real => BitConverter.Int64BitsToDouble(Bits);
}

internal sealed record Local(Kind Kind, string Name) : Value(Kind)
{
    /// <summary>Bounds on every value that it is ever given, where they are known.</summary>
    public Bounds? Range { get; set; }

    /// <summary>For the address of an instance: so many bytes there are sure to lie in PLC memory.</summary>
    public int Extent { get; init; }

    public bool Equals(Local? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);
}

/// <summary>
/// Bytes into an array, which checks have shown to be from 0 to <paramref name="Reach"/>. They are computed from locals
/// alone. A pointer made with it still shows which array it leads into.
/// </summary>
internal sealed record Distance(Value Bytes, int Reach) : Value(Kind.Int32)
{
    /// <summary>Whether an instruction's addressing can compute it from a local.</summary>
    public static bool IsScaledByProcessor(Value bytes) => bytes switch
    {
        Binary { Operator: BinaryOp.Multiply, Right: Constant { Bits: 2 or 4 or 8 } } scaled => IsIndex(scaled.Left),
        _ => IsIndex(bytes),
    };

    private static bool IsIndex(Value value) =>
        value is Local or Binary { Operator: BinaryOp.Add, Left: Local, Right: Constant };
}

/// <summary>The size of PLC memory, until every frame has its place.</summary>
internal sealed record MemorySize() : Value(Kind.Int32);

internal sealed record Load(Cell Cell, Address Address) : Value(Cell.Kind());

internal sealed record Unary(Kind Kind, UnaryOp Operator, Value Operand) : Value(Kind);

internal sealed record Binary(Kind Kind, BinaryOp Operator, Value Left, Value Right) : Value(Kind);

/// <summary>One of two integers, without a branch: both are evaluated.</summary>
internal sealed record Select(Value Condition, Value WhenTrue, Value WhenFalse) : Value(WhenTrue.Kind);

/// <summary>The one of 256 Int32s that the lowest byte of the index picks.</summary>
internal sealed record Lookup(byte[] Table, Value Index) : Value(Kind.Int32);

/// <summary>A pure support routine of one or two numbers.</summary>
internal sealed record PureCall(Kind Kind, MethodInfo Method, Value First, Value? Second = null) : Value(Kind);

/// <summary>A string in memory, as the argument of a <see cref="SupportCall"/>; it has room for a terminator.</summary>
internal sealed record TextArgument(Address Address, int Capacity, int Width, bool IsWritten) : Value(Kind.Int64)
{
    public int Size => (Capacity + 1) * Width;
}

internal enum UnaryOp
{
    Negate,
    Complement,
    ToInt8,
    ToUInt8,
    ToInt16,
    ToUInt16,

    /// <summary>To the result's kind: between integers, from a signed integer to a real, or between reals.</summary>
    Convert,

    /// <summary>From an unsigned integer to Int64 or to a real.</summary>
    ConvertUnsigned,
}

/// <summary>
/// Integer division and remainder wrap, and give 0 for a divisor of 0. Shift counts are below the width.
/// </summary>
internal enum BinaryOp
{
    Add,
    Subtract,
    Multiply,
    Divide,
    DivideUnsigned,
    Remainder,
    RemainderUnsigned,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    LessUnsigned,
    LessOrEqualUnsigned,
    GreaterUnsigned,
    GreaterOrEqualUnsigned,
}

internal static class IrFacts
{
    public static Kind Kind(this Cell cell) => cell switch
    {
        Ir.Cell.Int64 => Ir.Kind.Int64,
        Ir.Cell.Float32 => Ir.Kind.Float32,
        Ir.Cell.Float64 => Ir.Kind.Float64,
        _ => Ir.Kind.Int32,
    };

    public static Cell Cell(this Kind kind) => kind switch
    {
        Ir.Kind.Int32 => Ir.Cell.Int32,
        Ir.Kind.Int64 => Ir.Cell.Int64,
        Ir.Kind.Float32 => Ir.Cell.Float32,
        _ => Ir.Cell.Float64,
    };

    public static int Size(this Cell cell) => cell switch
    {
        Ir.Cell.Int8 or Ir.Cell.UInt8 => 1,
        Ir.Cell.Int16 or Ir.Cell.UInt16 => 2,
        Ir.Cell.Int32 or Ir.Cell.Float32 => 4,
        _ => 8,
    };

    public static bool IsComparison(this BinaryOp op) => op >= BinaryOp.Equal;

    /// <summary>The comparison of integers that holds exactly when this one does not.</summary>
    public static BinaryOp Negated(this BinaryOp op) => op switch
    {
        BinaryOp.Equal => BinaryOp.NotEqual,
        BinaryOp.NotEqual => BinaryOp.Equal,
        BinaryOp.Less => BinaryOp.GreaterOrEqual,
        BinaryOp.LessOrEqual => BinaryOp.Greater,
        BinaryOp.Greater => BinaryOp.LessOrEqual,
        BinaryOp.GreaterOrEqual => BinaryOp.Less,
        BinaryOp.LessUnsigned => BinaryOp.GreaterOrEqualUnsigned,
        BinaryOp.LessOrEqualUnsigned => BinaryOp.GreaterUnsigned,
        BinaryOp.GreaterUnsigned => BinaryOp.LessOrEqualUnsigned,
        BinaryOp.GreaterOrEqualUnsigned => BinaryOp.LessUnsigned,
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    /// <summary>The same comparison with its operands exchanged.</summary>
    public static BinaryOp Mirrored(this BinaryOp op) => op switch
    {
        BinaryOp.Less or BinaryOp.LessOrEqual or BinaryOp.LessUnsigned or BinaryOp.LessOrEqualUnsigned => op + 2,
        BinaryOp.Equal or BinaryOp.NotEqual => op,
        _ => op - 2,
    };

    public static BinaryOp Unsigned(this BinaryOp op) => op switch
    {
        BinaryOp.Divide => BinaryOp.DivideUnsigned,
        BinaryOp.Remainder => BinaryOp.RemainderUnsigned,
        BinaryOp.ShiftRight => BinaryOp.ShiftRightUnsigned,
        BinaryOp.Less => BinaryOp.LessUnsigned,
        BinaryOp.LessOrEqual => BinaryOp.LessOrEqualUnsigned,
        BinaryOp.Greater => BinaryOp.GreaterUnsigned,
        BinaryOp.GreaterOrEqual => BinaryOp.GreaterOrEqualUnsigned,
        _ => op,
    };
}
