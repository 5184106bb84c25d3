using System.Diagnostics;
using System.Reflection.Emit;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Support;
using static Takt.Compiler.Lowering.Ir.BinaryOp;

namespace Takt.Compiler.Emit;

/// <summary>Writes the IL of one routine's values, addresses and conditions.</summary>
internal sealed class ValueEmitter(AssemblyEmitter assembly, ILGenerator il, Routine routine)
{
    // Taking a constant this small out of a distance cannot make the rest overflow.
    private const int Near = 1 << 20;

    private readonly Dictionary<Local, LocalBuilder> _locals = [];
    private readonly ILookup<Local, Anchor> _anchorsAt = Anchor.AllOf(routine);
    private readonly Dictionary<Anchor, LocalBuilder> _anchors = [];

    public void Prologue()
    {
        foreach (var anchor in _anchorsAt.SelectMany(anchors => anchors))
        {
            _anchors[anchor] = il.DeclareLocal(typeof(byte*));
        }

        routine.Parameters.ForEach(SetAnchors);
    }

    public void Push(Value value)
    {
        switch (value)
        {
            case Constant constant:
                Push(constant);
                break;
            case Local local:
                Access(local, OpCodes.Ldarg, OpCodes.Ldloc);
                break;
            case Load load:
                Push(load.Address);
                il.Emit(Instructions.Load(load.Cell));
                break;
            case Unary unary:
                Push(unary);
                break;
            case Binary binary:
                Push(binary);
                break;
            case Select select:
                Push(select);
                break;
            case Distance distance:
                Push(distance.Bytes);
                break;
            case Lookup lookup:
                il.Emit(OpCodes.Ldsflda, assembly.FieldHolding(lookup.Table));
                AddDistance(Build.Binary(Multiply, Build.Narrow(lookup.Index, Cell.UInt8), sizeof(int)));
                il.Emit(OpCodes.Ldind_I4);
                break;
            case PureCall call:
                Push(call.First);
                if (call.Second is not null)
                {
                    Push(call.Second);
                }

                il.Emit(OpCodes.Call, call.Method);
                break;
            case TextArgument text:
                Push(text.Address);
                break;
            default:
                throw new UnreachableException(value.GetType().Name);
        }
    }

    public void Push(Address address)
    {
        var (start, distances) = Anchor.Split(address, routine);
        Push(start);
        var offset = address.Offset;
        foreach (var distance in distances)
        {
            offset += AddDistance(distance);
        }

        if (offset != 0)
        {
            il.Emit(OpCodes.Ldc_I4, offset);
            il.Emit(OpCodes.Add);
        }
    }

    public void Pop(Local target)
    {
        Access(target, OpCodes.Starg, OpCodes.Stloc);
        SetAnchors(target);
    }

    public void Store(Cell cell, Address address, Value value)
    {
        Push(address);
        Push(value);
        il.Emit(Instructions.Store(cell));
    }

    /// <summary>Jumps if the condition's truth is <paramref name="when"/>.</summary>
    public void Branch(Value condition, bool when, Label target)
    {
        switch (condition)
        {
            case Binary { Operator: Equal or NotEqual, Right: Constant { Kind: Kind.Int32, Bits: 0 } } test:
                Branch(test.Left, when == (test.Operator == NotEqual), target);
                break;
            case Binary test when test.Operator.IsComparison():
                Push(test.Left);
                Push(test.Right);
                il.Emit(Instructions.Branch(test.Operator, when, test.Left.IsReal), target);
                break;

            // Values have no effects, so the right side may be skipped.
            case Binary { Operator: And, Kind: Kind.Int32, Right: not Constant } both
                when Build.IsTruthValue(both.Left) != Build.IsTruthValue(both.Right):
                Branch(new Binary(Kind.Int32, And, LowestBit(both.Left), LowestBit(both.Right)), when, target);
                break;
            case Binary { Operator: And or Or, Kind: Kind.Int32, Right: not Constant } logic
                when Build.IsTruthValue(logic.Right) || Build.IsTruthValue(logic.Left):
                var decisive = logic.Operator == Or;
                var skip = il.DefineLabel();
                Branch(logic.Left, decisive, decisive == when ? target : skip);
                Branch(logic.Right, when, target);
                il.MarkLabel(skip);
                break;
            default:
                Push(condition);
                il.Emit(when ? OpCodes.Brtrue : OpCodes.Brfalse, target);
                break;
        }
    }

    // A pointer can leave any byte in a BOOL.
    private static Value LowestBit(Value value) => Build.Binary(And, value, 1);

    private void Push(Anchor? start)
    {
        if (start is { } anchor)
        {
            il.Emit(OpCodes.Ldloc, _anchors[anchor]);
        }
        else
        {
            il.Emit(OpCodes.Ldarg_0);
        }
    }

