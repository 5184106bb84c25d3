using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Drops a store that the same straight run of statements overwrites before anything can read it or fault. So a word
/// that is set bit by bit is written once.
/// </summary>
internal sealed class DeadStores(MemoryUse memory)
{
    private const int MostRemembered = 8;

    public static void Run(Routine routine, MemoryUse memory) =>
        routine.Body = new DeadStores(memory).Without(routine.Body);

    private Body Without(Body body)
    {
        var kept = new List<Statement>(body.Count);
        var overwritten = new List<Load>();
        foreach (var statement in body.Reverse())
        {
            if (statement is Store store)
            {
                var variable = new Load(store.Cell, store.Address);
                if (overwritten.Contains(variable))
                {
                    continue;
                }

                overwritten = [.. overwritten.TakeLast(MostRemembered - 1), variable];
            }

            overwritten.RemoveAll(variable => MayBeSeen(variable, statement));
            kept.Add(statement.WithBodies(Without));
        }

        kept.Reverse();
        return kept;
    }

    // Ahead of an assignment to one of its locals, the same address names another variable.
    private bool MayBeSeen(Load variable, Statement statement) => statement switch
    {
        SourceMark => false,
        Assign assign when variable.Locals().Contains(assign.Target) => true,
        Assign or Store => memory.Of(statement).Exists(
            access => !access.IsWrite && access.Region.MayOverlap(variable.Address.Touching(variable.Cell.Size()))),
        _ => true,
    };
}
