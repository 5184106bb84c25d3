using Takt.Compiler.Support;
using static Takt.Compiler.Lowering.Ir.BinaryOp;

namespace Takt.Compiler.Lowering.Ir;

/// <summary>Makes values, folding constants and identities.</summary>
internal static class Build
{
    public static readonly Constant False = Int(0);
    public static readonly Constant True = Int(1);

    public static Constant Int(long value) => new(Kind.Int32, unchecked((int)value));

    public static Constant Long(long value) => new(Kind.Int64, value);

    public static Constant Real(Kind kind, double value) =>
        new(kind, BitConverter.DoubleToInt64Bits(kind == Kind.Float32 ? (float)value : value));

    public static Constant Number(Kind kind, long value) => kind switch
    {
        Kind.Int32 => Int(value),
        Kind.Int64 => Long(value),
        _ => Real(kind, value),
    };

    public static Value Add(Value left, Value right) => Binary(BinaryOp.Add, left, right);

    public static Value Subtract(Value left, Value right) => Binary(BinaryOp.Subtract, left, right);

    public static Value Binary(BinaryOp op, Value left, long right) => Binary(op, left, Number(left.Kind, right));

    public static Value Distance(Value bytes, int reach) => bytes is Constant ? bytes : new Distance(bytes, reach);

    public static Value Not(Value condition) => condition switch
    {
        Binary { Left.IsReal: false } test when test.Operator.IsComparison() =>
            test with { Operator = test.Operator.Negated() },
        _ => Binary(Equal, condition, False),
    };

    public static Value All(IEnumerable<Value> conditions) =>
        conditions.Aggregate((Value)True, (all, next) => Binary(And, all, next));

    public static Value Select(Value condition, Value whenTrue, Value whenFalse) => condition switch
    {
        Constant known => known.Bits != 0 ? whenTrue : whenFalse,
        _ when whenTrue == True && whenFalse == False && IsTruthValue(condition) => condition,
        _ => whenTrue == whenFalse ? whenTrue : new Select(condition, whenTrue, whenFalse),
    };

    public static Value Convert(Value value, Kind kind, bool isSigned = true) => value.Kind == kind
        ? value
        : Unary(
            kind, isSigned || value.IsReal || kind == Kind.Int32 ? UnaryOp.Convert : UnaryOp.ConvertUnsigned, value);

    /// <summary>What a load would give after a store of this value.</summary>
    public static Value Narrow(Value value, Cell cell) => cell switch
    {
        _ when value is Load load && load.Cell == cell => value,
        Cell.Int8 => Unary(Kind.Int32, UnaryOp.ToInt8, value),
        Cell.UInt8 => IsTruthValue(value) ? value : Unary(Kind.Int32, UnaryOp.ToUInt8, value),
        Cell.Int16 => Unary(Kind.Int32, UnaryOp.ToInt16, value),
        Cell.UInt16 => Unary(Kind.Int32, UnaryOp.ToUInt16, value),
        _ => value,
    };

    /// <summary>Whether the value's form alone shows that it is 0 or 1.</summary>
    public static bool IsTruthValue(Value value) => value switch
    {
        Constant constant => constant is { Kind: Kind.Int32, Bits: 0 or 1 },
        Binary { Operator: And } both => IsTruthValue(both.Right) || IsTruthValue(both.Left),
        Binary { Operator: Or or Xor } either => IsTruthValue(either.Right) && IsTruthValue(either.Left),
        Binary binary => binary.Operator.IsComparison(),
        _ => false,
    };

    public static Value Unary(Kind kind, UnaryOp op, Value operand) => operand switch
    {
        Constant { IsReal: true } real => Real(kind, op == UnaryOp.Negate ? -real.Real : real.Real),
        Constant integer when kind != Kind.Float32 || integer.Kind == Kind.Int32 => Fold(kind, op, integer),
        Unary inner when inner.Operator == op && op is >= UnaryOp.ToInt8 and <= UnaryOp.ToUInt16 => inner,
        Unary { Kind: Kind.Int64, Operand.Kind: Kind.Int32 } widened when kind == Kind.Int32 => widened.Operand,
        _ => new Unary(kind, op, operand),
    };

