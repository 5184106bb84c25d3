using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// The numeric, bit and selection functions.
internal sealed partial class CodeBinder
{
    private BoundExpression BindAbs(StandardCall call)
    {
        var value = BindValue(call.Arguments[0], call.Expected);
        var type = value.Type;
        if (!type.IsNumber)
        {
            return WrongType(value, call.Argument, "a number");
        }

        if (value.Sign is not null)
        {
            return MagnitudeAcrossSigns(value) with { ApparentType = value.ApparentType };
        }

        if (type.IsInteger && !type.IsSigned)
        {
            return value;
        }

        var work = type.IsReal ? type : TypeRules.Promoted(type);
        if (type.IsInteger && IsUntyped(value))
        {
            return Fold.Untyped(call.Span, Int128.Abs(Fold.IntegerOf(value)!.Value));
        }

        return Fold.Call(call.Span, work, Intrinsic.Abs, Fold.Conversion(value, work)) with
        {
            ApparentType = Apparent(value),
            IsPromoted = value.IsPromoted,
            IsWidened = value.IsWidened,
        };
    }

    private BoundExpression BindMath(StandardCall call, Intrinsic function) => CallMath(
        call.Span, function, call.Argument, [.. call.Arguments.Select(argument => BindValue(argument, call.Expected))],
        call.Expected);

    private BoundExpression BindExpt(StandardCall call)
    {
        var (left, right) = BindOperands(call.Arguments[0], call.Arguments[1], null, call.Expected);
        return Power(call.Span, left, right, call.Expected);
    }

    private BoundExpression CallMath(
        SourceSpan span, Intrinsic function, string what, BoundExpression[] arguments, TypeSymbol? expected)
    {
        if (arguments.Where(argument => !argument.Type.IsNumber).Select(wrong => WrongType(wrong, what, "a number"))
            .ToList() is [var error, ..])
        {
            return error;
        }

        return AsReal(arguments, expected, type =>
        {
            var work = function == Intrinsic.Sqrt ? type : ElementaryType.LReal;
            var operands = arguments.Select(argument => Fold.Conversion(Fold.Conversion(argument, type), work));
            return Fold.Conversion(Fold.Call(span, work, function, [.. operands]), type);
        });
    }

#pragma warning disable CA1859 // The analyzer overlooks the result of a `with`.
    private BoundExpression BindTrunc(StandardCall call, TypeSymbol? source, TypeSymbol? target)
#pragma warning restore CA1859
    {
        var value = source is null ? BindValue(call.Arguments[0]) : BindAs(call.Arguments[0], source);
        if (!value.Type.IsNumber)
        {
            return WrongType(value, call.Argument, "a number");
        }

        var whole = value.Type.IsReal ? Fold.Call(call.Span, value.Type, Intrinsic.Truncate, value) : value;
        if (target is not null)
        {
            return Fold.Conversion(whole, target) with { ApparentType = target };
        }

        // Plain TRUNC is signed, and holds every value of its surroundings.
        var wanted = call.Expected is { IsInteger: true } expected ? expected.Scalar : null;
        var result = wanted switch
        {
            { Size: sizeof(long), IsSigned: false } => TruncateAcrossSigns(whole),
            { Size: sizeof(long) } => Fold.Conversion(whole, ElementaryType.LInt),
            { Size: sizeof(int), IsSigned: false } =>
                Fold.Conversion(whole, ElementaryType.LInt) with { IsWidened = true },
            _ => Fold.Conversion(whole, ElementaryType.DInt),
        };
        return result with { ApparentType = wanted };
    }

    private BoundExpression TruncateAcrossSigns(BoundExpression whole)
    {
        var span = whole.Span;
        List<BoundStatement> effects = [];
        whole = Spill(whole, effects);
        var isBelowZero = Compare(span, BinaryOperator.Less, whole, Fold.Untyped(span, 0))!;
        var sign = Spill(isBelowZero, effects);
        var bits = Spill(Fold.Conversion(Fold.Conversion(whole, ElementaryType.ULInt), ElementaryType.LInt), effects);
        return Fold.Sequence(span, effects, bits with { Sign = sign });
    }

    private BoundExpression BindShift(StandardCall call, Intrinsic function)
    {
        var value = AtOwnWidth(BindValue(call.Arguments[0], call.Expected));
        var count = Promote(BindValue(call.Arguments[1]), $"The count of {call.Name}");
        if (!value.Type.IsInteger || count.Type.IsError)
        {
            return value.Type.IsInteger ? count : WrongType(value, call.Argument, "an integer or a bit string");
        }

        var (span, isRotation) = (call.Span, function >= Intrinsic.RotateLeft);
        var apparent = value.ApparentType;
        if (IsUntyped(value))
        {
            // An untyped number is rotated at the width of its surroundings, and shifted in 32 bits or more.
            value = Adapt(value, isRotation || call.Expected?.Size >= sizeof(int) ? call.Expected : null);
            value = IsUntyped(value) ? Adapt(value, ElementaryType.DWord) : value;
            apparent = call.Expected is { IsInteger: true } ? call.Expected.Scalar : ElementaryType.Byte;
        }

        if (count.Type.Size == sizeof(long) && !isRotation)
        {
            var ulint = ElementaryType.ULInt;
            count = Fold.Call(span, ulint, Intrinsic.Min, Fold.Conversion(count, ulint), Fold.Integer(span, ulint, 64));
        }

        var type = value.Type.Scalar!;
        return Fold.Call(
            span, type, function, Fold.Conversion(value, type), Fold.Conversion(count, ElementaryType.UDInt)) with
        {
            ApparentType = apparent,
            IsPromoted = value.IsPromoted,
        };
    }

