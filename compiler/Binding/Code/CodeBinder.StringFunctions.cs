using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;

namespace Takt.Compiler.Binding;

// The string functions. A result has room for the longest outcome, so only a store cuts it.
internal sealed partial class CodeBinder
{
    private BoundExpression BindConcat(StandardCall call) => BindStrings(call, call.Arguments) is { } texts
        ? texts.Aggregate((left, right) =>
            (left, right) is (BoundLiteral { Value: StringValue a }, BoundLiteral { Value: StringValue b })
                && !a.Bytes.Contains((byte)0) && left.Type.Kind == TypeKind.String
                    && a.Bytes.Length + b.Bytes.Length <= byte.MaxValue
                ? Text(call.Span, isWide: false, [.. a.Bytes, .. b.Bytes])
                : Fold.Call(call.Span, Joined([left, right]), Intrinsic.Concat, left, right))
        : new BoundError(call.Span);

    private BoundExpression BindStringFunction(StandardCall call, Intrinsic function)
    {
        var textCount = function is Intrinsic.Insert or Intrinsic.Replace or Intrinsic.Find ? 2 : 1;
        var texts = BindStrings(call, call.Arguments[..textCount]);
        BoundExpression[] numbers = [.. call.Arguments.Skip(textCount).Select(BindPosition)];
        if (texts is null || numbers.Any(number => number.Type.IsError))
        {
            return new BoundError(call.Span);
        }

        return function is Intrinsic.Length or Intrinsic.Find
            ? Fold.Call(call.Span, ElementaryType.DInt, function, texts) with { ApparentType = ElementaryType.Int }
            : Fold.Call(call.Span, Joined(texts), function, [.. texts, .. numbers]);
    }

    private static StringType Joined(BoundExpression[] texts) =>
        Sized(((StringType)texts[0].Type).IsWide, texts.Sum(text => (long)((StringType)text.Type).Capacity));

    private BoundExpression[]? BindStrings(StandardCall call, ExpressionSyntax[] arguments)
    {
        var texts = arguments.Select(argument => BindValue(argument))
            .Select(text => text.Type.IsString || text.Type.Kind == TypeKind.Character
                ? text
                : WrongType(text, call.Argument, "a string"))
            .ToList();
        var type = new StringType(texts.Exists(text => text.Type.Alignment == 2), 0);
        return texts.Exists(text => text.Type.IsError) ? null : [.. texts.Select(text => Cast(text, type))];
    }

    // Saturated rather than wrapped, so that a huge length still means "all".
    private BoundExpression BindPosition(ExpressionSyntax syntax)
    {
        var value = BindIntegerValue(syntax, "A position or length");
        var (span, type) = (value.Span, value.Type);
        if (type != ElementaryType.DInt && !type.IsError)
        {
            value = Fold.Call(span, type, Intrinsic.Min, value, Fold.Integer(span, type, int.MaxValue));
            value = type.IsSigned
                ? Fold.Call(span, type, Intrinsic.Max, value, Fold.Integer(span, type, int.MinValue))
                : value;
        }

        return Fold.Conversion(value, ElementaryType.DInt);
    }
}
