using Takt.Compiler.Lowering.Ir;
using static Takt.Compiler.Lowering.Ir.BinaryOp;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Keeps the JIT of .NET 10 from making rotate instructions, with which it has two bugs. It tests a rotation for zero
/// by flags that the instruction does not set (dotnet/runtime 129288), and it takes two shifts joined by XOR for a
/// rotation even when both are by 0 (dotnet/runtime 133864).
/// </summary>
/// <remarks>
/// The JIT puts such patterns together across locals and calls, and from multiplications, so looking for them here
/// would miss some. But each needs an unsigned right shift as an operand of OR or XOR, and this pass leaves no such
/// shift bare. It must run last, or another pass may undo it.
/// </remarks>
internal sealed class RotationHiding : Rewriter
{
    public static void Run(IEnumerable<Routine> routines)
    {
        foreach (var routine in routines)
        {
            routine.Body = new RotationHiding().Rewrite(routine.Body);
        }
    }

    protected override Value Rewrite(Value value) => base.Rewrite(value) switch
    {
        Binary { Operator: ShiftRightUnsigned, Kind: Kind.Int32 } shift => InLongRegister(shift),
        Binary { Operator: ShiftRightUnsigned } shift => AsMaskedSignedShift(shift),
        var other => other,
    };

    // The processor keeps a 32-bit value zero-extended anyway, so this costs next to nothing.
    private static Value InLongRegister(Binary shift)
    {
        var widened = Build.Convert(shift.Left, Kind.Int64, isSigned: false);
        return Build.Convert(Build.Binary(ShiftRightUnsigned, widened, shift.Right), Kind.Int32);
    }

    private static Value AsMaskedSignedShift(Binary shift)
    {
        var vacated = Build.Binary(ShiftLeft, Build.Long(-2), Build.Subtract(Build.Int(63), shift.Right));
        var kept = Build.Unary(Kind.Int64, UnaryOp.Complement, vacated);
        return Build.Binary(And, Build.Binary(ShiftRight, shift.Left, shift.Right), kept);
    }
}
