using System.Text;
using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Conversions, implicit (Coerce) and written out (Cast).
internal sealed partial class CodeBinder
{
    private const long Day = 86_400_000_000_000;

    // The longest text of any scalar, an LREAL or an LTIME, fits with room to spare.
    private static readonly StringType ScalarText = new(isWide: false, 48);

    private static TypeSymbol Apparent(BoundExpression value) => value.ApparentType ?? value.Type;

    private static bool IsUntyped(BoundExpression value) => value is BoundLiteral { IsUntyped: true };

    private static string Describe(BoundExpression value) => value switch
    {
        BoundLiteral { IsUntyped: true } => value.Type.IsReal ? "a real number" : "an integer",
        BoundLiteral { Type: StringType text } => text.IsWide ? "WSTRING" : "STRING",
        _ => Apparent(value).Name,
    };

    private BoundExpression Coerce(BoundExpression value, TypeSymbol target)
    {
        if (IsGeneric(target))
        {
            return BindGenericInput(value, (StructType)target);
        }

        if (value.Type.IsError || target.IsError)
        {
            return new BoundError(value.Span);
        }

        if (TryCoerce(value, target) is { } converted)
        {
            return converted;
        }

        if (value.Type.IsReal && target.IsInteger)
        {
            Diagnostics.RealToInteger(value.Span, Describe(value), target);
        }
        else
        {
            Diagnostics.TypeMismatch(value.Span, target, Describe(value), Remedy(value, target));
        }

        return new BoundError(value.Span);
    }

    private static string Remedy(BoundExpression value, TypeSymbol target) => (value.Type, target) switch
    {
        (_, { Kind: TypeKind.Duration }) when IsUntyped(value) => " Write a duration with its unit, as in T#500ms.",
        ({ IsNumber: true }, { IsBool: true }) => " Compare it with something, as in 'x <> 0'.",
        (BlockType, InterfaceType) => $" Declare '{value.Type}' with IMPLEMENTS {target}.",
        (BlockType, ElementaryType) => " Name one of the block's outputs after a dot.",
        (PointerType pointer, _) when TypeRules.AreSame(pointer.Target, target) =>
            " Add '^' to reach what it points at.",
        (_, PointerType pointer) when TypeRules.AreSame(pointer.Target, value.Type) => " Take its address with ADR().",
        (ElementaryType or EnumType or StringType, ElementaryType) => $" Convert it with TO_{target}().",
        (ElementaryType or EnumType or StringType, StringType text) =>
            $" Convert it with TO_{(text.IsWide ? "W" : "")}STRING().",
        _ => "",
    };

    private BoundExpression? TryCoerce(BoundExpression value, TypeSymbol target)
    {
        var source = value.Type;
        switch (source, target)
        {
            case (StringType from, StringType to):
                var text = from.IsWide == to.IsWide ? value : value is BoundLiteral ? CastText(value, to.IsWide) : null;
                if (text is not BoundLiteral { Value: StringValue { Bytes: var bytes } } || bytes.Length < to.Size)
                {
                    return text;
                }

                Diagnostics.StringCut(value.Span, bytes.Length / to.Alignment, to);
                return Text(value.Span, to.IsWide, bytes[..(to.Size - to.Alignment)]);
            case (StringType, { Kind: TypeKind.Character }) when value is BoundLiteral:
                var character = (BoundLiteral)CastText(value, target.Size == 2);
                return ((StringValue)character.Value).Bytes.Length == target.Size ? Cast(character, target) : null;
            case ({ Kind: TypeKind.Character }, StringType or { Kind: TypeKind.Character })
                when source.Size <= target.Alignment:
                return Cast(value, target);
            case ({ IsInteger: true }, { IsInteger: true }):
                return CoerceInteger(value, target);
            case ({ IsNumber: true }, { IsReal: true }):
                var isLossy = value is BoundLiteral
                    ? Fold.RealOf(value) is { } real && double.IsFinite(real) && !float.IsFinite((float)real)
                    : Apparent(value).Size == sizeof(double);
                if (isLossy && target == ElementaryType.Real)
                {
                    Diagnostics.Narrowing(value.Span, Apparent(value), target);
                }

                return Fold.Conversion(value, target);
            case (_, { IsBool: true }) when IsUntyped(value) && Fold.IntegerOf(value) is { } bit && bit >= 0
                && bit <= 1:
                return Fold.Bool(value.Span, bit == 1);
            case ({ IsTemporal: true }, { IsTemporal: true }) when source.Kind == target.Kind:
                if (source.Size > target.Size)
                {
                    Diagnostics.Narrowing(value.Span, source, target);
                }

                return Cast(value, target);
            case (PointerType or { IsInteger: true }, PointerType) or (PointerType, { IsInteger: true, Size: >= 4 }):
            case (_, InterfaceType) when source is PointerType or { IsInteger: true } && Fold.IntegerOf(value) == 0:
            case (InterfaceType, InterfaceType) when IsA(source, target):
                return Fold.Conversion(value, target);
            case (BlockType, InterfaceType) when IsA(source, target):
                return AddressOf(AsPlace(value), target);
            case (StructType, StructType) when source != target && IsA(source, target):
                return new BoundView(value.Span, target, AsPlace(value), 0);
            case (OpenArrayType, _):
                return null;
            default:
                NoteUse(value);
                return TypeRules.AreSame(source, target) ? value : null;
        }
    }

