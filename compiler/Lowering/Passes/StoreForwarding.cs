using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Uses a value that has just been stored instead of loading it again, and propagates locals that only ever hold one
/// constant. So the inputs of an inlined block stay in registers, and its in-outs become plain variables.
/// </summary>
internal sealed class StoreForwarding : Rewriter
{
    // Older stores are forgotten, since their values would only be spilled.
    private const int MostRemembered = 10;
    private const int MostNestedTrials = 2;

    private readonly Routine _routine;
    private readonly MemoryUse _memory;
    private readonly Dictionary<Local, int> _assignments;
    private readonly Dictionary<Local, Constant> _constants = [];
    private readonly HashSet<Value> _unusedCopies = new(ReferenceEqualityComparer.Instance);
    private List<(Load Variable, Value Value)> _stored = [];
    private List<(Load Variable, Value Value)> _assumed = [];
    private int _trials;

    private StoreForwarding(Routine routine, MemoryUse memory)
    {
        (_routine, _memory) = (routine, memory);
        _assignments = routine.Body.Descendants().Select(Walk.Target).OfType<Local>().Concat(routine.Parameters)
            .CountBy(local => local).ToDictionary();
    }

    public static void Run(Routine routine, MemoryUse memory)
    {
        var forwarding = new StoreForwarding(routine, memory);
        routine.Body = forwarding.WithoutUnusedCopies(forwarding.Rewrite(routine.Body));
    }

    protected override void Rewrite(Statement statement, List<Statement> output)
    {
        if (statement.Bodies().Length > 0)
        {
            RewriteCompound(statement, output);
            return;
        }

        var count = output.Count;
        base.Rewrite(statement, output);
        if (output.Count == count)
        {
            return;
        }

        Forget(output[^1]);
        if (output[^1] is Assign { Value: Constant constant } assign && _assignments[assign.Target] == 1)
        {
            _constants[assign.Target] = constant;
        }
        else if (output[^1] is Store store && _routine.IsPlainVariable(store.Address))
        {
            var value = store.Value;
            if (value is not Constant)
            {
                var copy = new Local(value.Kind, "stored");
                _unusedCopies.Add(value = copy);
                output[^1] = new Assign(copy, store.Value);
                output.Add(store with { Value = copy });
            }

            var isNarrowAlready = Build.Narrow(store.Value, store.Cell) == store.Value;
            value = isNarrowAlready ? value : Build.Narrow(value, store.Cell);
            _stored = [.. _stored.TakeLast(MostRemembered - 1), (new Load(store.Cell, store.Address), value)];
        }
    }

    protected override Value Rewrite(Value value)
    {
        value = value is Local local && _constants.TryGetValue(local, out var constant)
            ? constant
            : base.Rewrite(value);
        if (value is Load load && (Find(_stored, load) ?? Find(_assumed, load)) is { } known)
        {
            known.ForEachValue(part => _unusedCopies.Remove(part));
            return known;
        }

        return value;
    }

    private static Value? Find(List<(Load Variable, Value Value)> entries, Load load) =>
        entries.Find(entry => entry.Variable == load).Value;

    private static bool Overlaps(Access write, Load variable) =>
        write.Region.MayOverlap(variable.Address.Touching(variable.Cell.Size()));

    private List<Access> WritesOf(Body body) =>
        [.. body.Descendants().SelectMany(_memory.Of).Where(access => access.IsWrite)];

    /// <summary>
    /// A store through a pointer might change that very pointer. So the loop is rewritten as if the constants stored
    /// ahead of it held throughout, and kept if it then writes none of them.
    /// </summary>
    private Loop? WithKnownPointers(Loop loop, List<(Load Variable, Value Value)> ahead)
    {
        var lost = ahead.FindAll(entry => entry.Value is Constant && Find(_stored, entry.Variable) is null);
        if (lost.Count == 0 || _trials == MostNestedTrials)
        {
            return null;
        }

        var direct = WritesOf(loop.Body)
            .FindAll(write => write.Region.Base is null || write.Region.Base == _routine.Self);
        lost.RemoveAll(entry => direct.Exists(write => Overlaps(write, entry.Variable)));
        if (lost.Count == 0)
        {
            return null;
        }

        var (stored, assumed) = (_stored, _assumed);
        (_assumed, _trials) = ([.. assumed, .. lost], _trials + 1);
        var body = Rewrite(loop.Body);
        (_stored, _assumed, _trials) = (stored, assumed, _trials - 1);
        if (!WritesOf(body).Exists(write => lost.Exists(entry => Overlaps(write, entry.Variable))))
        {
            return loop with { Body = body };
        }

        foreach (var target in loop.Body.Descendants().Select(Walk.Target).OfType<Local>())
        {
            _constants.Remove(target);
        }

        return null;
    }

    private void RewriteCompound(Statement statement, List<Statement> output)
    {
        statement = statement switch
        {
            If branch => branch with { Condition = Rewrite(branch.Condition) },
            Switch choice => choice with { Selector = Rewrite(choice.Selector) },
            _ => statement,
        };
        if (statement is Loop loop)
        {
            var ahead = _stored;
            ForgetAll(loop.Body);
            if (WithKnownPointers(loop, ahead) is { } resolved)
            {
                _stored = ahead;
                ForgetAll(resolved.Body);
                output.Add(resolved);
                return;
            }
        }

        var before = _stored;
        statement = statement is Guard guard ? guard with { Body = Rewrite(guard.Body) } : statement.WithBodies(body =>
        {
            _stored = before;
            return Rewrite(body);
        });
        _stored = before;
        ForgetAll([statement]);
        output.Add(statement);
    }

    private void ForgetAll(Body body)
    {
        for (var i = 0; i < body.Count && _stored.Count > 0; i++)
        {
            Forget(body[i]);
            Array.ForEach(body[i].Bodies(), ForgetAll);
        }
    }

    private void Forget(Statement statement)
    {
        if (_stored.Count > 0 && statement is not (Assign or If or Check or SourceMark)
            && _memory.Of(statement).FindAll(access => access.IsWrite) is { Count: > 0 } writes)
        {
            _stored = _stored.FindAll(entry => !writes.Exists(write => Overlaps(write, entry.Variable)));
        }
    }

    private Body WithoutUnusedCopies(Body body)
    {
        var output = new List<Statement>(body.Count);
        foreach (var statement in body)
        {
            if (statement is Store store && _unusedCopies.Contains(store.Value))
            {
                output[^1] = store with { Value = ((Assign)output[^1]).Value };
            }
            else
            {
                output.Add(statement.WithBodies(WithoutUnusedCopies));
            }
        }

        return output;
    }
}
