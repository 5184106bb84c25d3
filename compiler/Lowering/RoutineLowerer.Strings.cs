using Takt.Compiler.Binding;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Support;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Lowering;

// The string functions. A string's value is a list of pieces of other strings, so CONCAT, MID and their kin only work
// out positions, and each unit is copied once, when the value is stored.
internal sealed partial class RoutineLowerer
{
    private List<TextPiece> PiecesOf(BoundExpression expression)
    {
        var type = (StringType)expression.Type;
        if (expression is BoundIntrinsic call)
        {
            // Only the limit on a string's size makes a result's type too short for it.
            var pieces = PiecesOf(call, type);
            var isCut = type.Capacity == Binder.LongestString && pieces.Count > 1;
            return isCut ? [Gathered(pieces, type.Capacity)] : pieces;
        }

        var text = TextAt(AddressOf(expression), type);
        if (expression is BoundLiteral { Value: StringValue literal })
        {
            return [TextPiece.Whole(text, Build.Int(LengthOf(literal, type)), isSettled: true)];
        }

        var length = CallSupport(RoutinesFor(text), nameof(NarrowStrings.Length), [text, Build.Int(text.Capacity)]);
        return [TextPiece.Whole(text, length, IsTemporary(text.Address))];
    }

    private List<TextPiece> PiecesOf(BoundIntrinsic call, StringType type)
    {
        switch (call.Function)
        {
            case Intrinsic.ToText:
                return [Formatted(call.Arguments[0])];
            case Intrinsic.Concat:
                return [.. TextOperand(call, 0), .. TextOperand(call, 1)];
            case Intrinsic.Widen or Intrinsic.Narrow:
                return [Transcoded(WholeOperand(call, 0), type)];
        }

        var text = WholeOperand(call, 0);
        var inserted = call.Function is Intrinsic.Insert or Intrinsic.Replace ? TextOperand(call, 1) : [];
        var numbers = Operands([.. call.Arguments.Where(argument => argument.Type is not StringType)]);
        switch (call.Function)
        {
            case Intrinsic.Left:
                return [text.Take(Clamped(numbers[0], text))];
            case Intrinsic.Right:
                return [text.Skip(Snapshot(Build.Subtract(text.Count, Clamped(numbers[0], text))))];
            case Intrinsic.Insert:
                var split = Clamped(numbers[0], text);
                return [text.Take(split), .. inserted, text.Skip(split)];
        }

        var before = UnitsBefore(numbers[1], text);
        var rest = text.Skip(before);
        var count = Clamped(numbers[0], rest);
        return call.Function == Intrinsic.Mid ? [rest.Take(count)] : [text.Take(before), .. inserted, rest.Skip(count)];
    }

    /// <summary>The functions that take strings and give a scalar.</summary>
    private Value ValueOfStringFunction(BoundIntrinsic call)
    {
        switch (call.Function)
        {
            case Intrinsic.Length:
                return TextOperand(call, 0).Select(piece => piece.Count).Aggregate(Build.Add);
            case Intrinsic.FromText:
                return Parsed(WholeOperand(call, 0), call.Type);
            default:
                return CallOnPair(call.Function.ToString(), WholeOperand(call, 0), WholeOperand(call, 1));
        }
    }

    /// <summary>0 for equal strings. Most that differ already do so in their lengths.</summary>
    private Local DifferenceOf(BoundIntrinsic comparison)
    {
        var left = WholeOperand(comparison, 0);
        var right = WholeOperand(comparison, 1);
        return Choose(Build.Binary(BinaryOp.Equal, left.Count, right.Count), CompareUnits, () => Build.True);

        Value CompareUnits() => left.Text.Width == 1 && (left.Count as Constant ?? right.Count as Constant) is { } count
            ? CallSupport(
                typeof(NarrowStrings), nameof(NarrowStrings.CompareConstant), [left.First, right.First, count])
            : CallOnPair(nameof(NarrowStrings.Compare), left, right);
    }

    private Local CallOnPair(string name, TextPiece left, TextPiece right) =>
        CallSupport(RoutinesFor(left.Text), name, [left.First, left.Count, right.First, right.Count]);