    private bool IsA(TypeSymbol type, TypeSymbol ancestor) =>
        table.DefinitionOf(type).IsA(table.DefinitionOf(ancestor));

    private BoundExpression CoerceInteger(BoundExpression value, TypeSymbol target)
    {
        var (span, apparent, constant) = (value.Span, Apparent(value), Fold.ValueOf(value));
        if (target is SubrangeType { Range: var range } && !TypeRules.AreSame(value.Type, target))
        {
            if (constant < range.Low || constant > range.High)
            {
                Diagnostics.ConstantOutOfRange(span, $"A value of {target}", constant.Value, range.Low, range.High);
            }
            else if (constant is null)
            {
                var (low, high) =
                    (Fold.Integer(span, target.Scalar!, range.Low), Fold.Integer(span, target.Scalar!, range.High));
                value = CheckRange(Saturated(value), low, high, FaultKind.ValueOutOfRange);
            }
        }
        else if (apparent is EnumType && target is EnumType && apparent != target)
        {
            Diagnostics.EnumsMixed(span, apparent, target);
        }
        else if (constant is { } number)
        {
            if (!target.Scalar!.Holds(number))
            {
                Diagnostics.ConstantTruncated(
                    span, number, target, Fold.IntegerOf(Fold.Conversion(value, target))!.Value);
            }
        }
        else if (!target.Scalar!.Holds(apparent.Scalar!) && !Fits(apparent, target.Scalar))
        {
            Diagnostics.Narrowing(span, apparent, target);
        }

        return Fold.Conversion(value, target);
    }

    private static bool Fits(TypeSymbol source, ElementaryType target) => source switch
    {
        SubrangeType { Range: var range } => target.Holds(range.Low) && target.Holds(range.High),
        EnumType enumType => enumType.Members.TrueForAll(member => target.Holds(member.Value)),
        _ => false,
    };

    /// <summary>Any scalar or string to any elementary type or string.</summary>
    private BoundExpression Cast(BoundExpression value, TypeSymbol target)
    {
        var (span, source) = (value.Span, value.Type);
        if (source.Scalar is null && !source.IsString)
        {
            return WrongType(value, "What is converted", "a number, a time or a string");
        }

        if (target is StringType text)
        {
            return CastText(source.IsString ? value : ToText(value), text.IsWide);
        }

        if (source.IsString)
        {
            return target.Kind != TypeKind.Character
                ? Fold.Call(span, target, Intrinsic.FromText, CastText(value, isWide: false))
                : CastText(value, target.Size == 2) switch
                {
                    BoundLiteral { Value: StringValue { Bytes: var bytes } } =>
                        Fold.Integer(span, target, bytes.ElementAtOrDefault(0) | (bytes.ElementAtOrDefault(1) << 8)),
                    var units => Fold.Conversion(Copy(new BoundView(span, target, AsPlace(units), 0)), target),
                };
        }

        if (target.IsBool && !source.IsBool)
        {
            return Fold.Binary(span, source.Scalar!, BinaryOperator.NotEqual, value, Fold.Zero(span, source.Scalar!));
        }

        return source.IsTemporal && target.IsTemporal && source != target
            ? CastTemporal(value, target)
            : Fold.Conversion(value, target);
    }

