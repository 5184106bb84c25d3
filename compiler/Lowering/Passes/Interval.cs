using Takt.Compiler.Lowering.Ir;
using static Takt.Compiler.Lowering.Ir.BinaryOp;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// The values, as signed numbers, that an integer may have. An operation that may wrap may give any value.
/// </summary>
internal readonly record struct Interval(long Low, long High)
{
    private static readonly Interval Truth = new(0, 1);

    public bool IsEmpty => Low > High;

    public static Interval Any(Kind kind) =>
        kind == Kind.Int32 ? new(int.MinValue, int.MaxValue) : new(long.MinValue, long.MaxValue);

    public static Interval Of(Cell cell) => cell switch
    {
        Cell.Int8 => new(sbyte.MinValue, sbyte.MaxValue),
        Cell.UInt8 => new(0, byte.MaxValue),
        Cell.Int16 => new(short.MinValue, short.MaxValue),
        Cell.UInt16 => new(0, ushort.MaxValue),
        _ => Any(cell.Kind()),
    };

    /// <summary>The operands that a conversion leaves as they are; null for other operators.</summary>
    public static Interval? KeptBy(Unary unary) => unary.Operator switch
    {
        UnaryOp.ToInt8 => Of(Cell.Int8),
        UnaryOp.ToUInt8 => Of(Cell.UInt8),
        UnaryOp.ToInt16 => Of(Cell.Int16),
        UnaryOp.ToUInt16 => Of(Cell.UInt16),
        UnaryOp.Convert => Any(Kind.Int32),
        UnaryOp.ConvertUnsigned => new(0, uint.MaxValue),
        _ => null,
    };

    public static Interval Of(Binary binary, Interval a, Interval b)
    {
        var kind = binary.Kind;
        var bothPositive = a.Low >= 0 && b.Low >= 0;
        return binary.Operator switch
        {
            var op when op.IsComparison() => binary.Left.IsReal ? Truth
                : a.Where(op, b).IsEmpty ? new(0, 0)
                : a.Where(op.Negated(), b).IsEmpty ? new(1, 1) : Truth,
            Add => Fit((Int128)a.Low + b.Low, (Int128)a.High + b.High),
            Subtract => Fit((Int128)a.Low - b.High, (Int128)a.High - b.Low),
            Multiply when b.Low >= 0 => Fit(
                Int128.Min((Int128)a.Low * b.Low, (Int128)a.Low * b.High),
                Int128.Max((Int128)a.High * b.Low, (Int128)a.High * b.High)),
            Divide when b.Low > 0 =>
                new(Math.Min(a.Low / b.Low, a.Low / b.High), Math.Max(a.High / b.Low, a.High / b.High)),
            DivideUnsigned when bothPositive => new(0, a.High / Math.Max(b.Low, 1)),
            Remainder when b.Low > 0 => new(Math.Clamp(a.Low, 1 - b.High, 0), Math.Clamp(a.High, 0, b.High - 1)),
            RemainderUnsigned when b.Low > 0 => new(0, b.High - 1),
            And when a.Low >= 0 || b.Low >= 0 =>
                new(0, bothPositive ? Math.Min(a.High, b.High) : a.Low >= 0 ? a.High : b.High),
            Or or Xor when bothPositive => new(0, long.MaxValue >> (int)(long.LeadingZeroCount(a.High | b.High) - 1)),
            ShiftRight or ShiftRightUnsigned when a.Low >= 0 =>
                new(0, b.Low == b.High && b.Low is >= 0 and < 32 ? a.High >> (int)b.Low : a.High),
            ShiftRightUnsigned when kind == Kind.Int32 && b.Low > 0 && b.High < 32 =>
                new(0, uint.MaxValue >> (int)b.Low),
            _ => Any(kind),
        };

        Interval Fit(Int128 low, Int128 high) =>
            low >= Any(kind).Low && high <= Any(kind).High ? new((long)low, (long)high) : Any(kind);
    }

    public bool Contains(Interval other) => Low <= other.Low && other.High <= High;

    public Interval Join(Interval other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>At least those of these values that can stand in the relation to one of the other's.</summary>
    public Interval Where(BinaryOp comparison, Interval other) => comparison switch
    {
        Equal => Within(other.Low, other.High),
        NotEqual when other.Low == other.High && other.Low == Low => Where(Greater, other),
        NotEqual when other.Low == other.High && other.Low == High => Where(Less, other),
        Less => other.High == long.MinValue ? new(1, 0) : Within(Low, other.High - 1),
        LessOrEqual => Within(Low, other.High),
        Greater => other.Low == long.MaxValue ? new(1, 0) : Within(other.Low + 1, High),
        GreaterOrEqual => Within(other.Low, High),
        LessUnsigned when other.Low >= 0 => Within(0, other.High - 1),
        LessOrEqualUnsigned when other.Low >= 0 => Within(0, other.High),
        GreaterUnsigned when other.Low >= 0 && Low >= 0 => Where(Greater, other),
        GreaterOrEqualUnsigned when other.Low >= 0 && Low >= 0 => Where(GreaterOrEqual, other),
        _ => this,
    };

    private Interval Within(long low, long high) => new(Math.Max(Low, low), Math.Min(High, high));
}
