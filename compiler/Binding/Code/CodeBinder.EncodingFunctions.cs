using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Binding;

// Binary-coded decimals and byte order.
internal sealed partial class CodeBinder
{
    // Each member is swapped by code of its own.
    private const int MostSwappedBytes = 1024;

    private static void AddEncodingFunctions(Dictionary<string, StandardFunction> functions)
    {
        functions["IS_VALID_BCD"] = new("IN", (binder, call) => binder.BindIsValidBcd(call));
        foreach (var order in (ReadOnlySpan<string>)["BIG_ENDIAN", "LITTLE_ENDIAN"])
        {
            var swaps = order == "BIG_ENDIAN";
            functions["TO_" + order] = functions["FROM_" + order] = functions[order + "_TO"] =
                new("IN", (binder, call) => binder.BindByteOrder(call, swaps));
        }
    }

    // [X_]BCD_TO_Y and [X_]TO_BCD[_Y].
    private static StandardFunction? FindBcdConversion(string name)
    {
        var (from, to, encodes) = name.ToUpperInvariant().Split('_') switch
        {
            ["BCD", "TO", var y] => (null, y, false),
            [var x, "BCD", "TO", var y] => (x, y, false),
            ["TO", "BCD", var y] => (null, y, true),
            [var x, "TO", "BCD"] => (x, null, true),
            [var x, "TO", "BCD", var y] => (x, y, true),
            _ => default((string?, string?, bool)),
        };
        var (source, target) = (TypeNamed(from ?? ""), TypeNamed(to ?? ""));
        return (from ?? to) is null || (from is not null && source is not { IsInteger: true })
            || (to is not null && target is not { IsInteger: true })
            ? null
            : new("IN", (binder, call) =>
                encodes ? binder.BindToBcd(call, source, target) : binder.BindFromBcd(call, source, target!));
    }

    private BoundExpression BindWholeNumber(StandardCall call, TypeSymbol? type)
    {
        var value = type is null ? BindValue(call.Arguments[0]) : BindAs(call.Arguments[0], type);
        return value.Type.IsInteger ? value : WrongType(value, call.Argument, "an integer or a bit string");
    }

    private Term KeepBits(BoundExpression value, List<BoundStatement> effects) =>
        Keep(new(Fold.Conversion(value, ElementaryType.Integer(value.Type.Size, isSigned: false))), effects);

    // A digit above 9 has its 8 set, and its 4 or 2.
    private static Term IsBcd(Term bits) =>
        ((bits >>> 3) & ((bits >>> 2) | (bits >>> 1)) & 0x1111_1111_1111_1111).IsBelow(1);

    private BoundExpression BindIsValidBcd(StandardCall call)
    {
        List<BoundStatement> effects = [];
        var value = BindWholeNumber(call, null);
        return value.Type.IsError ? value : Fold.Sequence(
            call.Span, effects,
            Cast(IsBcd(KeepBits(value, effects)).As(ElementaryType.DInt), ElementaryType.Bool));
    }

    // As in CODESYS, what cannot be converted, either way, gives all ones.
    private BoundExpression BindFromBcd(StandardCall call, TypeSymbol? source, TypeSymbol target)
    {
        var value = BindWholeNumber(call, source);
        if (value.Type.IsError)
        {
            return value;
        }

        List<BoundStatement> effects = [];
        var bits = KeepBits(value, effects);
        Term number = 0;
        for (var shift = (value.Type.Size * 8) - 4; shift >= 0; shift -= 4)
        {
            number = (number * 10) + ((bits >>> shift) & 15);
        }

        return Fold.Sequence(call.Span, effects, (number | (IsBcd(bits) - 1)).As(target));
    }

    private BoundExpression BindToBcd(StandardCall call, TypeSymbol? source, TypeSymbol? target)
    {
        var value = BindWholeNumber(call, source);
        if (value.Type.IsError)
        {
            return value;
        }

        // CODESYS has INT_TO_BCD give a BYTE and others a WORD, so a bit string that awaits the result decides.
        target ??= call.Expected is { Kind: TypeKind.BitString } ? call.Expected.Scalar!
            : ElementaryType.ByName.Values.First(type => type.Kind == TypeKind.BitString && type.Size == source!.Size);
        List<BoundStatement> effects = [];
        var number = Keep(new(value), effects);
        Term bits = 0;
        var place = 1L;
        for (var shift = 0; shift < target.Size * 8; shift += 4, place *= 10)
        {
            bits |= (number / place % 10) << shift;
        }

        return Fold.Sequence(call.Span, effects, (bits | (number.IsWithin(0, place - 1) - 1)).As(target));
    }

    // PLC memory is little-endian on every machine.
    private BoundExpression BindByteOrder(StandardCall call, bool swaps)
    {
        var value = Adapt(BindValue(call.Arguments[0], call.Expected), call.Expected);
        var isNarrowed = value.Type.IsNumber && Apparent(value).IsReal == value.Type.IsReal;
        value = IsUntyped(value) && call.Expected is { IsReal: true } ? Fold.Conversion(value, call.Expected)
            : isNarrowed ? Fold.Conversion(value, Apparent(value).Scalar!)
            : value;
        var (span, type) = (call.Span, value.Type);
        if (type.IsError || type.Size > MostSwappedBytes || !HasByteOrder(type))
        {
            return WrongType(
                value, call.Argument, $"plain data of at most {MostSwappedBytes} bytes, without unions or pointers");
        }

        List<BoundStatement> effects = [];
        if (type.Scalar is not null && !type.IsReal)
        {
            return swaps ? Fold.Sequence(span, effects, Swapped(value, effects)) : value;
        }

        var copy = Store(value, effects);
        foreach (var (offset, size) in ScalarsIn(type, 0).Where(scalar => swaps && scalar.Size > 1))
        {
            var bits = new BoundView(span, ElementaryType.Integer(size, isSigned: false), copy, offset);
            var swapped = Swapped(bits, effects);
            effects.Add(new BoundAssignment(span, bits, swapped));
        }

        return Fold.Sequence(span, effects, copy);
    }

    private BoundExpression Swapped(BoundExpression value, List<BoundStatement> effects)
    {
        var (bits, last) = (KeepBits(value, effects), (value.Type.Size - 1) * 8);
        Term swapped = 0;
        for (var shift = 0; shift <= last; shift += 8)
        {
            swapped |= ((bits >>> shift) & byte.MaxValue) << (last - shift);
        }

        return swapped.As(value.Type.Scalar!);
    }

    private static bool HasByteOrder(TypeSymbol type) => type switch
    {
        ArrayType array => HasByteOrder(array.Element),
        StructType whole => !whole.IsUnion && whole.Members.TrueForAll(member => HasByteOrder(member.Type)),
        _ => type is ElementaryType or EnumType or SubrangeType or StringType,
    };

    private static IEnumerable<(int Offset, int Size)> ScalarsIn(TypeSymbol type, int offset) => type switch
    {
        ArrayType { Element: var element } => Enumerable.Range(0, type.Size / Math.Max(element.Size, 1))
            .SelectMany(index => ScalarsIn(element, offset + (index * element.Size))),
        StructType whole => whole.Members.SelectMany(member => ScalarsIn(member.Type, offset + member.Offset)),
        StringType => Enumerable.Range(0, type.Size / type.Alignment)
            .Select(index => (offset + (index * type.Alignment), type.Alignment)),
        _ => [(offset, type.Size)],
    };
}
