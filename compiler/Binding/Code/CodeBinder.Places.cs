using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Elements, bits, pointers and addresses.
internal sealed partial class CodeBinder
{
    private static bool IsPlace(BoundExpression expression) => expression
        is BoundVariable or BoundThis or BoundMember or BoundElement or BoundDereference or BoundView
        || (expression is BoundSequence sequence && IsPlace(sequence.Value));

    /// <summary>The place that this one is a part of, if any.</summary>
    public static BoundExpression? Whole(BoundExpression place) => place switch
    {
        BoundMember member => member.Instance,
        BoundElement element => element.Array,
        BoundView view => view.Place,
        BoundBit bit => bit.Operand,
        BoundSequence sequence => sequence.Value,
        _ => null,
    };

    public static VariableSymbol? VariableAt(BoundExpression place) =>
        (place as BoundVariable)?.Variable ?? (place as BoundMember)?.Member;

    private BoundExpression AsPlace(BoundExpression value)
    {
        if (IsPlace(value) || value.Type.IsError)
        {
            return value;
        }

        List<BoundStatement> effects = [];
        return new BoundSequence(value.Span, effects, Store(value, effects));
    }

    /// <summary>
    /// The same place with its indices and pointers evaluated now, so that it can be used repeatedly.
    /// </summary>
    private BoundExpression Pin(BoundExpression place, List<BoundStatement> effects)
    {
        switch (place)
        {
            case BoundMember member:
                return member with { Instance = Pin(member.Instance, effects) };
            case BoundElement element:
                var array = Pin(element.Array, effects);
                return element with { Array = array, Indices = [.. element.Indices.Select(i => Spill(i, effects))] };
            case BoundView view:
                return view with { Place = Pin(view.Place, effects) };
            case BoundBit bit:
                return bit with { Operand = Pin(bit.Operand, effects) };
            case BoundDereference { Pointer.Type: PointerType { PointerKind: Symbols.PointerKind.InOut } } inOut
                when inOut.Pointer is BoundVariable or BoundMember { Instance: BoundThis }:
                return inOut;
            case BoundDereference dereference:
                return dereference with { Pointer = Spill(dereference.Pointer, effects) };
            case BoundSequence sequence:
                effects.AddRange(sequence.Effects);
                return Pin(sequence.Value, effects);
            case PropertyReference property:
                return property with { Instance = Pin(property.Instance, effects) };
            default:
                return place;
        }
    }

    private BoundExpression AddressOf(BoundExpression place, TypeSymbol type)
    {
        if (place is BoundDereference dereference)
        {
            return Fold.Conversion(dereference.Pointer, type);
        }

        for (var part = place; part is not null; part = Whole(part))
        {
            if (VariableAt(part) is { } variable)
            {
                variable.IsAddressTaken = true;
            }
        }

        NoteUse(place);
        return new BoundAddress(place.Span, type, place);
    }

    private void NoteUse(BoundExpression instance) => table.Usage.NoteUse(instance);

    private BoundExpression Dereference(SourceSpan span, BoundExpression pointer, TypeSymbol target) =>
        context != BindingContext.Constant && table.Complete(target, span).IsError
            ? new BoundError(span)
            : new BoundDereference(span, target, pointer);

    private BoundExpression BindDereference(DereferenceExpression syntax)
    {
        if (syntax.Target is ThisExpression or SuperExpression)
        {
            return BindSelf(syntax.Target) with { Span = syntax.Span };
        }

        var pointer = BindValue(syntax.Target);
        if (pointer.Type is PointerType type)
        {
            return Dereference(syntax.Span, pointer, type.Target);
        }

        if (!pointer.Type.IsError)
        {
            Diagnostics.NotAPointer(pointer.Span, pointer.Type);
        }

        return new BoundError(syntax.Span);
    }

    private BoundExpression BindPart(SourceSpan span, BoundExpression target, int bits, int index)
    {
        if (target.Type.IsError)
        {
            return target;
        }

        if (!target.Type.IsInteger || (index + 1L) * bits > target.Type.Size * 8)
        {
            Diagnostics.NoSuchPart(span, target.Type, bits);
            return new BoundError(span);
        }

        var type = bits switch
        {
            8 => ElementaryType.Byte,
            16 => ElementaryType.Word,
            32 => ElementaryType.DWord,
            _ => ElementaryType.LWord,
        };
        return bits == 1
            ? new BoundBit(span, target, index)
            : new BoundView(span, type, AsPlace(target), index * type.Size);
    }

