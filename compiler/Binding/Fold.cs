using Takt.Compiler.Support;
using Takt.Compiler.Symbols;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

/// <summary>Makes nodes, and works out those whose operands are constants exactly as the emitted code would.</summary>
internal static class Fold
{
    public static BoundLiteral Integer(SourceSpan span, TypeSymbol type, long value) =>
        new(span, type, new IntegerValue(type.Scalar!.Wrap(value)));

    public static BoundLiteral Real(SourceSpan span, TypeSymbol type, double value) =>
        new(span, type, new RealValue(type.Size == sizeof(float) ? (float)value : value));

    public static BoundLiteral Bool(SourceSpan span, bool value) => Integer(span, ElementaryType.Bool, value ? 1 : 0);

    public static BoundLiteral Zero(SourceSpan span, TypeSymbol type) =>
        type.IsReal ? Real(span, type, 0) : Integer(span, type, 0);

    /// <summary>
    /// A number without a type of its own, held in the first of DINT, UDINT, LINT and ULINT that fits.
    /// </summary>
    public static BoundLiteral Untyped(SourceSpan span, Int128 value)
    {
        var type = ElementaryType.DInt.Holds(value) ? ElementaryType.DInt
            : ElementaryType.UDInt.Holds(value) ? ElementaryType.UDInt
            : value <= long.MaxValue ? ElementaryType.LInt
            : ElementaryType.ULInt;
        return Integer(span, type, (long)value) with { IsUntyped = true };
    }

    public static Int128? IntegerOf(BoundExpression expression) =>
        expression is BoundLiteral { Value: IntegerValue { Value: var bits } }
            ? expression.Type.IsSigned ? (Int128)bits : (ulong)bits
            : null;

    public static double? RealOf(BoundExpression expression) =>
        expression is BoundLiteral { Value: RealValue real } ? real.Value : null;

    public static BoundExpression Conversion(BoundExpression operand, TypeSymbol type)
    {
        var span = operand.Span;
        if (IntegerOf(operand) is { } integer)
        {
            // Straight to a float, since rounding twice can differ from rounding once.
            return !type.IsReal ? Integer(span, type, (long)integer)
                : type.Size == sizeof(float) ? Real(span, type, integer < 0 ? (float)(long)integer : (ulong)integer)
                : Real(span, type, integer < 0 ? (double)(long)integer : (ulong)integer);
        }

        if (RealOf(operand) is { } real)
        {
            var rounded = Math.Round(real, MidpointRounding.ToEven);
            return type.IsReal ? Real(span, type, real)
                : Integer(span, type,
                    type is { Size: 8, IsSigned: false } && real > 0 ? (long)(ulong)rounded : (long)rounded);
        }

        return operand.Type.IsError ? operand
            : operand.Type != type ? new BoundConversion(span, type, operand)
            : operand.ApparentType is null ? operand
            : operand with { ApparentType = null };
    }

    public static BoundExpression Unary(SourceSpan span, UnaryOperator op, BoundExpression operand)
    {
        var type = operand.Type;
        return RealOf(operand) is { } real ? Real(span, type, -real)
            : IntegerOf(operand) is not { } value ? new BoundUnary(span, op, operand)
            : Integer(span, type, (long)(op == UnaryOperator.Negate ? -value : type.IsBool ? value ^ 1 : ~value));
    }

    public static BoundExpression Not(BoundExpression operand) => Unary(operand.Span, UnaryOperator.Not, operand);

    /// <summary>Converts both operands to <paramref name="type"/> and applies the operator to them.</summary>
    public static BoundExpression Binary(
        SourceSpan span, TypeSymbol type, BinaryOperator op, BoundExpression left, BoundExpression right)
    {
        (left, right) = (Conversion(left, type), Conversion(right, type));
        var isComparison = op >= BinaryOperator.Equal;
        if (RealOf(left) is { } x && RealOf(right) is { } y)
        {
            return !isComparison ? Real(span, type, Calculate(op, x, y))
                : double.IsNaN(x) || double.IsNaN(y) ? Bool(span, op == BinaryOperator.NotEqual)
                : Bool(span, Satisfies(op, x.CompareTo(y)));
        }

        if (IntegerOf(left) is { } a && IntegerOf(right) is { } b && (op != BinaryOperator.Divide || b != 0))
        {
            return isComparison
                ? Bool(span, Satisfies(op, a.CompareTo(b)))
                : Integer(span, type, (long)Calculate(op, a, b));
        }

        return new BoundBinary(span, isComparison ? ElementaryType.Bool : type, op, left, right);
    }

    public static BoundExpression Conditional(
        SourceSpan span, TypeSymbol type, BoundExpression condition, BoundExpression whenTrue,
        BoundExpression whenFalse) =>
        IntegerOf(condition) is { } value && whenTrue is BoundLiteral && whenFalse is BoundLiteral
            ? (value != 0 ? whenTrue : whenFalse) with { Span = span }
            : new BoundConditional(span, type, condition, whenTrue, whenFalse);

