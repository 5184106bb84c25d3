using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Arithmetic and logic: which type each operation is done in.
internal sealed partial class CodeBinder
{
    private BoundExpression BindUnary(UnaryExpression syntax, TypeSymbol? expected)
    {
        var (span, operand) = (syntax.Span, BindValue(syntax.Operand, expected));
        var type = operand.Type;
        if (syntax.Operator == Syntax.UnaryOperator.Not)
        {
            return Invert(span, operand, expected);
        }

        if (!type.IsNumber && type.Kind != TypeKind.Duration)
        {
            return WrongType(operand, "What follows a sign", "a number");
        }

        if (syntax.Operator == Syntax.UnaryOperator.Plus)
        {
            return operand;
        }

        if (IsUntyped(operand))
        {
            return Fold.IntegerOf(operand) is { } value
                ? Exact(span, -value)
                : Fold.Real(span, type, -Fold.RealOf(operand)!.Value) with { IsUntyped = true };
        }

        var work = type.IsInteger ? ElementaryType.Integer(Math.Max(type.Size, sizeof(int)), isSigned: true) : type;
        var apparent = type.IsInteger
            ? ElementaryType.Integer(Apparent(operand).Size, isSigned: true)
            : Apparent(operand);
        var negated = Fold.Unary(span, UnaryOperator.Negate, Fold.Conversion(operand, work));
        return negated with { ApparentType = apparent, IsWidened = operand.IsWidened };
    }

    private BoundExpression Invert(SourceSpan span, BoundExpression operand, TypeSymbol? expected)
    {
        if (!operand.Type.IsInteger && !operand.Type.IsBool)
        {
            return WrongType(operand, "The operand of NOT", "a BOOL or an integer");
        }

        operand = expected is { IsBool: true } && IsUntyped(operand)
            ? Coerce(operand, expected)
            : Adapt(AtOwnWidth(operand), expected);
        return operand.Type.IsError ? operand
            : Fold.Unary(span, UnaryOperator.Not, Fold.Conversion(operand, operand.Type.Scalar!)) with
            {
                ApparentType = operand.ApparentType,
                IsPromoted = operand.IsPromoted,
            };
    }

    private static BoundExpression AtOwnWidth(BoundExpression value) => value.IsWidened
        ? Fold.Conversion(value, ElementaryType.DInt) with { ApparentType = value.ApparentType }
        : value;

    // An untyped integer takes the type of its partner, if that holds it.
    private static BoundExpression Adapt(BoundExpression value, TypeSymbol? partner) =>
        IsUntyped(value) && partner is { IsInteger: true } && Fold.IntegerOf(value) is { } number
            && partner.Scalar!.Holds(number)
            ? Fold.Conversion(value, partner.Scalar)
            : value;

    private BoundExpression BindBinary(BinaryExpression syntax, TypeSymbol? expected)
    {
        var op = Translate(syntax.Operator);
        var (left, right) = BindOperands(syntax.Left, syntax.Right, op, expected);
        return op is null
            ? Power(syntax.Span, left, right, expected)
            : Operate(syntax.Span, op.Value, left, right, expected);
    }

    private bool IsBareMember(ExpressionSyntax syntax) =>
        syntax is NameExpression name && EnumsWith(name.Name, scope) is not null;

    private static BinaryOperator? Translate(Syntax.BinaryOperator op) => op switch
    {
        Syntax.BinaryOperator.Multiply => BinaryOperator.Multiply,
        Syntax.BinaryOperator.Divide => BinaryOperator.Divide,
        Syntax.BinaryOperator.Modulo => BinaryOperator.Modulo,
        Syntax.BinaryOperator.Add => BinaryOperator.Add,
        Syntax.BinaryOperator.Subtract => BinaryOperator.Subtract,
        Syntax.BinaryOperator.Less => BinaryOperator.Less,
        Syntax.BinaryOperator.LessOrEqual => BinaryOperator.LessOrEqual,
        Syntax.BinaryOperator.Greater => BinaryOperator.Greater,
        Syntax.BinaryOperator.GreaterOrEqual => BinaryOperator.GreaterOrEqual,
        Syntax.BinaryOperator.Equal => BinaryOperator.Equal,
        Syntax.BinaryOperator.NotEqual => BinaryOperator.NotEqual,
        Syntax.BinaryOperator.And => BinaryOperator.And,
        Syntax.BinaryOperator.AndThen => BinaryOperator.AndThen,
        Syntax.BinaryOperator.Xor => BinaryOperator.Xor,
        Syntax.BinaryOperator.Or => BinaryOperator.Or,
        Syntax.BinaryOperator.OrElse => BinaryOperator.OrElse,
        _ => null,
    };

