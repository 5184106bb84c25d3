using Takt.Compiler.Lowering.Ir;
using static Takt.Compiler.Lowering.Ir.BinaryOp;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// A 32-bit function of one input in which every bit of the result is an XOR of bits of the input, perhaps inverted.
/// </summary>
/// <param name="Columns">For each bit of the input, the bits of the result that it flips.</param>
/// <param name="AtZero">The result for an input of 0.</param>
internal sealed record XorForm(uint[] Columns, uint AtZero)
{
    public static readonly XorForm Identity = new([.. Enumerable.Range(0, 32).Select(bit => 1u << bit)], 0);

    /// <summary>The bits that are not always 0.</summary>
    private uint Used => Columns.Aggregate(AtZero, (used, column) => used | column);

    /// <summary>The form of a value, in which <paramref name="local"/> has this form; null if it has none.</summary>
    public XorForm? Through(Value value, Local local)
    {
        return Of(value);

        XorForm? Of(Value part) => part switch
        {
            { Kind: not Kind.Int32 } => null,
            Constant constant => new(new uint[32], (uint)constant.Bits),
            Local other => other == local ? this : null,
            Unary { Operator: UnaryOp.ToUInt8 } cut => Of(cut.Operand)?.Map(bits => bits & 0xFF),
            Unary { Operator: UnaryOp.ToUInt16 } cut => Of(cut.Operand)?.Map(bits => bits & 0xFFFF),
            Binary { Operator: Xor } both => Of(both.Left)?.Plus(Of(both.Right)),
            Binary { Operator: Or } both => (Of(both.Left), Of(both.Right)) is ({ } left, { } right)
                && (left.Used & right.Used) == 0 ? left.Plus(right) : null,
            Binary { Right: Constant constant } binary => Of(binary.Left)?.With(binary.Operator, (uint)constant.Bits),
            Select select => Chosen(Of(select.Condition), Of(select.WhenTrue), Of(select.WhenFalse)),
            _ => null,
        };
    }

    // The two sides may differ only by a constant, which the condition's one bit then flips.
    private static XorForm? Chosen(XorForm? condition, XorForm? whenTrue, XorForm? whenFalse) =>
        whenTrue?.Plus(whenFalse) is { } difference && difference.Columns.All(column => column == 0)
            ? condition?.With(NotEqual, 0)?.Map(bit => bit * difference.AtZero).Plus(whenFalse)
            : null;

    private XorForm? With(BinaryOp op, uint constant) => op switch
    {
        And => Map(bits => bits & constant),
        ShiftLeft => Map(bits => bits << (int)constant),
        ShiftRightUnsigned => Map(bits => bits >> (int)constant),
        ShiftRight => Map(bits => (uint)((int)bits >> (int)constant)),
        Equal or NotEqual when uint.IsPow2(Used) && (constant == 0 || constant == Used) =>
            Map(bits => bits == 0 ? 0u : 1u).Plus(new(new uint[32], (op == Equal) == (constant == 0) ? 1u : 0u)),
        _ => null,
    };

    private XorForm Map(Func<uint, uint> linear) => new([.. Columns.Select(linear)], linear(AtZero));

    private XorForm? Plus(XorForm? other) =>
        other is null ? null : new([.. Columns.Zip(other.Columns, (a, b) => a ^ b)], AtZero ^ other.AtZero);
}