    public static Value Binary(BinaryOp op, Value left, Value right)
    {
        var kind = op.IsComparison() ? Kind.Int32 : left.Kind;
        if (left.IsReal)
        {
            return new Binary(kind, op, left, right);
        }

        return (op, left, right) switch
        {
            (_, Constant a, Constant b) => Number(kind, Fold(op, a, b)),
            (BinaryOp.Add or Multiply or And or Or or Xor or Equal or NotEqual, Constant, _) => Binary(op, right, left),
            (BinaryOp.Subtract, _, Constant b) => Binary(BinaryOp.Add, left, unchecked(-b.Bits)),
            (BinaryOp.Add, Binary { Operator: BinaryOp.Add, Right: Constant a } sum, Constant b) =>
                Binary(op, sum.Left, unchecked(a.Bits + b.Bits)),
            (BinaryOp.Add or Or or Xor or ShiftLeft or ShiftRight or ShiftRightUnsigned, _, Constant { Bits: 0 }) =>
                left,
            (Multiply or Divide or DivideUnsigned, _, Constant { Bits: 1 }) => left,
            (Multiply or And, _, Constant { Bits: 0 }) => right,
            (And, _, Constant { Bits: 1 }) or (NotEqual, _, Constant { Bits: 0 }) when IsTruthValue(left) => left,
            (Or, _, Constant { Bits: 1 }) when IsTruthValue(left) => right,
            (Equal, Binary { Left.IsReal: false } test, Constant { Bits: 0 })
                when test.Operator.IsComparison() => Not(test),
            _ => new Binary(kind, op, left, right),
        };
    }

    private static ulong UnsignedBits(Constant value) =>
        value.Kind == Kind.Int32 ? (uint)value.Bits : (ulong)value.Bits;

    private static Constant Fold(Kind kind, UnaryOp op, Constant operand) => op switch
    {
        UnaryOp.Negate => Number(kind, -operand.Bits),
        UnaryOp.Complement => Number(kind, ~operand.Bits),
        UnaryOp.ToInt8 => Int((sbyte)operand.Bits),
        UnaryOp.ToUInt8 => Int((byte)operand.Bits),
        UnaryOp.ToInt16 => Int((short)operand.Bits),
        UnaryOp.ToUInt16 => Int((ushort)operand.Bits),
        UnaryOp.Convert => Number(kind, operand.Bits),
        _ => kind == Kind.Int64 ? Long((long)UnsignedBits(operand)) : Real(kind, UnsignedBits(operand)),
    };

    private static long Fold(BinaryOp op, Constant left, Constant right)
    {
        var (a, b) = (left.Bits, right.Bits);
        var (unsignedA, unsignedB) = (UnsignedBits(left), UnsignedBits(right));
        var count = (int)b & (left.Kind == Kind.Int32 ? 31 : 63);
        return op switch
        {
            BinaryOp.Add => a + b,
            BinaryOp.Subtract => a - b,
            Multiply => a * b,
            Divide => Arithmetic.Divide64(a, b),
            DivideUnsigned => (long)Arithmetic.DivideUnsigned64(unsignedA, unsignedB),
            Remainder => Arithmetic.Remainder64(a, b),
            RemainderUnsigned => (long)Arithmetic.RemainderUnsigned64(unsignedA, unsignedB),
            And => a & b,
            Or => a | b,
            Xor => a ^ b,
            ShiftLeft => a << count,
            ShiftRight => a >> count,
            ShiftRightUnsigned => (long)(unsignedA >> count),
            Equal => a == b ? 1 : 0,
            NotEqual => a != b ? 1 : 0,
            Less => a < b ? 1 : 0,
            LessOrEqual => a <= b ? 1 : 0,
            Greater => a > b ? 1 : 0,
            GreaterOrEqual => a >= b ? 1 : 0,
            LessUnsigned => unsignedA < unsignedB ? 1 : 0,
            LessOrEqualUnsigned => unsignedA <= unsignedB ? 1 : 0,
            GreaterUnsigned => unsignedA > unsignedB ? 1 : 0,
            _ => unsignedA >= unsignedB ? 1 : 0,
        };
    }
}
