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
    private LocalBuilder? _instance;

    public void Prologue()
    {
        if (routine.Self is { } self)
        {
            Push(new Address(self, 0));
            _instance = il.DeclareLocal(typeof(byte*));
            il.Emit(OpCodes.Stloc, _instance);
        }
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
        var offset = address.Offset;
        if (_instance is not null && ReferenceEquals(address.Base, routine.Self))
        {
            il.Emit(OpCodes.Ldloc, _instance);
        }
        else
        {
            il.Emit(OpCodes.Ldarg_0);
            offset += AddDistance(address.Base);
        }

        offset += AddDistance(address.Index);
        if (offset != 0)
        {
            il.Emit(OpCodes.Ldc_I4, offset);
            il.Emit(OpCodes.Add);
        }
    }

    public void Pop(Local target) => Access(target, OpCodes.Starg, OpCodes.Stloc);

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
            case Binary { Operator: And or Or } logic
                when Build.IsTruthValue(logic.Right) && Build.IsTruthValue(logic.Left):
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
    private int AddDistance(Value? distance)
    {
        switch (distance)
        {
            case null:
                return 0;

            // Neither part is negative, and apart the JIT can move one of them out of a loop.
            case Binary { Operator: Add, Left: Binary { Operator: Multiply } } sum
                when sum.Right is Binary { Operator: Multiply }:
                return AddDistance(sum.Left) + AddDistance(sum.Right);
            case Binary { Operator: Add, Left: Binary { Operator: Multiply } row, Right: Constant column }
                when column.Bits is > 0 and < Near && IsElement(row):
                return AddDistance(row) + (int)column.Bits;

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

        static bool IsElement(Binary row) =>
            row is { Left: Local or Binary { Operator: Add, Left: Local, Right: Constant }, Right: Constant };
    }

    /// <returns>The constant term that has been left out.</returns>
    private int PushWidened(Value distance)
    {
        if (distance is Binary { Operator: Add, Right: Constant { Bits: > -Near and < Near } term } sum)
        {
            Push(sum.Left);
            il.Emit(OpCodes.Conv_I);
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