    private void SetAnchors(Local changed)
    {
        foreach (var anchor in _anchorsAt[changed])
        {
            Push(anchor.IsWithinSelf ? new Anchor(routine.Self!, IsWithinSelf: false) : null);
            Push(changed);
            il.Emit(OpCodes.Conv_U);
            il.Emit(OpCodes.Add);
            il.Emit(OpCodes.Stloc, _anchors[anchor]);
        }
    }

    private void Access(Local local, OpCode asParameter, OpCode asLocal)
    {
        if (routine.Parameters.IndexOf(local) is >= 0 and var position)
        {
            il.Emit(asParameter, (short)(position + 1));
            return;
        }

        if (!_locals.TryGetValue(local, out var slot))
        {
            _locals[local] = slot = il.DeclareLocal(AssemblyEmitter.TypeOf(local.Kind));
        }

        il.Emit(asLocal, slot);
    }

    /// <returns>A constant part that is still to be added, which costs nothing in the processor's addressing.</returns>
    private int AddDistance(Value distance)
    {
        switch (distance)
        {
            case Distance known:
                return AddDistance(known.Bytes);

            // Scaling after widening lets the JIT use the processor's scaled addressing.
            case Binary { Operator: Multiply, Right: Constant { Bits: 2 or 4 or 8 } scale } scaled:
                var elements = PushWidened(scaled.Left);
                Push(scale);
                il.Emit(OpCodes.Mul);
                il.Emit(OpCodes.Add);
                return elements * (int)scale.Bits;
            default:
                var bytes = PushWidened(distance);
                il.Emit(OpCodes.Add);
                return bytes;
        }
    }

    /// <returns>The constant term that has been left out.</returns>
    private int PushWidened(Value distance)
    {
        if (distance is Binary { Operator: Add, Right: Constant { Bits: > -Near and < Near } term } sum)
        {
            // The sum is not negative, so neither is what a constant is taken from.
            Push(sum.Left);
            il.Emit(term.Bits < 0 ? OpCodes.Conv_U : OpCodes.Conv_I);
            return (int)term.Bits;
        }

        Push(distance);
        il.Emit(OpCodes.Conv_U);
        return 0;
    }

    private void Push(Constant constant)
    {
        switch (constant.Kind)
        {
            case Kind.Int32:
                il.Emit(OpCodes.Ldc_I4, (int)constant.Bits);
                break;
            case Kind.Int64:
                il.Emit(OpCodes.Ldc_I8, constant.Bits);
                break;
            case Kind.Float32:
                il.Emit(OpCodes.Ldc_R4, (float)constant.Real);
                break;
            default:
                il.Emit(OpCodes.Ldc_R8, constant.Real);
                break;
        }
    }

    private void Push(Unary unary)
    {
        Push(unary.Operand);
        if (unary is { Operator: UnaryOp.ConvertUnsigned, IsReal: true })
        {
            il.Emit(OpCodes.Conv_R_Un);
        }

        il.Emit(Instructions.Unary(unary.Operator, unary.Kind));
    }

    private void Push(Binary binary)
    {
        Push(binary.Left);
        Push(binary.Right);
        if (binary.Operator.IsComparison())
        {
            var (instruction, isInverted) = Instructions.Compare(binary.Operator, binary.Left.IsReal);
            il.Emit(instruction);
            if (isInverted)
            {
                il.Emit(OpCodes.Ldc_I4_0);
                il.Emit(OpCodes.Ceq);
            }
        }
        else if (binary is { IsReal: false, Operator: >= Divide and <= RemainderUnsigned }
            && binary.Right is not Constant { Bits: not (0 or -1) })
        {
            // The processor's own division traps on 0, and on MinValue / -1.
            var width = binary.Kind == Kind.Int32 ? 32 : 64;
            il.Emit(OpCodes.Call, typeof(Arithmetic).GetMethod($"{binary.Operator}{width}")!);
        }
        else
        {
            il.Emit(Instructions.Arithmetic(binary.Operator));
        }
    }

    // b ^ ((b ^ a) & mask), because the JIT makes no conditional moves inside loops.
    private void Push(Select select)
    {
        var isTrue = Build.Convert(Build.Binary(NotEqual, select.Condition, 0), select.Kind, isSigned: false);
        Push(select.WhenFalse);
        if (select.WhenTrue is Binary { Operator: Add } sum && sum.Left == select.WhenFalse)
        {
            Push(sum.Right is Constant { Bits: 1 }
                ? isTrue
                : Build.Binary(And, Build.Unary(select.Kind, UnaryOp.Negate, isTrue), sum.Right));
            il.Emit(OpCodes.Add);
            return;
        }

        if (select.WhenTrue is Binary { Operator: Xor } flipped && flipped.Left == select.WhenFalse)
        {
            Push(flipped.Right);
        }
        else
        {
            il.Emit(OpCodes.Dup);
            Push(select.WhenTrue);
            il.Emit(OpCodes.Xor);
        }

        Push(isTrue);
        il.Emit(OpCodes.Neg);
        il.Emit(OpCodes.And);
        il.Emit(OpCodes.Xor);
    }
}
