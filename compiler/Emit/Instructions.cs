using System.Reflection.Emit;
using Takt.Compiler.Lowering.Ir;
using static Takt.Compiler.Lowering.Ir.BinaryOp;

namespace Takt.Compiler.Emit;

/// <summary>The IL instruction for each operation.</summary>
internal static class Instructions
{
    public static OpCode Load(Cell cell) => cell switch
    {
        Cell.Int8 => OpCodes.Ldind_I1,
        Cell.UInt8 => OpCodes.Ldind_U1,
        Cell.Int16 => OpCodes.Ldind_I2,
        Cell.UInt16 => OpCodes.Ldind_U2,
        Cell.Int32 => OpCodes.Ldind_I4,
        Cell.Int64 => OpCodes.Ldind_I8,
        Cell.Float32 => OpCodes.Ldind_R4,
        _ => OpCodes.Ldind_R8,
    };

    public static OpCode Store(Cell cell) => cell switch
    {
        Cell.Int8 or Cell.UInt8 => OpCodes.Stind_I1,
        Cell.Int16 or Cell.UInt16 => OpCodes.Stind_I2,
        Cell.Int32 => OpCodes.Stind_I4,
        Cell.Int64 => OpCodes.Stind_I8,
        Cell.Float32 => OpCodes.Stind_R4,
        _ => OpCodes.Stind_R8,
    };

    public static OpCode Unary(UnaryOp op, Kind result) => (op, result) switch
    {
        (UnaryOp.Negate, _) => OpCodes.Neg,
        (UnaryOp.Complement, _) => OpCodes.Not,
        (UnaryOp.ToInt8, _) => OpCodes.Conv_I1,
        (UnaryOp.ToUInt8, _) => OpCodes.Conv_U1,
        (UnaryOp.ToInt16, _) => OpCodes.Conv_I2,
        (UnaryOp.ToUInt16, _) => OpCodes.Conv_U2,
        (UnaryOp.ConvertUnsigned, Kind.Int64) => OpCodes.Conv_U8,
        (_, Kind.Int32) => OpCodes.Conv_I4,
        (_, Kind.Int64) => OpCodes.Conv_I8,
        (_, Kind.Float32) => OpCodes.Conv_R4,
        _ => OpCodes.Conv_R8,
    };

    public static OpCode Arithmetic(BinaryOp op) => op switch
    {
        Add => OpCodes.Add,
        Subtract => OpCodes.Sub,
        Multiply => OpCodes.Mul,
        Divide => OpCodes.Div,
        DivideUnsigned => OpCodes.Div_Un,
        Remainder => OpCodes.Rem,
        RemainderUnsigned => OpCodes.Rem_Un,
        And => OpCodes.And,
        Or => OpCodes.Or,
        Xor => OpCodes.Xor,
        ShiftLeft => OpCodes.Shl,
        ShiftRight => OpCodes.Shr,
        _ => OpCodes.Shr_Un,
    };

    // For reals, "un" means "or unordered": a comparison with NaN is false, and so its inverse is true.
    public static (OpCode Instruction, bool IsInverted) Compare(BinaryOp op, bool isReal) => op switch
    {
        Equal => (OpCodes.Ceq, false),
        NotEqual => (OpCodes.Ceq, true),
        Less => (OpCodes.Clt, false),
        Greater => (OpCodes.Cgt, false),
        LessOrEqual => (isReal ? OpCodes.Cgt_Un : OpCodes.Cgt, true),
        GreaterOrEqual => (isReal ? OpCodes.Clt_Un : OpCodes.Clt, true),
        LessUnsigned => (OpCodes.Clt_Un, false),
        GreaterUnsigned => (OpCodes.Cgt_Un, false),
        LessOrEqualUnsigned => (OpCodes.Cgt_Un, true),
        _ => (OpCodes.Clt_Un, true),
    };

    public static OpCode Branch(BinaryOp op, bool when, bool isReal) =>
        (when ? op : isReal ? op.Negated().Unsigned() : op.Negated()) switch
        {
            Equal => OpCodes.Beq,
            NotEqual => OpCodes.Bne_Un,
            Less => OpCodes.Blt,
            LessOrEqual => OpCodes.Ble,
            Greater => OpCodes.Bgt,
            GreaterOrEqual => OpCodes.Bge,
            LessUnsigned => OpCodes.Blt_Un,
            LessOrEqualUnsigned => OpCodes.Ble_Un,
            GreaterUnsigned => OpCodes.Bgt_Un,
            _ => OpCodes.Bge_Un,
        };
}
