using Takt.Compiler.Symbols;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// The width and the signedness in which two integers are added, subtracted, multiplied or divided.
internal sealed partial class CodeBinder
{
#pragma warning disable CA1859 // The analyzer overlooks the result of a `with`.
    private BoundExpression CalculateIntegers(
        SourceSpan span, BinaryOperator op, BoundExpression left, BoundExpression right)
#pragma warning restore CA1859
    {
        if (IsUntyped(left) && IsUntyped(right))
        {
            return Exact(span, Fold.Calculate(op, Fold.IntegerOf(left)!.Value, Fold.IntegerOf(right)!.Value));
        }

        var (a, b) = (OperandType(left, right), OperandType(right, left));
        var size = Math.Max(sizeof(int), Math.Max(a.Size, b.Size));
        var isUnsigned = (a.Size == size && !a.IsSigned) || (b.Size == size && !b.IsSigned);
        var hasSigned = CountsAsSigned(left) || CountsAsSigned(right);
        var type = ElementaryType.Integer(size, isSigned: hasSigned || !isUnsigned);
        var apparent = TypeRules.Wider(SeenType(left, right), SeenType(right, left));
        var goesByValue = op is BinaryOperator.Divide or BinaryOperator.Modulo
            && ((isUnsigned && (a.IsSigned || b.IsSigned)) || left.Sign is not null || right.Sign is not null);
        if (!goesByValue)
        {
            return Fold.Binary(span, type, op, left, right) with
            {
                ApparentType = apparent,
                IsPromoted = !hasSigned,
                IsWidened = AreWidened(left, right),
            };
        }

        if (size == sizeof(long))
        {
            return DivideAcrossSigns(span, type, op, left, right) with { ApparentType = apparent };
        }

        var exact = Fold.Binary(span, ElementaryType.LInt, op, left, right);
        return exact with { ApparentType = apparent, IsWidened = true };
    }

    private BoundLiteral Exact(SourceSpan span, Int128 value)
    {
        var literal = Fold.Untyped(span, value);
        if (Fold.IntegerOf(literal) is { } kept && kept != value)
        {
            Diagnostics.ConstantTruncated(span, value, literal.Type, kept);
        }

        return literal;
    }

    private static bool AreWidened(params BoundExpression[] operands) => operands.Any(operand => operand.IsWidened)
        && operands.All(operand => operand.IsWidened || operand.Type.Size < sizeof(long));

    private static bool CountsAsSigned(BoundExpression value) =>
        IsUntyped(value) ? Fold.IntegerOf(value) < 0 : value.Type.IsSigned && !value.IsPromoted;

    // A constant that is not negative goes with its partner's sign, so that `u / N` stays unsigned.
    private static ElementaryType OperandType(BoundExpression value, BoundExpression partner)
    {
        if (!IsUntyped(value))
        {
            return value.Type.Scalar!;
        }

        if (Holds(partner.Type.Scalar!, value))
        {
            return partner.Type.Scalar!;
        }

        return partner.Type.IsSigned && value.Type == ElementaryType.UDInt ? ElementaryType.LInt : value.Type.Scalar!;
    }

    private static ElementaryType SeenType(BoundExpression value, BoundExpression partner)
    {
        if (!IsUntyped(value))
        {
            return Apparent(value).Scalar!;
        }

        return Fold.IntegerOf(value) < 0
            ? ElementaryType.Integer(Apparent(partner).Size, isSigned: true)
            : Apparent(partner).Scalar!;
    }
}
