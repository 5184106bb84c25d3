using System.Reflection;
using Takt.Compiler.Binding;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Support;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Lowering;

// The standard functions. Support routines bear the names of the intrinsics that they carry out.
internal sealed partial class RoutineLowerer
{
    private Value ValueOf(BoundIntrinsic call)
    {
        if (call.Function is Intrinsic.Length or Intrinsic.Find or Intrinsic.Compare or Intrinsic.FromText)
        {
            return ValueOfStringFunction(call);
        }

        var (type, kind) = (call.Type, call.Type.RegisterKind());
        var arguments = Operands(call.Arguments);
        switch (call.Function)
        {
            case Intrinsic.Clock:
                return new Load(Cell.Int64, HeaderFields.Clock);
            case Intrinsic.Abs when !type.IsReal:
                var signed = Snapshot(arguments[0]);
                var sign = Build.Binary(BinaryOp.ShiftRight, signed, Build.Int((type.Size * 8) - 1));
                return Build.Subtract(Build.Binary(BinaryOp.Xor, signed, sign), sign);
            case Intrinsic.Min or Intrinsic.Max:
                var (first, second) = (Snapshot(arguments[0]), Snapshot(arguments[1]));
                var order = call.Function == Intrinsic.Min ? BinaryOp.Less : BinaryOp.Greater;
                return Choose(Build.Binary(order.For(type), second, first), () => second, () => first);
            case Intrinsic.ShiftLeft or Intrinsic.ShiftRight or Intrinsic.RotateLeft or Intrinsic.RotateRight:
                return Shifted(call.Function, type, arguments[0], Snapshot(arguments[1]));
            case Intrinsic.Abs or Intrinsic.Sqrt or Intrinsic.Truncate:
                return new PureCall(kind, typeof(RealFunctions).GetMethod($"{call.Function}{kind}")!, arguments[0]);
            default:
                return CallOfReals(kind, typeof(RealFunctions).GetMethod(call.Function.ToString())!, arguments);
        }
    }

    /// <summary>A quicker routine for a function whose result is at once rounded to REAL, if there is one.</summary>
    private Value? ShortcutToSingle(BoundConversion conversion) =>
        conversion is { Type: { IsReal: true, Size: sizeof(float) }, Operand: BoundIntrinsic call }
        && typeof(RealFunctions).GetMethod($"{call.Function}AsSingle") is { } function
            ? CallOfReals(Kind.Float32, function, Operands(call.Arguments))
            : null;

    // In a statement of its own, where KnownResults looks for it.
    private Value CallOfReals(Kind kind, MethodInfo function, Value[] arguments)
    {
        Value[] reals = [.. arguments.Select(WidenedAtOnce)];
        return Snapshot(new PureCall(kind, function, reals[0], reals.ElementAtOrDefault(1)));
    }

    private static Value WidenedAtOnce(Value real) =>
        real is Unary { Operator: UnaryOp.Convert, Operand.Kind: Kind.Float32 } single
            ? new PureCall(Kind.Float64, typeof(Arithmetic).GetMethod(nameof(Arithmetic.Widen))!, single.Operand)
            : real;

    private Value Shifted(Intrinsic function, TypeSymbol type, Value value, Value count)
    {
        var width = type.Size * 8;
        var bits = Representation.Convert(value, type, ElementaryType.Integer(type.Size, isSigned: false));
        var (forward, backward) = function is Intrinsic.ShiftLeft or Intrinsic.RotateLeft
            ? (BinaryOp.ShiftLeft, BinaryOp.ShiftRightUnsigned)
            : (BinaryOp.ShiftRightUnsigned, BinaryOp.ShiftLeft);
        Value shifted;
        if (function is Intrinsic.ShiftLeft or Intrinsic.ShiftRight)
        {
            shifted = Build.Select(
                Build.Binary(BinaryOp.LessUnsigned, count, width), By(forward, count), Build.Number(bits.Kind, 0));
        }
        else
        {
            bits = Snapshot(bits);
            shifted = Build.Binary(
                BinaryOp.Or, By(forward, count), By(backward, Build.Unary(Kind.Int32, UnaryOp.Negate, count)));
        }

        return function == Intrinsic.ShiftRight && !type.IsSigned ? shifted : Build.Narrow(shifted, type.Cell());

        Value By(BinaryOp shift, Value places) =>
            Build.Binary(shift, bits, Build.Binary(BinaryOp.And, places, width - 1));
    }
}
