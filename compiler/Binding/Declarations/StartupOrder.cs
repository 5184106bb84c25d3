using Takt.Compiler.Symbols;

namespace Takt.Compiler.Binding;

/// <summary>
/// Orders the initial values that are computed: as they are declared, except that each comes after those that it reads,
/// itself or in what it calls.
/// </summary>
/// <param name="bodies">The routines into which calls are followed.</param>
/// <param name="isConstructed">
/// Whether FB_init runs for a type. Programs count on the order of those calls, so such a variable moves up only for an
/// initial value that reads it directly.
/// </param>
internal sealed class StartupOrder(
    IReadOnlyDictionary<RoutineSymbol, BoundBlock> bodies, Func<TypeSymbol, bool> isConstructed)
{
    private readonly Dictionary<RoutineSymbol, List<Symbol>> _needs = [];

    public List<BoundStatement> Arrange(IEnumerable<VariableDefinition> variables)
    {
        var computed = variables.Where(variable => variable.Startup.Count > 0).ToList();
        if (computed.Count < 2)
        {
            return [.. computed.SelectMany(variable => variable.Startup)];
        }

        var definitions = computed.ToDictionary(Symbol (variable) => variable.Variable!);
        List<BoundStatement> statements = [];
        HashSet<Symbol> visited = [];

        // A depth-first search with a stack of its own, since a chain of calls may have any length.
        Stack<(Symbol Symbol, bool IsReady)> pending =
            new(Enumerable.Reverse(computed).Select(variable => ((Symbol)variable.Variable!, false)));
        while (pending.TryPop(out var next))
        {
            if (next.IsReady)
            {
                statements.AddRange(definitions[next.Symbol].Startup);
            }
            else if (visited.Add(next.Symbol))
            {
                Visit(next.Symbol);
            }
        }

        return statements;

        void Visit(Symbol symbol)
        {
            if (symbol is VariableSymbol)
            {
                pending.Push((symbol, true));
            }

            var needs = symbol is RoutineSymbol routine
                ? NeedsOf(routine)
                : NeedsOf(definitions[symbol].Startup, isInitialValue: true);
            foreach (var need in needs.Where(need => need is RoutineSymbol || definitions.ContainsKey(need))
                .OrderByDescending(need => definitions.GetValueOrDefault(need)?.Order ?? int.MaxValue))
            {
                pending.Push((need, false));
            }
        }
    }

    private List<Symbol> NeedsOf(RoutineSymbol routine)
    {
        if (!_needs.TryGetValue(routine, out var needs))
        {
            needs = bodies.TryGetValue(routine, out var body) ? NeedsOf(body.Statements, routine.IsStartup) : [];
            _needs[routine] = needs;
        }

        return needs;
    }

    private List<Symbol> NeedsOf(IEnumerable<BoundStatement> statements, bool isInitialValue)
    {
        List<Symbol> needs = [];
        HashSet<BoundExpression> onlyAddressed = new(ReferenceEqualityComparer.Instance);
        foreach (var expression in statements.SelectMany(BoundWalk.ExpressionsIn))
        {
            if (expression is BoundAddress address)
            {
                for (var part = address.Place; part is not null; part = CodeBinder.Whole(part))
                {
                    onlyAddressed.Add(part);
                }
            }
            else if (expression is BoundCall call)
            {
                needs.Add(call.Routine);
                needs.AddRange(call.IsVirtual ? call.Routine.Implementations.Select(entry => entry.Routine) : []);
            }
            else if (CodeBinder.VariableAt(expression) is { } variable
                && (!isConstructed(variable.Type) || (isInitialValue && !onlyAddressed.Contains(expression))))
            {
                needs.Add(variable);
            }
        }

        return [.. needs.Distinct()];
    }
}