    private BoundExpression BindIndex(IndexExpression syntax)
    {
        var span = syntax.Span;
        var target = AsWholeText(BindOperand(syntax.Target));
        List<BoundExpression> indices = [.. syntax.Indices.Select(index => BindIntegerValue(index, "An index"))];
        var rank = target.Type switch
        {
            ArrayType array => array.Dimensions.Count,
            OpenArrayType open => open.Rank,
            PointerType or StringType => 1,
            _ => 0,
        };
        if (rank != indices.Count && !target.Type.IsError)
        {
            Diagnostics.WrongIndexCount(span, target.Type, rank, indices.Count);
        }

        if (rank != indices.Count || indices.Exists(index => index.Type.IsError))
        {
            return new BoundError(span);
        }

        switch (target)
        {
            case OpenArrayReference open:
                return OpenElement(span, open, indices);
            case { Type: PointerType pointer }:
                return Displace(span, target, indices[0], pointer.Target);
            case { Type: StringType text }:
                // As in CODESYS, a string is indexed from 0 and gives its code units.
                var units = new ArrayType(
                    text.IsWide ? ElementaryType.Word : ElementaryType.Byte, [new(0, text.Capacity)]);
                target = new BoundView(target.Span, units, AsPlace(target), 0);
                break;
        }

        foreach (var (index, bounds) in indices.Zip(((ArrayType)target.Type).Dimensions))
        {
            if (Fold.IntegerOf(index) is { } value && (value < bounds.Low || value > bounds.High))
            {
                Diagnostics.IndexOutOfBounds(index.Span, value, bounds);
                return new BoundError(span);
            }
        }

        return new BoundElement(span, AsPlace(target), indices);
    }

    /// <summary>An integer as a DINT, UDINT, LINT or ULINT.</summary>
    private BoundExpression BindIntegerValue(ExpressionSyntax syntax, string what) =>
        Promote(Saturated(BindValue(syntax)), what);

    private BoundExpression Promote(BoundExpression value, string what) => value.Type.IsInteger
        ? Fold.Conversion(value, TypeRules.Promoted(value.Type))
        : WrongType(value, what, "an integer");

    private BoundError WrongType(BoundExpression value, string what, string wanted)
    {
        if (!value.Type.IsError)
        {
            Diagnostics.WrongType(value.Span, what, wanted, Describe(value));
        }

        return new(value.Span);
    }

    private BoundExpression OpenElement(SourceSpan span, OpenArrayReference array, List<BoundExpression> indices)
    {
        var dint = ElementaryType.DInt;
        BoundExpression? position = null;
        foreach (var (i, index) in indices.Index())
        {
            var (low, high) = (array.Bounds[2 * i], array.Bounds[(2 * i) + 1]);
            var step = Fold.Binary(
                span, dint, BinaryOperator.Subtract, CheckRange(index, low, high, FaultKind.IndexOutOfRange), low);
            var length = Extent(span, low, high);
            position = position is null
                ? step
                : Fold.Binary(span, dint, BinaryOperator.Add,
                    Fold.Binary(span, dint, BinaryOperator.Multiply, position, length), step);
        }

        return Displace(span, array.Pointer, position!, ((OpenArrayType)array.Type).Element);
    }

    private static BoundExpression Extent(SourceSpan span, BoundExpression low, BoundExpression high)
    {
        var last = Fold.Binary(span, ElementaryType.DInt, BinaryOperator.Subtract, high, low);
        return Fold.Binary(span, ElementaryType.DInt, BinaryOperator.Add, last, Fold.Untyped(span, 1));
    }

    private static BoundRangeCheck CheckRange(
        BoundExpression value, BoundExpression low, BoundExpression high, FaultKind fault)
    {
        var span = value.Span;
        if (value.Type is { Size: 8, IsSigned: false } && Fold.IntegerOf(high) == long.MaxValue)
        {
            // What lies above this bound reads as a negative LINT.
            low = Fold.Call(span, low.Type, Intrinsic.Max, low, Fold.Zero(span, low.Type));
        }
        else if (value.Type is { Size: 8, IsSigned: false })
        {
            value = Fold.Call(span, value.Type, Intrinsic.Min, value, Fold.Integer(span, value.Type, long.MaxValue));
        }

        var type = ElementaryType.DInt.Holds(value.Type.Scalar!) && ElementaryType.DInt.Holds(high.Type.Scalar!)
            ? ElementaryType.DInt
            : ElementaryType.LInt;
        return new(span, Fold.Conversion(value, type), Fold.Conversion(low, type), Fold.Conversion(high, type), fault);
    }

    private BoundExpression Displace(
        SourceSpan span, BoundExpression pointer, BoundExpression index, TypeSymbol element)
    {
        var type = ElementaryType.UDInt;
        var size = Fold.Integer(span, type, table.Complete(element, span).Size);
        var offset = Fold.Binary(span, type, BinaryOperator.Multiply, index, size);
        var address = Fold.Binary(span, type, BinaryOperator.Add, pointer, offset);
        return Dereference(span, Fold.Conversion(address, new PointerType(element)), element);
    }
}