    /// <summary>An argument as it is now, even if a later one changes it.</summary>
    private List<TextPiece> TextOperand(BoundIntrinsic call, int index)
    {
        var pieces = PiecesOf(call.Arguments[index]);
        var isAtRisk = pieces.Exists(piece => !piece.IsSettled) && call.Arguments.Skip(index + 1).Any(HasEffects);
        return isAtRisk ? [GatheredOperand(call.Arguments[index], pieces)] : pieces;
    }

    private TextPiece WholeOperand(BoundIntrinsic call, int index)
    {
        var pieces = TextOperand(call, index);
        return pieces is [var only] ? only : GatheredOperand(call.Arguments[index], pieces);
    }

    // The two halves of a string that was cut are each as long as the whole, for all that their bounds say.
    private TextPiece GatheredOperand(BoundExpression operand, List<TextPiece> pieces) =>
        Gathered(pieces, ((StringType)operand.Type).Capacity);

    private Value Clamped(Value count, TextPiece text) => (count, text.Count) is (Constant wanted, Constant most)
        ? Build.Int(Arithmetic.Clamp((int)wanted.Bits, (int)most.Bits))
        : Snapshot(
            new PureCall(Kind.Int32, typeof(Arithmetic).GetMethod(nameof(Arithmetic.Clamp))!, count, text.Count));

    // Raised to 1 first, since the lowest DINT less 1 would wrap.
    private Value UnitsBefore(Value position, TextPiece text)
    {
        position = Snapshot(position);
        var isPositive = Build.Binary(BinaryOp.Greater, position, 0);
        return Clamped(Build.Select(isPositive, Build.Binary(BinaryOp.Subtract, position, 1), Build.Int(0)), text);
    }

    private TextPiece Formatted(BoundExpression number)
    {
        var (value, type) = (ValueOf(number), number.Type);
        var room = ReserveText(new StringType(isWide: false, TextFormatting.LongestLiteral));
        var length = type.IsReal
            ? CallSupport(
                typeof(TextFormatting),
                nameof(TextFormatting.WriteReal),
                [room, Build.Convert(value, Kind.Float64), Build.Int(type.Size)])
            : CallSupport(
                typeof(TextFormatting),
                nameof(TextFormatting.WriteInteger),
                [room, value.Widened(type), .. Described(type)]);
        return TextPiece.Whole(room, length, isSettled: true);
    }

    private Value Parsed(TextPiece text, TypeSymbol type)
    {
        Value[] stretch = [text.First, text.Count];
        if (type.IsReal)
        {
            var real = CallSupport(
                typeof(TextParsing), nameof(TextParsing.ReadReal), [.. stretch, Build.Int(type.Size)], Kind.Float64);
            return Build.Convert(real, type.RegisterKind());
        }

        var integer = CallSupport(
            typeof(TextParsing), nameof(TextParsing.ReadInteger), [.. stretch, .. Described(type)], Kind.Int64);
        return Representation.Convert(integer, ElementaryType.LInt, type);
    }

    private TextPiece Transcoded(TextPiece text, StringType type)
    {
        var room = ReserveText(type);
        Value[] arguments = [room, Build.Int(room.Capacity), text.First, text.Count];
        var length = CallSupport(RoutinesFor(room), nameof(NarrowStrings.Transcode), arguments);
        return TextPiece.Whole(room, length, isSettled: true);
    }

    private Local CallSupport(Type owner, string name, Value[] arguments, Kind kind = Kind.Int32)
    {
        var result = new Local(kind, name);
        Add(new SupportCall(owner.GetMethod(name)!, arguments, result));
        return result;
    }

    private static Type RoutinesFor(TextArgument text) => text.Width == 1 ? typeof(NarrowStrings) : typeof(WideStrings);

    private static Value[] Described(TypeSymbol type) => [Build.Int((int)type.Scalar!.Kind), Build.Int(type.Size)];

    private static int LengthOf(StringValue literal, StringType type) =>
        literal.Bytes.Chunk(type.Alignment).Take(type.Capacity).TakeWhile(unit => unit.Any(part => part != 0)).Count();
}
