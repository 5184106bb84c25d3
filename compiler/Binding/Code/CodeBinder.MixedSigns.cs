using Takt.Compiler.Symbols;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Comparison, division and selection go by value, also where a signed integer meets a ULINT and no type holds both.
// Such values have 65 bits: the usual 64, and BoundExpression.Sign.
internal sealed partial class CodeBinder
{
    private static bool NeedSign(params BoundExpression[] values) => values.All(value => value.Type.IsInteger)
        && (values.Any(value => value.Sign is not null) || !(FitIn(ElementaryType.LInt, values)
            || values.All(value => !value.Type.IsSigned || (IsUntyped(value) && Fold.IntegerOf(value) >= 0))));

    private static bool FitIn(ElementaryType type, BoundExpression[] values) =>
        values.All(value => IsUntyped(value) ? Holds(type, value) : type.Holds(value.Type.Scalar!));

    /// <param name="value">One that has been evaluated, so that it may be read again.</param>
    private static BoundExpression IsNegative(BoundExpression value) => value switch
    {
        { Sign: { } sign } => sign,
        { Type.IsSigned: false } => Fold.Bool(value.Span, false),
        _ => Fold.Binary(
            value.Span, ElementaryType.LInt, BinaryOperator.Less, value, Fold.Zero(value.Span, ElementaryType.LInt)),
    };

    private static BoundExpression Logic(BinaryOperator op, BoundExpression left, BoundExpression right) =>
        Fold.Binary(left.Span, ElementaryType.Bool, op, left, right);

    private BoundExpression CompareAcrossSigns(
        SourceSpan span, BinaryOperator op, BoundExpression left, BoundExpression right)
    {
        List<BoundStatement> effects = [];
        left = Spill(left, effects);
        right = Spill(right, effects);
        var signsDiffer = Logic(BinaryOperator.Xor, IsNegative(left), IsNegative(right));
        var bySign = Logic(op, IsNegative(right), IsNegative(left));
        var byBits = Fold.Binary(span, ElementaryType.ULInt, op, left, right);
        return Fold.Sequence(span, effects, Fold.Conditional(span, ElementaryType.Bool, signsDiffer, bySign, byBits));
    }

    private BoundExpression DivideAcrossSigns(
        SourceSpan span, ElementaryType type, BinaryOperator op, BoundExpression left, BoundExpression right)
    {
        var ulint = ElementaryType.ULInt;
        List<BoundStatement> effects = [];
        left = Spill(left, effects);
        right = Spill(right, effects);
        var dividend = Fold.NegatedIf(IsNegative(left), left);
        var divisor = Fold.NegatedIf(IsNegative(right), right);
        var magnitude = Spill(Fold.Binary(span, ulint, op, dividend, divisor), effects);
        var isInverted = op == BinaryOperator.Divide
            ? Logic(BinaryOperator.Xor, IsNegative(left), IsNegative(right))
            : IsNegative(left);
        var isNotZero = Fold.Binary(span, ulint, BinaryOperator.NotEqual, magnitude, Fold.Zero(span, ulint));
        var sign = Spill(Logic(BinaryOperator.And, isInverted, isNotZero), effects);
        var bits = Spill(Fold.Conversion(Fold.NegatedIf(sign, magnitude), type), effects);
        return Fold.Sequence(span, effects, bits with { Sign = sign });
    }

    /// <summary>Evaluates only the value that is chosen.</summary>
    private BoundExpression ChooseAcrossSigns(
        SourceSpan span, BoundExpression condition, BoundExpression whenTrue, BoundExpression whenFalse)
    {
        var lint = ElementaryType.LInt;
        if (Fold.Conditional(span, lint, condition, whenTrue, whenFalse) is BoundLiteral known)
        {
            return Fold.Conversion(known, lint) with { Sign = IsNegative(known) };
        }

        var bits = Temporary(span, lint);
        var sign = Temporary(span, ElementaryType.Bool);
        var choice = new BoundIf(span, [new(condition, Take(whenTrue))], Take(whenFalse));
        return Fold.Sequence(span, [choice], bits with { Sign = sign });

        BoundBlock Take(BoundExpression value)
        {
            List<BoundStatement> effects = [];
            value = Spill(value, effects);
            effects.Add(new BoundAssignment(span, bits, Fold.Conversion(value, lint)));
            effects.Add(new BoundAssignment(span, sign, IsNegative(value)));
            return new(span, effects);
        }
    }

    private BoundExpression MagnitudeAcrossSigns(BoundExpression value)
    {
        List<BoundStatement> effects = [];
        value = Spill(value, effects);
        var bits = Spill(Fold.Conversion(Fold.NegatedIf(IsNegative(value), value), value.Type), effects);
        return Fold.Sequence(value.Span, effects, bits with { Sign = Fold.Bool(value.Span, false) });
    }

    /// <summary>For an index or a selector: the nearest LINT, if the value has a sign of its own.</summary>
    private BoundExpression Saturated(BoundExpression value)
    {
        if (value.Sign is not { } sign)
        {
            return value;
        }

        var (span, lint) = (value.Span, ElementaryType.LInt);
        List<BoundStatement> effects = [];
        var bits = Fold.Conversion(Spill(value, effects), lint);
        var limit = Fold.Conditional(
            span, lint, sign, Fold.Integer(span, lint, long.MinValue), Fold.Integer(span, lint, long.MaxValue));
        var isBeyond = Logic(BinaryOperator.Xor, sign, IsNegative(bits));
        return Fold.Sequence(span, effects, Fold.Conditional(span, lint, isBeyond, limit, bits));
    }

    private BoundExpression TextAcrossSigns(BoundExpression value)
    {
        var span = value.Span;
        List<BoundStatement> effects = [];
        value = Spill(value, effects);
        var digits = Fold.Call(span, ScalarText, Intrinsic.ToText, Fold.NegatedIf(IsNegative(value), value));
        var negative = Fold.Call(span, ScalarText, Intrinsic.Concat, Text(span, isWide: false, [(byte)'-']), digits);
        var text = new BoundConditional(span, ScalarText, IsNegative(value), negative, digits);
        return Fold.Sequence(span, effects, text);
    }
}
