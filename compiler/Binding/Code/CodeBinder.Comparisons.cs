using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Comparisons, and the type in which values of different types meet.
internal sealed partial class CodeBinder
{
    private BoundExpression? Compare(SourceSpan span, BinaryOperator op, BoundExpression left, BoundExpression right)
    {
        if (Apparent(left) is EnumType a && Apparent(right) is EnumType b && a != b)
        {
            Diagnostics.EnumsMixed(span, b, a);
        }

        var type = CommonType([left, right], null);
        if (type is StringType text)
        {
            var order = Fold.Call(span, ElementaryType.DInt, Intrinsic.Compare, Cast(left, text), Cast(right, text));
            return Fold.Binary(span, ElementaryType.DInt, op, order, Fold.Zero(span, ElementaryType.DInt));
        }

        if (type?.Scalar is not { } scalar || (type is InterfaceType && op > BinaryOperator.NotEqual))
        {
            return null;
        }

        return NeedSign(left, right)
            ? CompareAcrossSigns(span, op, left, right)
            : Fold.Binary(span, scalar, op, Meet(left, type), Meet(right, type));
    }

    private static bool Holds(ElementaryType type, BoundExpression value) =>
        Fold.IntegerOf(value) is { } number ? type.Holds(number) : type.Holds(value.Type.Scalar!);

    /// <summary>Converts a value to the type that <see cref="CommonType"/> found.</summary>
    private BoundExpression Meet(BoundExpression value, TypeSymbol type) =>
        value.Type is BlockType ? Coerce(value, type) : type.Scalar is null && !type.IsString
            ? value
            : Cast(value, type);

    /// <summary>A type that holds all the values, or null if they do not go together.</summary>
    private TypeSymbol? CommonType(BoundExpression[] values, TypeSymbol? expected)
    {
        var first = values[0].Type;
        if (values.All(value => value.Type.IsInteger))
        {
            if (values.All(value => value.Type == first && !IsUntyped(value)))
            {
                return first;
            }

            var typed = values.Where(value => !IsUntyped(value)).Select(value => value.Type.Scalar!)
                .DefaultIfEmpty(expected is { IsInteger: true } ? expected.Scalar! : ElementaryType.DInt)
                .Aggregate(TypeRules.Holding);
            var common = values.Aggregate(
                typed, (type, value) => Holds(type, value) ? type : TypeRules.Holding(type, value.Type.Scalar!));
            return FitIn(common, values) || NeedSign(values) ? common : ElementaryType.ULInt;
        }

        if (values.All(value => value.Type.IsNumber))
        {
            return AsReal(values, expected, type => new BoundConversion(values[0].Span, type, values[0])).Type;
        }

        if (values.All(IsTruthValue))
        {
            return ElementaryType.Bool;
        }

        if (values.All(value => value.Type.IsTemporal && value.Type.Kind == first.Kind))
        {
            return values.MaxBy(value => value.Type.Size)!.Type;
        }

        if (values.All(value => value.Type.IsString || value.Type.Kind == TypeKind.Character))
        {
            var isWide = values.Any(value => value.Type.Alignment == 2);
            return values.Any(value => value.Type.IsString)
                ? new StringType(isWide, values.Max(value => (value.Type as StringType)?.Capacity ?? 1))
                : isWide ? ElementaryType.WChar : ElementaryType.Char;
        }

        if (values.Select(value => value.Type).Append(expected).OfType<InterfaceType>()
            .FirstOrDefault() is { } contract)
        {
            return values.All(value => value.Type is InterfaceType || Fold.IntegerOf(value) == 0
                || (value.Type is BlockType && IsA(value.Type, contract))) ? contract : null;
        }

        return values.All(value => value.Type is PointerType or { IsInteger: true })
            ? values.First(value => value.Type is PointerType).Type
            : first is not OpenArrayType && values.All(value => TypeRules.AreSame(value.Type, first)) ? first : null;
    }
}