    private BoundExpression Operate(
        SourceSpan span, BinaryOperator op, BoundExpression left, BoundExpression right, TypeSymbol? expected)
    {
        if (left.Type.IsError || right.Type.IsError)
        {
            return new BoundError(span);
        }

        if (op == BinaryOperator.Divide && !left.Type.IsReal && Fold.IntegerOf(right) == 0
            && (IsUntyped(right) || context != BindingContext.Routine))
        {
            return Error(span, Diagnostics.DivisionByZero);
        }

        var result = op >= BinaryOperator.Equal ? Compare(span, op, left, right)
            : op >= BinaryOperator.And ? Combine(span, op, left, right)
            : left.Type.IsInteger && right.Type.IsInteger ? CalculateIntegers(span, op, left, right)
            : left.Type.IsNumber && right.Type.IsNumber ? CalculateReals(span, op, left, right, expected)
            : left.Type is PointerType || right.Type is PointerType ? CalculatePointers(span, op, left, right)
            : CalculateTimes(span, op, left, right);
        if (result is null)
        {
            Diagnostics.BadOperands(span, op, Describe(left), Describe(right), Advice(op, left.Type, right.Type));
        }

        return result ?? new BoundError(span);
    }

    private static string Advice(BinaryOperator op, TypeSymbol left, TypeSymbol right) => op switch
    {
        BinaryOperator.Add when left.IsString => " Join strings with CONCAT().",
        BinaryOperator.Modulo when left.IsReal || right.IsReal => " MOD takes integers.",
        >= BinaryOperator.And and <= BinaryOperator.OrElse when left.IsBool != right.IsBool =>
            " Comparisons bind more tightly than AND and OR, so check the brackets.",
        _ when left.IsTemporal != right.IsTemporal => " Write a duration as T#500ms, or convert one side.",
        _ when left.IsBool != right.IsBool => " Convert the BOOL with TO_INT().",
        _ => "",
    };

    private static BoundExpression? Combine(
        SourceSpan span, BinaryOperator op, BoundExpression left, BoundExpression right)
    {
        if (left.Type.IsBool || right.Type.IsBool)
        {
            return IsTruthValue(left) && IsTruthValue(right)
                ? Fold.Binary(span, ElementaryType.Bool, op, left, right)
                : null;
        }

        if (!IsBits(left) || !IsBits(right) || op >= BinaryOperator.AndThen)
        {
            return null;
        }

        if (IsUntyped(left) && IsUntyped(right))
        {
            return Fold.Untyped(span, Fold.Calculate(op, Fold.IntegerOf(left)!.Value, Fold.IntegerOf(right)!.Value));
        }

        var mask = op == BinaryOperator.And ? Fold.IntegerOf(right) ?? Fold.IntegerOf(left) : null;
        var isByte = mask >= 0 && mask <= byte.MaxValue;
        var isPromoted = isByte || !(CountsAsSigned(left) || CountsAsSigned(right));
        var isWidened = AreWidened(left, right);
        (left, right) = (AdaptMask(left, right), AdaptMask(right, left));
        var (a, b) = (left.Type.Scalar!, right.Type.Scalar!);
        var type = a.Size > b.Size || (a.Size == b.Size && !a.IsSigned) ? a : b;
        var apparent = isByte
            ? ElementaryType.Byte
            : TypeRules.Wider(Apparent(left).Scalar!, Apparent(right).Scalar!);
        return Fold.Binary(span, type, op, left, right) with
        {
            ApparentType = apparent.Size < type.Size ? apparent : null,
            IsPromoted = isPromoted,
            IsWidened = isWidened,
        };

        static bool IsBits(BoundExpression value) => value.Type.IsInteger || value.Type is PointerType;

        static BoundExpression AdaptMask(BoundExpression value, BoundExpression partner) =>
            Apparent(partner).Size < partner.Type.Size && Adapt(value, Apparent(partner)) is var adapted
                && !IsUntyped(adapted)
                ? adapted
                : Adapt(value, partner.Type);
    }

    private static bool IsTruthValue(BoundExpression value) =>
        value.Type.IsBool || (IsUntyped(value) && Fold.IntegerOf(value) is { } number && number >= 0 && number <= 1);

