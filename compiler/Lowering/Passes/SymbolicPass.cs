using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>One pass of an innermost loop, in terms of what the locals held when it began.</summary>
internal sealed class SymbolicPass : Rewriter
{
    private const int MostParts = 32;

    private readonly Exit _exit;
    private Dictionary<Local, Value> _values = [];

    public SymbolicPass(Loop loop)
    {
        _exit = loop.Exit;
        Follow(loop.Body, isConditional: false);
    }

    /// <summary>Stands for an integer of which nothing is known.</summary>
    public static Local Unknown { get; } = new(Kind.Int32, "unknown");

    /// <summary>The statements at any depth. An IF keeps its bodies as they were.</summary>
    public List<SymbolicStatement> Statements { get; } = [];

    /// <summary>What the locals that the pass assigns hold at its end.</summary>
    public IReadOnlyDictionary<Local, Value> Results => _values;

    protected override Value Rewrite(Value value) =>
        value is Local local && _values.TryGetValue(local, out var known) ? known : base.Rewrite(value);

    private static Value Simple(Value value)
    {
        var parts = 0;
        value.ForEachValue(part => parts += part is Load or PureCall ? MostParts + 1 : 1);
        return parts <= MostParts ? value : UnknownOf(value.Kind);
    }

    private static Value UnknownOf(Kind kind) => Build.Convert(Unknown, kind);

    private void Follow(Body body, bool isConditional)
    {
        foreach (var statement in body)
        {
            var symbolic = statement switch
            {
                If branch => branch with { Condition = Rewrite(branch.Condition) },
                Switch choice => choice with { Selector = Rewrite(choice.Selector) },
                Block or Guard => statement,
                _ => Rewrite([statement]).SingleOrDefault(statement),
            };
            Statements.Add(new SymbolicStatement(statement, symbolic, isConditional));
            if (statement.Target() is { } target)
            {
                _values[target] = symbolic is Assign assign ? Simple(assign.Value) : UnknownOf(target.Kind);
            }

            FollowBodies(statement, isConditional || statement is If or Switch);
        }
    }

    private void FollowBodies(Statement statement, bool isConditional)
    {
        var before = _values;
        foreach (var body in statement.Bodies())
        {
            _values = new(before);
            Follow(body, isConditional);
        }

        _values = before;
        var rejoining = statement.Bodies().Where(body => statement is not If || !LeavesLoop(body));
        foreach (var target in rejoining.SelectMany(body => body.Descendants()).Select(Walk.Target).OfType<Local>())
        {
            _values[target] = UnknownOf(target.Kind);
        }
    }

    private bool LeavesLoop(Body body) => body is [.., Leave last] && last.Exit == _exit
        && body.Descendants().Count(statement => statement is Leave) == 1;
}

internal sealed record SymbolicStatement(Statement Written, Statement Symbolic, bool IsConditional);
