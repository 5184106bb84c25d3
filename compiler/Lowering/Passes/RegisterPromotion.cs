using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Keeps the variables that a loop uses most in locals, where nothing else in the loop can reach their memory. They are
/// written back on every way out of the loop, faults included.
/// </summary>
internal sealed class RegisterPromotion(Routine routine, MemoryUse memory) : Rewriter
{
    // About as many as there are registers: more would only be spilled.
    private const int MostIntegers = 10;
    private const int MostReals = 12;
    private const int MostCandidates = 200;
    private const int AssumedPasses = 8;

    private readonly HashSet<Load> _promotedOutside = [];

    public static void Run(Routine routine, MemoryUse memory) =>
        routine.Body = new RegisterPromotion(routine, memory).Rewrite(routine.Body);

    protected override void Rewrite(Statement statement, List<Statement> output)
    {
        if (statement is not Loop loop || Choose(loop) is not { Count: > 0 } chosen)
        {
            base.Rewrite(statement, output);
            return;
        }

        var registers = chosen.Keys.ToDictionary(
            variable => variable, variable => new Local(variable.Kind, "promoted"));
        var written = chosen.Keys.Where(variable => chosen[variable]);
        Body writeBack = [.. written.Select(load => new Store(load.Cell, load.Address, registers[load]))];
        var promoted = new Replacer(loop, registers, writeBack).Rewrite(loop.Body);
        output.AddRange(registers.Select(entry => new Assign(entry.Value, entry.Key)));
        _promotedOutside.UnionWith(chosen.Keys);
        output.Add(new Guard([loop with { Body = Rewrite(promoted) }], writeBack));
        _promotedOutside.ExceptWith(chosen.Keys);
        output.AddRange(writeBack);
    }

    /// <summary>The variables to promote, and whether the loop writes each.</summary>
    private Dictionary<Load, bool> Choose(Loop loop)
    {
        var uses = new Dictionary<Access, double>();
        Collect(loop.Body, 1);
        var chosen = new Dictionary<Load, bool>();
        var candidates = uses
            .Where(use => use.Key.Scalar is { } scalar && routine.IsPlainVariable(scalar.Address))
            .GroupBy(use => use.Key.Scalar!)
            .Where(group => !_promotedOutside.Contains(group.Key))
            .OrderByDescending(group => group.Sum(use => use.Value))
            .Take(MostCandidates);
        foreach (var candidate in candidates)
        {
            var (variable, region) = (candidate.Key, candidate.First().Key.Region);
            var isWritten = candidate.Any(use => use.Key.IsWrite);
            var taken = chosen.Keys.Count(other => other.IsReal == variable.IsReal);
            var aliases = uses.Keys.Where(other => other.Region.MayOverlap(region) && other.Scalar != variable);
            if (taken < (variable.IsReal ? MostReals : MostIntegers)
                && !aliases.Any(alias => isWritten || alias.IsWrite))
            {
                chosen[variable] = isWritten;
            }
        }

        return chosen;

        void Collect(Body body, double frequency)
        {
            foreach (var statement in body)
            {
                memory.Of(statement).ForEach(access => uses[access] = uses.GetValueOrDefault(access) + frequency);
                var factor = statement switch { Loop => AssumedPasses, If or Switch => 0.75, _ => 1 };
                foreach (var inner in statement is Guard guard ? [guard.Body] : statement.Bodies())
                {
                    Collect(inner, frequency * factor);
                }
            }
        }
    }

    private sealed class Replacer(Loop loop, Dictionary<Load, Local> registers, Body writeBack) : Rewriter
    {
        private readonly HashSet<Exit?> _innerExits = [loop.Exit, .. loop.Body.Descendants().Select(Walk.OwnExit)];

        protected override void Rewrite(Statement statement, List<Statement> output)
        {
            if (statement is Store store
                && registers.TryGetValue(new Load(store.Cell, store.Address), out var register))
            {
                output.Add(new Assign(register, Build.Narrow(Rewrite(store.Value), store.Cell)));
                return;
            }

            if (statement is Leave leave && !_innerExits.Contains(leave.Exit))
            {
                output.AddRange(writeBack);
            }

            base.Rewrite(statement, output);
        }

        protected override Value Rewrite(Value value) =>
            value is Load { Address.Index: null } load && registers.TryGetValue(load, out var register)
                ? register
                : base.Rewrite(value);
    }
}