    private static BoundExpression? CalculateReals(
        SourceSpan span, BinaryOperator op, BoundExpression left, BoundExpression right, TypeSymbol? expected) =>
        op == BinaryOperator.Modulo
            ? null
            : AsReal([left, right], expected, type => Fold.Binary(span, type, op, left, right));

    /// <summary>
    /// Does an operation in the widest real type among the operands. Untyped numbers and integers have no say: where
    /// there are only those, the surroundings decide, and the result fits a REAL without a warning.
    /// </summary>
    private static BoundExpression AsReal(
        BoundExpression[] operands, TypeSymbol? expected, Func<ElementaryType, BoundExpression> operate)
    {
        var reals = operands.Where(operand => operand.Type.IsReal && !IsUntyped(operand)).ToList();
        var areUntyped = operands.All(IsUntyped);
        var isSingle = reals.Count > 0
            ? reals.TrueForAll(real => real.Type == ElementaryType.Real)
            : expected == ElementaryType.Real && !areUntyped;
        var result = operate(isSingle ? ElementaryType.Real : ElementaryType.LReal);
        return areUntyped && result is BoundLiteral literal ? literal with { IsUntyped = true }
            : reals.TrueForAll(real => Apparent(real) == ElementaryType.Real)
                ? result with { ApparentType = ElementaryType.Real }
            : result;
    }

    private BoundExpression Power(SourceSpan span, BoundExpression left, BoundExpression right, TypeSymbol? expected)
    {
        var power = CallMath(span, Intrinsic.Power, "An operand of a power", [left, right], expected);
        var isWanted = expected is { IsInteger: true } || (expected is null && context == BindingContext.Constant);
        return isWanted && left.Type.IsInteger && right.Type.IsInteger && Fold.RealOf(power) is { } value
            && double.IsInteger(value) && Math.Abs(value) < ulong.MaxValue
            ? Fold.Untyped(span, (Int128)value)
            : power;
    }

    // Pointers count in bytes, as in CODESYS.
    private static BoundExpression? CalculatePointers(
        SourceSpan span, BinaryOperator op, BoundExpression left, BoundExpression right)
    {
        var type = (left.Type, op, right.Type) switch
        {
            (PointerType, BinaryOperator.Add or BinaryOperator.Subtract, { IsInteger: true }) => left.Type,
            ({ IsInteger: true }, BinaryOperator.Add, PointerType) => right.Type,
            (PointerType or { IsInteger: true }, _, PointerType or { IsInteger: true }) => ElementaryType.DWord,
            _ => null,
        };
        return type is null ? null : Fold.Conversion(Fold.Binary(span, ElementaryType.UDInt, op, left, right), type);
    }

    private BoundExpression? CalculateTimes(
        SourceSpan span, BinaryOperator op, BoundExpression left, BoundExpression right)
    {
        var (a, b) = (left.Type, right.Type);
        var scales = op is BinaryOperator.Multiply or BinaryOperator.Divide;
        if ((scales && a.Kind == TypeKind.Duration && b.IsNumber)
            || (op == BinaryOperator.Multiply && a.IsNumber && b.Kind == TypeKind.Duration))
        {
            var (time, factor) = a.IsNumber ? (b, a) : (a, b);
            var work = factor.IsReal ? ElementaryType.LReal : ElementaryType.LInt;
            return Fold.Conversion(Fold.Binary(span, work, op, left, right), time);
        }

        if (!a.IsTemporal || !b.IsTemporal)
        {
            return null;
        }

        var isLong = a.Size == 8 || b.Size == 8;
        var (first, second) = (TypeRules.Temporal(a.Kind, isLong), TypeRules.Temporal(b.Kind, isLong));
        var duration = TypeRules.Temporal(TypeKind.Duration, isLong);
        var count = ElementaryType.Integer(first.Size, first.IsSigned);
        (left, right) = (Cast(left, first), Cast(right, second));
        return (first == duration, op, second == duration) switch
        {
            (true, BinaryOperator.Divide, true) => Fold.Binary(span, count, op, left, right),
            (true, BinaryOperator.Modulo, true) or (_, BinaryOperator.Add or BinaryOperator.Subtract, true) =>
                Fold.Conversion(Fold.Binary(span, count, op, left, Cast(right, first)), first),
            (true, BinaryOperator.Add, false) =>
                Fold.Conversion(Fold.Binary(span, count, op, Cast(left, second), right), second),
            (false, BinaryOperator.Subtract, false) when first == second =>
                Cast(Fold.Conversion(Fold.Binary(span, count, op, left, right), first), duration),
            _ => null,
        };
    }
}
