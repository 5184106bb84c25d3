using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Writes out every pass of a short innermost loop. Each copy keeps its test, which range analysis then settles, along
/// with the counter and the addresses made from it.
/// </summary>
internal sealed class Unrolling(int room) : Rewriter
{
    private const int MostPasses = 32;
    private const int MostCopiesWrittenOut = 16;
    private const int HeaviestResult = 900;

    private int _room = room;
    private bool _hasUnrolled;

    /// <returns>Whether any loop was unrolled.</returns>
    public static bool Run(Routine routine)
    {
        if (!routine.Body.Descendants().Exists(statement => statement is Loop { MostPasses: <= MostPasses }))
        {
            return false;
        }

        var unrolling = new Unrolling(Outlining.HeaviestBody - routine.Body.Weight());
        routine.Body = unrolling.Rewrite(routine.Body);
        return unrolling._hasUnrolled;
    }

    protected override void Rewrite(Statement statement, List<Statement> output)
    {
        if (statement is Loop { MostPasses: > 0 and <= MostPasses and long passes } loop
            && loop.Body is [.., If { Condition: Binary { Left: Local, Right: Constant }, Then: [Leave], Else: [] }]
            && !loop.Body.Descendants().Exists(inner => inner is Loop or Call or NativeCall or SupportCall)
            && (passes <= MostCopiesWrittenOut || BlockMoves.For(loop) is null))
        {
            Body pass = [.. loop.Body.Where(inner => inner is not Poll)];
            var weight = pass.Weight() * (int)passes;
            if (weight <= Math.Min(HeaviestResult, _room))
            {
                (_room, _hasUnrolled) = (_room - weight, true);
                output.Add(new Block(loop.Exit, [.. Enumerable.Repeat(pass, (int)passes).SelectMany(copy => copy)]));
                return;
            }
        }

        base.Rewrite(statement, output);
    }
}
