using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Within loops, turns an IF that only picks one of two cheap integers into a select, which cannot be mispredicted.
/// Outside loops the JIT does that by itself.
/// </summary>
internal sealed class IfConversion : Rewriter
{
    private const int MostOperations = 12;

    private int _loopDepth;

    public static void Run(Routine routine) => routine.Body = new IfConversion().Rewrite(routine.Body);

    protected override void Rewrite(Statement statement, List<Statement> output)
    {
        var depth = _loopDepth;
        _loopDepth += statement is Loop ? 1 : 0;
        base.Rewrite(statement, output);
        _loopDepth = depth;
        if (depth > 0 && output is [.., If branch] && Converted(branch) is { } select)
        {
            output[^1] = select;
        }
    }

    private static Assign? Converted(If branch)
    {
        var (target, whenTrue, whenFalse) = (Code(branch.Then), Code(branch.Else)) switch
        {
            ([Assign first], [Assign second])
                when first.Target == second.Target => (first.Target, first.Value, second.Value),

            // Setting a constant now and then is a step chain or a flag, and its branch is predicted well.
            ([Assign { Value: not Constant } only], []) => (only.Target, only.Value, only.Target),
            _ => default,
        };
        return target is { IsReal: false } && Cost(whenTrue) + Cost(whenFalse) <= MostOperations
            ? new Assign(target, Build.Select(branch.Condition, whenTrue, whenFalse))
            : null;
    }

    private static List<Statement> Code(Body body) => [.. body.Where(statement => statement is not SourceMark)];

    // A load by index or pointer is safe only under the condition that let its check be dropped.
    private static int Cost(Value value)
    {
        var cost = 0;
        value.ForEachValue(part => cost += part switch
        {
            Load { Address: not { Base: null, Index: null } } or PureCall => MostOperations + 1,
            Binary { Operator: >= BinaryOp.Divide and <= BinaryOp.RemainderUnsigned } => MostOperations + 1,
            Constant or Local => 0,
            _ => 2,
        });
        return cost;
    }
}
