using System.Diagnostics;
using Takt.Compiler.Binding;
using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Lowering;

// Scalar expressions. Their checks and calls become statements ahead of the value that is returned.
internal sealed partial class RoutineLowerer
{
    private Value ValueOf(BoundExpression expression)
    {
        var type = expression.Type;
        switch (expression)
        {
            case BoundLiteral { Value: IntegerValue integer }:
                return Build.Number(type.RegisterKind(), integer.Value);
            case BoundLiteral { Value: RealValue real }:
                return Build.Real(type.RegisterKind(), real.Value);
            case BoundVariable or BoundMember or BoundElement or BoundDereference or BoundView:
                return Read(PlaceOf(expression), type);
            case BoundBit bit:
                var shifted = Build.Binary(BinaryOp.ShiftRightUnsigned, ValueOf(bit.Operand), Build.Int(bit.Bit));
                return Build.Binary(BinaryOp.And, Build.Convert(shifted, Kind.Int32), 1);
            case BoundAddress address:
                return PointerTo(address.Place);
            case BoundConversion conversion:
                return ShortcutToSingle(conversion)
                    ?? Representation.Convert(ValueOf(conversion.Operand), conversion.Operand.Type, type);
            case BoundRangeCheck check:
                return RangeChecked(check);
            case BoundUnary { Operator: UnaryOperator.Not } not when type.IsBool:
                return Build.Not(ValueOf(not.Operand));
            case BoundUnary unary:
                var op = unary.Operator == UnaryOperator.Not ? UnaryOp.Complement : UnaryOp.Negate;
                return Build.Narrow(Build.Unary(type.RegisterKind(), op, ValueOf(unary.Operand)), type.Cell());
            case BoundBinary { Operator: BinaryOperator.AndThen } both:
                return Choose(ValueOf(both.Left), () => ValueOf(both.Right), () => Build.False);
            case BoundBinary { Operator: BinaryOperator.OrElse } either:
                return Choose(ValueOf(either.Left), () => Build.True, () => ValueOf(either.Right));
            case BoundBinary
            {
                Operator: BinaryOperator.Equal or BinaryOperator.NotEqual,
                Left: BoundIntrinsic { Function: Intrinsic.Compare } strings,
                Right: BoundLiteral { Value: IntegerValue { Value: 0 } },
            } equality:
                var test = equality.Operator == BinaryOperator.Equal ? BinaryOp.Equal : BinaryOp.NotEqual;
                return Build.Binary(test, DifferenceOf(strings), 0);
            case BoundBinary binary:
                return ValueOf(binary);
            case BoundConditional choice:
                return Choose(
                    ValueOf(choice.Condition), () => ValueOf(choice.WhenTrue), () => ValueOf(choice.WhenFalse));
            case BoundIntrinsic intrinsic:
                return ValueOf(intrinsic);
            case BoundCall call:
                return LowerCall(call, null)!;
            case BoundSequence sequence:
                LowerEffects(sequence);
                return ValueOf(sequence.Value);
            default:
                throw new UnreachableException(expression.GetType().Name);
        }
    }

    private Value ValueOf(BoundBinary binary)
    {
        var operands = Operands([binary.Left, binary.Right]);
        var (left, right) = (operands[0], operands[1]);
        if (binary.Operator == BinaryOperator.Divide && !right.IsReal)
        {
            right = Snapshot(right);
            FaultIf(
                Build.Binary(BinaryOp.Equal, right, 0),
                FaultKind.DivisionByZero,
                binary.Span,
                () => $"Division by zero: {binary.Right.Span.Quoted()} is 0.");
        }

        var op = binary.Operator switch
        {
            BinaryOperator.Add => BinaryOp.Add,
            BinaryOperator.Subtract => BinaryOp.Subtract,
            BinaryOperator.Multiply => BinaryOp.Multiply,
            BinaryOperator.Divide => BinaryOp.Divide,
            BinaryOperator.Modulo => BinaryOp.Remainder,
            BinaryOperator.And => BinaryOp.And,
            BinaryOperator.Or => BinaryOp.Or,
            BinaryOperator.Xor => BinaryOp.Xor,
            BinaryOperator.Equal => BinaryOp.Equal,
            BinaryOperator.NotEqual => BinaryOp.NotEqual,
            BinaryOperator.Less => BinaryOp.Less,
            BinaryOperator.LessOrEqual => BinaryOp.LessOrEqual,
            BinaryOperator.Greater => BinaryOp.Greater,
            _ => BinaryOp.GreaterOrEqual,
        };
        return Build.Binary(op.For(binary.Left.Type), left, right);
    }

    /// <summary>Evaluates from left to right: an operand is kept aside when a later one may change it.</summary>
    private Value[] Operands(IReadOnlyList<BoundExpression> operands)
    {
        var values = new Value[operands.Count];
        for (var i = 0; i < values.Length; i++)
        {
            var (operand, isAtRisk) = (operands[i], operands.Skip(i + 1).Any(HasEffects));
            values[i] = isAtRisk ? Snapshot(ValueOf(operand)) : ValueOf(operand);
        }

        return values;
    }

    private static bool HasEffects(BoundExpression expression) => expression switch
    {
        BoundLiteral or BoundVariable or BoundThis => false,
        BoundMember member => HasEffects(member.Instance),
        BoundElement element => HasEffects(element.Array) || element.Indices.Any(HasEffects),
        BoundDereference dereference => HasEffects(dereference.Pointer),
        BoundView view => HasEffects(view.Place),
        BoundBit bit => HasEffects(bit.Operand),
        BoundAddress address => HasEffects(address.Place),
        BoundConversion conversion => HasEffects(conversion.Operand),
        BoundUnary unary => HasEffects(unary.Operand),
        BoundBinary binary => HasEffects(binary.Right) || HasEffects(binary.Left),
        BoundIntrinsic intrinsic => intrinsic.Arguments.Any(HasEffects),
        _ => true,
    };

    private Local Choose(Value condition, Func<Value> whenTrue, Func<Value> whenFalse)
    {
        Local? result = null;
        Add(new If(condition, Nested(() => Yield(whenTrue())), Nested(() => Yield(whenFalse()))));
        return result!;

        void Yield(Value value) => Add(new Assign(result ??= new Local(value.Kind, "chosen"), value));
    }

    private Value RangeChecked(BoundRangeCheck check)
    {
        var operands = Operands([check.Value, check.Low, check.High]);
        var (value, low, high) = (Snapshot(operands[0]), operands[1], operands[2]);
        var bounds = (low, high) is (Constant first, Constant last) ? $"{first.Bits}..{last.Bits}" : null;
        FaultIf(
            Build.Binary(
                BinaryOp.Or, Build.Binary(BinaryOp.Less, value, low), Build.Binary(BinaryOp.Greater, value, high)),
            check.Fault,
            check.Span,
            () => check.Fault == FaultKind.IndexOutOfRange
                ? $"The index {{value}} in {check.Span.Quoted()} is outside the bounds {bounds ?? "of the array"}."
                : $"The value {{value}} of {check.Span.Quoted()} is outside the range {bounds ?? "of its type"}.",
            value.Widened(check.Type));
        return value;
    }

    // What these reserve in the frame may be part of the sequence's value, so it is not given back.
    private void LowerEffects(BoundSequence sequence)
    {
        foreach (var effect in sequence.Effects)
        {
            LowerConstruct(effect);
        }
    }
}
