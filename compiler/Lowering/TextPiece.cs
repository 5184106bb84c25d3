using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering;

/// <summary>A stretch of a string in memory. The start and the count are in units, and never change.</summary>
/// <param name="Most">A bound on the count.</param>
/// <param name="IsSettled">Whether it lies in a literal or a temporary, which nothing in the statement writes.</param>
internal sealed record TextPiece(TextArgument Text, Value Start, Value Count, int Most, bool IsSettled)
{
    public static TextPiece Whole(TextArgument text, Value length, bool isSettled) =>
        new(text, Build.Int(0), length, length is Constant known ? (int)known.Bits : text.Capacity, isSettled);

    /// <summary>Its first unit, for a support routine.</summary>
    public TextArgument First => Text with
    {
        Address = Text.Address.Indexed(Build.Binary(BinaryOp.Multiply, Start, Text.Width), Text.Capacity * Text.Width),
        IsWritten = false,
    };

    public TextPiece Take(Value count) =>
        this with { Count = count, Most = count is Constant known ? (int)known.Bits : Most };

    public TextPiece Skip(Value count) =>
        this with { Start = Build.Add(Start, count), Count = Build.Subtract(Count, count) };
}