    public static BoundExpression Sequence(SourceSpan span, List<BoundStatement> effects, BoundExpression value) =>
        effects.Count == 0 || value.Type.IsError
            ? value
            : new BoundSequence(span, effects, value) { ApparentType = value.ApparentType };

    public static BoundExpression Call(
        SourceSpan span, TypeSymbol type, Intrinsic function, params BoundExpression[] arguments)
    {
        var folded = (function, arguments) switch
        {
            (Intrinsic.Min or Intrinsic.Max, [BoundLiteral a, BoundLiteral b]) => Conditional(
                span, type, Binary(
                    span, type, function == Intrinsic.Min ? BinaryOperator.Less : BinaryOperator.Greater, b, a), b, a),
            (Intrinsic.Length, [BoundLiteral { Value: StringValue text } literal]) =>
                Integer(span, type,
                    text.Bytes.Chunk(literal.Type.Alignment).TakeWhile(unit => unit.Any(b => b != 0)).Count()),
            (Intrinsic.Abs, [var a]) when IntegerOf(a) is { } value => Integer(span, type, (long)Int128.Abs(value)),
            (Intrinsic.Abs, [var a]) when RealOf(a) is { } value => Real(span, type, Math.Abs(value)),
            (Intrinsic.Power, [var a, var b]) when (RealOf(a), RealOf(b)) is ({ } x, { } y) =>
                Real(span, type, RealFunctions.Power(x, y)),
            (Intrinsic.Atan2, [var a, var b]) when (RealOf(a), RealOf(b)) is ({ } y, { } x) =>
                Real(span, type, RealFunctions.Atan2(y, x)),
            ( >= Intrinsic.Sqrt and <= Intrinsic.Atan, [var a]) when RealOf(a) is { } value =>
                Real(span, type, Calculate(function, value)),
            ( >= Intrinsic.ShiftLeft and <= Intrinsic.RotateRight, [var a, var b])
                when IntegerOf(a) is { } bits && IntegerOf(b) is { } count =>
                Integer(span, type, Shift(function, (UInt128)bits, (long)count, type.Size * 8)),
            _ => null,
        };
        return folded ?? new BoundIntrinsic(span, type, function, arguments);
    }

    public static Int128 Calculate(BinaryOperator op, Int128 a, Int128 b) => op switch
    {
        BinaryOperator.Add => a + b,
        BinaryOperator.Subtract => a - b,
        BinaryOperator.Multiply => a * b,
        BinaryOperator.Divide => a / b,
        BinaryOperator.Modulo => b == 0 ? 0 : a % b,
        BinaryOperator.And or BinaryOperator.AndThen => a & b,
        BinaryOperator.Or or BinaryOperator.OrElse => a | b,
        _ => a ^ b,
    };

    public static bool Satisfies(BinaryOperator comparison, int order) => comparison switch
    {
        BinaryOperator.Equal => order == 0,
        BinaryOperator.NotEqual => order != 0,
        BinaryOperator.Less => order < 0,
        BinaryOperator.LessOrEqual => order <= 0,
        BinaryOperator.Greater => order > 0,
        _ => order >= 0,
    };

    // One operation on floats gives the same result when done on doubles and rounded.
    private static double Calculate(BinaryOperator op, double x, double y) => op switch
    {
        BinaryOperator.Add => x + y,
        BinaryOperator.Subtract => x - y,
        BinaryOperator.Multiply => x * y,
        _ => x / y,
    };

    private static double Calculate(Intrinsic function, double x) => function switch
    {
        Intrinsic.Sqrt => Math.Sqrt(x),
        Intrinsic.Truncate => Math.Truncate(x),
        Intrinsic.Ln => RealFunctions.Ln(x),
        Intrinsic.Log => RealFunctions.Log(x),
        Intrinsic.Exp => RealFunctions.Exp(x),
        Intrinsic.Sin => RealFunctions.Sin(x),
        Intrinsic.Cos => RealFunctions.Cos(x),
        Intrinsic.Tan => RealFunctions.Tan(x),
        Intrinsic.Asin => RealFunctions.Asin(x),
        Intrinsic.Acos => RealFunctions.Acos(x),
        _ => RealFunctions.Atan(x),
    };

    private static long Shift(Intrinsic function, UInt128 bits, long count, int width)
    {
        bits &= (UInt128.One << width) - 1;
        var turn = (int)(count % width);
        return (long)(function switch
        {
            Intrinsic.ShiftLeft => count >= width ? 0 : bits << turn,
            Intrinsic.ShiftRight => count >= width ? 0 : bits >> turn,
            Intrinsic.RotateLeft => (bits << turn) | (bits >> (width - turn)),
            _ => (bits >> turn) | (bits << (width - turn)),
        });
    }
}
