using Takt.Compiler.Lowering.Ir;
using static Takt.Compiler.Lowering.Ir.BinaryOp;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Where a counted loop only copies neighbouring elements, as a shift register or a queue does, one block move does
/// all its passes but the last. The move is skipped if a pass would fault, or would read what an earlier one wrote.
/// </summary>
internal sealed class BlockMoves : Rewriter
{
    private const int FewestPasses = 8;

    // No value that a pass computes can then wrap round between the first pass and the last.
    private const int MostBytes = 1 << 28;

    public static void Run(Routine routine)
    {
        if (routine.Body.Descendants().Exists(statement => statement is Loop))
        {
            routine.Body = new BlockMoves().Rewrite(routine.Body);
        }
    }

    protected override void Rewrite(Statement statement, List<Statement> output)
    {
        if (statement is Loop loop && CopyingLoop.Recognize(loop) is { } copying)
        {
            output.Add(MoveAhead(copying));
        }

        base.Rewrite(statement, output);
    }

    private static If MoveAhead(CopyingLoop loop)
    {
        var (counter, last) = (loop.Counter, loop.Last);
        var (lower, higher) = loop.Step > 0 ? ((Value)counter, last) : (last, counter);
        var passes = Build.Subtract(higher, lower);
        var mostPasses = MostBytes / loop.Copies.Max(copy => copy.Size);
        List<Value> conditions =
        [
            Build.Binary(Less, lower, higher),
            Build.Binary(GreaterOrEqual, passes, FewestPasses),
            Build.Binary(LessOrEqual, passes, mostPasses),
            .. loop.Failures.Select(Build.Not),
            .. loop.Failures.Select(fails => Build.Not(new Substitution(counter, last).Apply(fails))),
            .. loop.Copies.Select(copy => ReadsBeforeWriting(loop, copy, passes)),
        ];
        return new If(conditions.Aggregate((all, next) => Build.Binary(And, all, next)), Moves(loop, passes), []);
    }

    /// <summary>Whether the target is behind the source, or so far ahead that the source never gets there.</summary>
    private static Value ReadsBeforeWriting(CopyingLoop loop, Copy copy, Value passes)
    {
        var (target, source) = (copy.Target.ToValue(), copy.Source.ToValue());
        var lead = loop.IsAscending(copy) ? Build.Subtract(target, source) : Build.Subtract(source, target);
        return Build.Binary(GreaterOrEqualUnsigned, lead, Build.Binary(Multiply, passes, copy.Size));
    }

    // A move starts at its lowest address. The assignments are left as the last pass that is moved would leave them.
    private static Body Moves(CopyingLoop loop, Value passes)
    {
        var count = new Local(Kind.Int32, "passes");
        var moves = loop.Copies.ToLookup(loop.IsAscending, copy => copy with { Count = count });
        return
        [
            new Assign(count, passes),
            .. moves[true],
            new Assign(loop.Counter, Build.Binary(Subtract, loop.Last, loop.Step)),
            .. moves[false],
            .. loop.Assignments,
            new Assign(loop.Counter, loop.Last),
        ];
    }
}
