using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;

namespace Takt.Compiler.Binding;

// The functions that ask about a variable rather than work on its value.
internal sealed partial class CodeBinder
{
    private BoundExpression BindAddress(StandardCall call)
    {
        var place = BindOperand(call.Arguments[0]);
        if (place is BoundLiteral { Value: StringValue } text)
        {
            place = new BoundVariable(text.Span, table.Memory.Constant(text.Type, text.Value, text.Span));
        }

        if (place is OpenArrayReference { Type: OpenArrayType open } array)
        {
            return Fold.Conversion(array.Pointer, new PointerType(open.Element));
        }

        if (!IsPlace(place) && !place.Type.IsError)
        {
            Diagnostics.NeedsVariable(place.Span, place is BoundBit);
        }

        return IsPlace(place) ? AddressOf(place, new PointerType(place.Type)) : new BoundError(call.Span);
    }

    private BoundExpression BindSizeOf(StandardCall call)
    {
        var (span, argument) = (call.Span, call.Arguments[0]);
        if (argument is NameExpression { Name.Text: var name } && scope.FindValue(name) is null
            && TypeNamed(name) is { } builtIn)
        {
            return Fold.Untyped(span, builtIn.Size);
        }

        var operand = Bind(argument);
        if (operand is OpenArrayReference { Type: OpenArrayType open } array)
        {
            var dint = ElementaryType.DInt;
            BoundExpression size = Fold.Integer(span, dint, table.Complete(open.Element, span).Size);
            return array.Bounds.Chunk(2).Aggregate(size, (bytes, bounds) =>
                Fold.Binary(span, dint, BinaryOperator.Multiply, bytes, Extent(span, bounds[0], bounds[1])));
        }

        var type = operand is NameReference { Definition: TypeDefinition named }
            ? table.TypeOf(named, span)
            : Finish(operand).Type;
        type = table.Complete(type, argument.Span);
        return type.IsError ? new BoundError(span) : Fold.Untyped(span, type.Size);
    }

    private BoundExpression BindArrayBound(StandardCall call, bool isUpper)
    {
        var array = BindOperand(call.Arguments[0]);
        var rank = (array.Type as ArrayType)?.Dimensions.Count ?? (array.Type as OpenArrayType)?.Rank;
        if (rank is null)
        {
            return WrongType(array, call.Argument, "an array");
        }

        if (BindConstant(call.Arguments[1], 1, rank.Value, "The dimension") is not { } dimension)
        {
            return new BoundError(call.Span);
        }

        var index = (int)dimension - 1;
        return array.Type is ArrayType { Dimensions: var bounds }
            ? Fold.Untyped(call.Span, isUpper ? bounds[index].High : bounds[index].Low)
            : ((OpenArrayReference)array).Bounds[(2 * index) + (isUpper ? 1 : 0)];
    }

    private BoundExpression BindIsValid(StandardCall call)
    {
        var value = BindValue(call.Arguments[0]);
        var (span, type) = (call.Span, value.Type);
        return !type.IsReal ? WrongType(value, call.Argument, "a REAL or an LREAL") : Fold.Binary(
            span, type, BinaryOperator.Less, Fold.Call(span, type, Intrinsic.Abs, value),
            Fold.Real(span, type, double.PositiveInfinity));
    }

    private BoundExpression BindIsValidReference(StandardCall call) => BindOperand(call.Arguments[0]) switch
    {
        BoundDereference { Pointer: { Type: PointerType { IsImplicit: true } } pointer } =>
            Cast(pointer, ElementaryType.Bool),
        { Type: InterfaceType or PointerType } pointer => Cast(pointer, ElementaryType.Bool),
        var other => WrongType(other, call.Argument, "a reference"),
    };

    private BoundExpression BindQuery(StandardCall call)
    {
        List<BoundStatement> effects = [];
        var (source, target) = (BindValue(call.Arguments[0]), BindOperand(call.Arguments[1]));
        var found = Spill(Attempt(source, target.Type), effects);
        effects.Add(Assign(call.Span, target, found));
        return Fold.Sequence(call.Span, effects, Cast(found, ElementaryType.Bool));
    }
}