    private BoundExpression BindOperatorCall(StandardCall call, BinaryOperator op)
    {
        var operands = BindOperands(call.Arguments, op, call.Expected);
        var (left, rest) = (operands[0], operands[1..]);
        if (op < BinaryOperator.Equal || rest.Length == 1)
        {
            return rest.Aggregate(left, (result, next) => Operate(call.Span, op, result, next, call.Expected));
        }

        // GT(a, b, c) is a > b AND b > c.
        List<BoundStatement> effects = [];
        List<BoundExpression> values = [.. rest.Prepend(left).Select(value => Spill(value, effects))];
        return Fold.Sequence(
            call.Span, effects, values.Zip(values.Skip(1), (a, b) => Operate(call.Span, op, a, b, null))
            .Aggregate((all, next) => Operate(call.Span, BinaryOperator.And, all, next, null)));
    }

    private BoundExpression BindSel(StandardCall call)
    {
        var condition = BindAs(call.Arguments[0], ElementaryType.Bool);
        return Choose(call, call.Arguments[1..],
            (type, values) => Either(call.Span, type, condition, values[1], values[0]));
    }

    private BoundExpression Either(
        SourceSpan span, TypeSymbol type, BoundExpression condition, BoundExpression whenTrue,
        BoundExpression whenFalse) =>
        KeepTheirSigns(type, whenTrue, whenFalse)
            ? ChooseAcrossSigns(span, condition, whenTrue, whenFalse)
            : Fold.Conditional(span, type, condition, whenTrue, whenFalse);

    // Choose has left the integers as they are if no type holds them all.
    private static bool KeepTheirSigns(TypeSymbol type, params BoundExpression[] values) =>
        type.IsInteger && values.Any(value => value.Type != type || value.Sign is not null);

    // As in CODESYS, a selector out of range gives the last input.
    private BoundExpression BindMux(StandardCall call)
    {
        var span = call.Span;
        List<BoundStatement> effects = [];
        var selector = Spill(BindIntegerValue(call.Arguments[0], "The selector of MUX"), effects);
        return Fold.Sequence(span, effects, Choose(call, call.Arguments[1..], (type, values) =>
            values.Index().SkipLast(1).Reverse().Aggregate(values[^1], (others, choice) => Either(
                span, type, Operate(span, BinaryOperator.Equal, selector, Fold.Untyped(span, choice.Index), null),
                choice.Item, others))));
    }

    private BoundExpression BindExtreme(StandardCall call, Func<int, Intrinsic> functionAt) =>
        Choose(call, call.Arguments, (type, values) => type.Scalar is null && !type.IsString
            ? WrongType(values[0], call.Argument, "a number, a time or a string")
            : values.Index().Skip(1).Aggregate(
                values[0], (best, next) => Extreme(call.Span, type, functionAt(next.Index), best, next.Item)));

    private BoundExpression Extreme(
        SourceSpan span, TypeSymbol type, Intrinsic function, BoundExpression a, BoundExpression b)
    {
        if (!type.IsString && !KeepTheirSigns(type, a, b))
        {
            return Fold.Call(span, type, function, a, b);
        }

        List<BoundStatement> effects = [];
        (a, b) = (Spill(a, effects), Spill(b, effects));
        var takesSecond = Compare(
            span, function == Intrinsic.Min ? BinaryOperator.Less : BinaryOperator.Greater, b, a)!;
        return Fold.Sequence(span, effects, Either(span, type, takesSecond, b, a));
    }

    // Brings the candidates of a selection to one type.
    private BoundExpression Choose(
        StandardCall call, ExpressionSyntax[] candidates, Func<TypeSymbol, BoundExpression[], BoundExpression> choose)
    {
        var values = BindTogether(candidates, Meeting.Selection, call.Expected);
        if (values.Any(value => value.Type.IsError))
        {
            return new BoundError(call.Span);
        }

        var isTruth = call.Expected is { IsBool: true } && values.All(IsTruthValue);
        if ((isTruth ? ElementaryType.Bool : CommonType(values, call.Expected)) is not { } type)
        {
            Diagnostics.NoCommonType(call.Span, call.Name, values.Select(Describe).Distinct());
            return new BoundError(call.Span);
        }

        var result = !isTruth && NeedSign(values)
            ? choose(ElementaryType.LInt, values)
            : choose(type, [.. values.Select(value => Meet(value, type))]);
        if (result is BoundLiteral literal && type.IsNumber && values.All(IsUntyped))
        {
            return Fold.ValueOf(literal) is { } number
                ? Fold.Untyped(call.Span, number)
                : literal with { IsUntyped = true };
        }

        var seen = values.Where(value => !IsUntyped(value) && value.Type.IsReal == type.IsReal).Select(Apparent);
        return type is not ElementaryType { IsNumber: true } ? result : result with
        {
            ApparentType = seen.Select(each => each.Scalar!)
                .DefaultIfEmpty(ApparentOfUntyped(type, values))
                .Aggregate(TypeRules.Wider),
            IsPromoted = result.Sign is null && !values.Any(CountsAsSigned),
            IsWidened = type.IsInteger && AreWidened(values),
        };
    }

    private static ElementaryType ApparentOfUntyped(TypeSymbol type, BoundExpression[] values) => type switch
    {
        { IsReal: true } => ElementaryType.Real,
        { Size: sizeof(long) } when FitIn(ElementaryType.UDInt, values) => ElementaryType.UDInt,
        _ => type.Scalar!,
    };
}
