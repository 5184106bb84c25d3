using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Drops assignments that nothing reads, blocks that nothing leaves and guards within which nothing faults.
/// </summary>
internal sealed class Cleanup : Rewriter
{
    private readonly HashSet<Value?> _read = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Exit> _left = [];

    public static void Run(Routine routine)
    {
        var cleanup = new Cleanup();
        cleanup._read.Add(routine.Result);
        foreach (var statement in routine.Body.Descendants())
        {
            statement.ForEachValue(value => cleanup._read.Add(value as Local));
            if (statement is Leave leave)
            {
                cleanup._left.Add(leave.Exit);
            }
        }

        routine.Body = cleanup.Rewrite(routine.Body);
    }

    protected override void Rewrite(Statement statement, List<Statement> output)
    {
        switch (statement)
        {
            case Assign assign when !_read.Contains(assign.Target):
                break;
            case Block block when !_left.Contains(block.Exit):
                RewriteInto(block.Body, output);
                break;
            case Guard guard when !guard.Body.Descendants().Exists(inner => inner is Check or Poll or Call):
                RewriteInto(guard.Body, output);
                break;
            default:
                base.Rewrite(statement, output);
                break;
        }
    }
}
