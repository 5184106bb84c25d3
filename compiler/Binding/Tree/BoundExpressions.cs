using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

/// <summary>
/// A scalar's value always lies within its type, and every change of representation is a
/// <see cref="BoundConversion"/>. Operands are evaluated from left to right. A node may appear in a tree twice.
/// </summary>
internal abstract record BoundExpression(SourceSpan Span, TypeSymbol Type)
{
    /// <summary>
    /// The type as the user thinks of it: INT + INT is worked out as a DINT, yet fits an INT unwarned.
    /// </summary>
    public TypeSymbol? ApparentType { get; init; }

    /// <summary>Of a signed type though nothing signed went into it, so a sum with a UDINT is unsigned.</summary>
    public bool IsPromoted { get; init; }

    /// <summary>
    /// Made of 32-bit operands, and a LINT only in order to hold the values of both DINT and UDINT. NOT, shifts and
    /// rotations take it as a DINT.
    /// </summary>
    public bool IsWidened { get; init; }

    /// <summary>
    /// For a 64-bit integer that may have a value of LINT or of ULINT: a BOOL that says, once the integer has been
    /// evaluated, whether it is negative. The integer is then a constant or a temporary, perhaps after some effects.
    /// </summary>
    public BoundExpression? Sign { get; init; }
}

/// <summary>Stands for an expression that has been reported as wrong.</summary>
internal sealed record BoundError(SourceSpan Span) : BoundExpression(Span, SpecialType.Error);

/// <summary>An <see cref="IntegerValue"/>, a <see cref="RealValue"/> or a <see cref="StringValue"/>.</summary>
internal sealed record BoundLiteral(SourceSpan Span, TypeSymbol Type, InitialValue Value) : BoundExpression(Span, Type)
{
    /// <summary>Written without a type, so that it takes the type of its surroundings.</summary>
    public bool IsUntyped { get; init; }
}

/// <summary>A place: a global or a local.</summary>
internal sealed record BoundVariable(SourceSpan Span, VariableSymbol Variable) : BoundExpression(Span, Variable.Type);

/// <summary>A place: the instance that the routine works on.</summary>
internal sealed record BoundThis(SourceSpan Span, TypeSymbol Type) : BoundExpression(Span, Type);

/// <summary>A place: a member of a struct or block, which is itself a place.</summary>
internal sealed record BoundMember(SourceSpan Span, BoundExpression Instance, VariableSymbol Member)
    : BoundExpression(Span, Member.Type);

/// <summary>
/// A place: an element of an array that is itself a place. Each index is a DINT, UDINT, LINT or ULINT, and a fault
/// when out of bounds.
/// </summary>
internal sealed record BoundElement(SourceSpan Span, BoundExpression Array, IReadOnlyList<BoundExpression> Indices)
    : BoundExpression(Span, ((ArrayType)Array.Type).Element);

/// <summary>A place: what a 32-bit offset points at. A fault unless all of it lies in PLC memory.</summary>
internal sealed record BoundDereference(SourceSpan Span, TypeSymbol Type, BoundExpression Pointer)
    : BoundExpression(Span, Type);

/// <summary>
/// A place: the bytes of another place from an offset on, read as another type (x.%B1, a string's bytes).
/// </summary>
internal sealed record BoundView(SourceSpan Span, TypeSymbol Type, BoundExpression Place, int Offset)
    : BoundExpression(Span, Type);

/// <summary>One bit of an integer. It can be assigned if the operand is a place, but has no address.</summary>
internal sealed record BoundBit(SourceSpan Span, BoundExpression Operand, int Bit)
    : BoundExpression(Span, ElementaryType.Bool);

/// <summary>The offset of a place in PLC memory.</summary>
internal sealed record BoundAddress(SourceSpan Span, TypeSymbol Type, BoundExpression Place)
    : BoundExpression(Span, Type);

/// <summary>
/// From one scalar to another, by <see cref="TypeSymbol.Scalar"/>. Integers are extended as the operand's type says
/// and truncated to the target. A real becomes an integer by rounding to nearest, ties to even, saturating to 64 bits
/// (NaN is 0; unsigned only for an unsigned 64-bit target and a positive value) and truncating. Never to BOOL, and no
/// units are scaled: those arrive as comparisons and arithmetic.
/// </summary>
internal sealed record BoundConversion(SourceSpan Span, TypeSymbol Type, BoundExpression Operand)
    : BoundExpression(Span, Type);

/// <summary>The value, or a fault when it lies outside the bounds. All three are DINTs, or all LINTs.</summary>
internal sealed record BoundRangeCheck(
    SourceSpan Span, BoundExpression Value, BoundExpression Low, BoundExpression High, FaultKind Fault)
    : BoundExpression(Span, Value.Type);

internal enum UnaryOperator
{
    /// <summary>Of a 32- or 64-bit integer, wrapping, or of a real.</summary>
    Negate,

    /// <summary>Of a BOOL, or of an integer at its own width.</summary>
    Not,
}

internal sealed record BoundUnary(SourceSpan Span, UnaryOperator Operator, BoundExpression Operand)
    : BoundExpression(Span, Operand.Type);

/// <summary>Both operands have the same representation, which says whether the operation is signed.</summary>
internal enum BinaryOperator
{
    // Of 32- or 64-bit integers, wrapping, or of reals.
    Add,
    Subtract,
    Multiply,

    /// <summary>Toward zero. By integer zero it is a fault; the lowest value divided by -1 wraps.</summary>
    Divide,

    /// <summary>Integers only. It has the dividend's sign, and x MOD 0 is 0.</summary>
    Modulo,

    // Of BOOLs, or of integers of any width. Both sides are evaluated.
    And,
    Or,
    Xor,

    // Of BOOLs, stopping early.
    AndThen,
    OrElse,

    // Of any scalars, giving a BOOL. With a NaN, only NotEqual is TRUE.
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

internal sealed record BoundBinary(
    SourceSpan Span, TypeSymbol Type, BinaryOperator Operator, BoundExpression Left, BoundExpression Right)
    : BoundExpression(Span, Type);

/// <summary>
/// Evaluates the condition and then just one of the values, which have this type (strings: at most its capacity).
/// </summary>
internal sealed record BoundConditional(
    SourceSpan Span, TypeSymbol Type, BoundExpression Condition, BoundExpression WhenTrue, BoundExpression WhenFalse)
    : BoundExpression(Span, Type);

internal sealed record BoundIntrinsic(
    SourceSpan Span, TypeSymbol Type, Intrinsic Function, IReadOnlyList<BoundExpression> Arguments)
    : BoundExpression(Span, Type);

/// <summary>
/// There is one argument for each parameter, in their order, passed as if assigned. The instance is a place, or null
/// for a function. A virtual call reads the tag in the instance's first four bytes and runs the matching one of
/// <see cref="RoutineSymbol.Implementations"/>; with no match it is a bad pointer. The instance of a call through an
/// interface is a <see cref="BoundDereference"/> of the interface's type.
/// </summary>
internal sealed record BoundCall(
    SourceSpan Span,
    RoutineSymbol Routine,
    BoundExpression? Instance,
    IReadOnlyList<BoundExpression> Arguments,
    bool IsVirtual = false) : BoundExpression(Span, Routine.ReturnType);

/// <summary>
/// Runs statements (assignments, evaluations and IFs of them; no loops or jumps) and then yields the value. It is a
/// place if the value is one.
/// </summary>
internal sealed record BoundSequence(SourceSpan Span, IReadOnlyList<BoundStatement> Effects, BoundExpression Value)
    : BoundExpression(Span, Value.Type);