    private BoundExpression Copy(BoundExpression place)
    {
        List<BoundStatement> effects = [];
        return Fold.Sequence(place.Span, effects, Store(place, effects));
    }

    private BoundExpression ToText(BoundExpression value)
    {
        var span = value.Span;
        if (value.Type.Kind == TypeKind.Character)
        {
            // A character followed by a zero is a string.
            var isWide = value.Type.Size == 2;
            var padded = AsPlace(Fold.Conversion(value, isWide ? ElementaryType.DWord : ElementaryType.Word));
            return value is BoundLiteral { Value: IntegerValue code }
                ? Text(span, isWide, BitConverter.GetBytes(code.Value)[..value.Type.Size])
                : new BoundView(span, new StringType(isWide, 1), padded, 0);
        }

        if (value.Sign is not null)
        {
            return TextAcrossSigns(value);
        }

        return value.Type is EnumType type && table.DefinitionOf(type).HasAttribute("to_string")
            ? NameOfMember(value, type)
            : Fold.Call(span, ScalarText, Intrinsic.ToText, Fold.Conversion(value, value.Type.Scalar!));
    }

    private BoundExpression NameOfMember(BoundExpression value, EnumType type)
    {
        var span = value.Span;
        List<BoundStatement> effects = [];
        var number = Spill(Fold.Conversion(value, type.Base), effects);
        var longest = type.Members.Select(member => Encoding.UTF8.GetByteCount(member.Name)).Append(ScalarText.Capacity)
            .Max();
        var name = Temporary(span, new StringType(isWide: false, longest));
        BoundBlock Set(BoundExpression text) => new(span, [new BoundAssignment(span, name, text)]);
        effects.Add(new BoundIf(
            span,
            [.. type.Members.Select(member => new BoundBranch(
                Fold.Binary(span, type.Base, BinaryOperator.Equal, number, Fold.Integer(span, type.Base, member.Value)),
                Set(Text(span, false, Encoding.UTF8.GetBytes(member.Name)))))],
            Set(Fold.Call(span, ScalarText, Intrinsic.ToText, number))));
        return Fold.Sequence(span, effects, name);
    }

    private static BoundExpression CastText(BoundExpression text, bool isWide)
    {
        var type = (StringType)text.Type;
        if (type.IsWide == isWide)
        {
            return text;
        }

        var (from, to) = isWide ? (Encoding.UTF8, Encoding.Unicode) : (Encoding.Unicode, Encoding.UTF8);
        return text is BoundLiteral { Value: StringValue value }
            ? Text(text.Span, isWide, Encoding.Convert(from, to, value.Bytes))
            : Fold.Call(text.Span, Sized(isWide, type.Capacity * (isWide ? 1L : 3L)),
                isWide ? Intrinsic.Widen : Intrinsic.Narrow, text);
    }

    private static StringType Sized(bool isWide, long capacity) =>
        new(isWide, (int)Math.Min(capacity, Binder.LongestString));

    // By way of nanoseconds, which hold every time and date.
    private BoundExpression CastTemporal(BoundExpression value, TypeSymbol target)
    {
        var (span, source) = (value.Span, value.Type);
        List<BoundStatement> effects = [];
        var result = Apply(BinaryOperator.Multiply, value, TypeRules.UnitOf(source));
        if (source.Kind is TypeKind.DateAndTime or TypeKind.Date && target.Kind is TypeKind.TimeOfDay or TypeKind.Date)
        {
            result = Spill(result, effects);
            var sinceMidnight = Apply(BinaryOperator.Modulo, result, Day);
            if (source.IsSigned)
            {
                sinceMidnight = Apply(BinaryOperator.Modulo, Apply(BinaryOperator.Add, sinceMidnight, Day), Day);
            }

            result = target.Kind == TypeKind.TimeOfDay
                ? sinceMidnight
                : Fold.Binary(span, ElementaryType.LInt, BinaryOperator.Subtract, result, sinceMidnight);
        }

        return Fold.Sequence(
            span, effects, Fold.Conversion(Apply(BinaryOperator.Divide, result, TypeRules.UnitOf(target)), target));

        BoundExpression Apply(BinaryOperator op, BoundExpression left, long right) => right == 1
            ? Fold.Conversion(left, ElementaryType.LInt)
            : Fold.Binary(span, ElementaryType.LInt, op, left, Fold.Integer(span, ElementaryType.LInt, right));
    }
}
