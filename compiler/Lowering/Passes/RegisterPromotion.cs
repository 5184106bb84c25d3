using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Keeps the variables that a loop uses most in locals, where nothing else in the loop can write their memory. They are
/// written back on every way out of the loop, faults included, or at once if something else may read them.
/// </summary>
internal sealed class RegisterPromotion(MemoryUse memory, int memorySize, int room) : Rewriter
{
    // About as many as there are registers: more would only be spilled.
    private const int MostIntegers = 10;
    private const int MostReals = 12;
    private const int MostCandidates = 200;
    private const int AssumedPasses = 8;

    private readonly HashSet<Load> _promotedOutside = [];
    private int _room = room;

    private enum Writing
    {
        Never,
        OnLeaving,
        AtOnce,
    }

    public static void Run(Routine routine, MemoryUse memory, int memorySize)
    {
        var room = Outlining.HeaviestBody - routine.Body.Weight();
        routine.Body = new RegisterPromotion(memory, memorySize, room).Rewrite(routine.Body);
    }

    protected override void Rewrite(Statement statement, List<Statement> output)
    {
        if (statement is not Loop loop)
        {
            base.Rewrite(statement, output);
            return;
        }

        var cautious = InRegisters(loop, Choose(loop, ignoresPointers: false));
        output.AddRange(IsInnermostWithPointers(loop) ? WithQuickVersion(loop, cautious) : cautious);
    }

    private Body WithQuickVersion(Loop loop, Body cautious)
    {
        var chosen = Choose(loop, ignoresPointers: true);
        var writeBack = WriteBack(chosen);
        var hopeful = loop with { Body = new Replacer(loop, chosen, writeBack).Rewrite(loop.Body) };
        if (PointerLoop.Of(hopeful, chosen.Keys, memory) is { } version)
        {
            var test = new If(version.IsSafe, [new Guard([version.Loop], writeBack), .. writeBack], []);
            var weight = test.OwnWeight() + test.Then.Weight();
            if (weight <= _room)
            {
                _room -= weight;
                return [.. Loads(chosen), test with { Else = cautious }];
            }
        }

        return cautious;
    }

    private static bool IsInnermostWithPointers(Loop loop) =>
        !loop.Body.Descendants().Exists(inner => inner is Loop or Call or NativeCall)
        && loop.Body.Addresses().Exists(address => PointerLoop.IsThroughPointer(address.Touching(0)));

    private static IEnumerable<Assign> Loads(Dictionary<Load, Promotion> chosen) =>
        chosen.Select(entry => new Assign(entry.Value.Register, entry.Key));

    private static Body WriteBack(Dictionary<Load, Promotion> chosen) =>
    [
        .. chosen.Where(entry => entry.Value.Writing == Writing.OnLeaving)
            .Select(entry => new Store(entry.Key.Cell, entry.Key.Address, entry.Value.Register)),
    ];

    private Body InRegisters(Loop loop, Dictionary<Load, Promotion> chosen)
    {
        if (chosen.Count == 0)
        {
            return [loop with { Body = Rewrite(loop.Body) }];
        }

        var writeBack = WriteBack(chosen);
        _promotedOutside.UnionWith(chosen.Keys);
        var body = Rewrite(new Replacer(loop, chosen, writeBack).Rewrite(loop.Body));
        _promotedOutside.ExceptWith(chosen.Keys);
        return [.. Loads(chosen), new Guard([loop with { Body = body }], writeBack), .. writeBack];
    }

    private Dictionary<Load, Promotion> Choose(Loop loop, bool ignoresPointers)
    {
        var uses = new Dictionary<Access, double>();
        Collect(loop.Body, 1);
        var assigned = loop.Body.Descendants().Select(Walk.Target).OfType<Local>().ToHashSet();
        var chosen = new Dictionary<Load, Promotion>();
        var candidates = uses
            .Where(use => use.Key.Scalar is { } scalar && MayBeReadAhead(scalar, assigned))
            .GroupBy(use => use.Key.Scalar!)
            .Where(group => !_promotedOutside.Contains(group.Key))
            .OrderByDescending(group => group.Sum(use => use.Value))
            .Take(MostCandidates);
        foreach (var candidate in candidates)
        {
            var (variable, region) = (candidate.Key, candidate.First().Key.Region);
            var taken = chosen.Keys.Count(other => other.IsReal == variable.IsReal);
            if (taken >= (variable.IsReal ? MostReals : MostIntegers))
            {
                continue;
            }

            var aliases = uses.Keys.Where(use => use.Region.MayOverlap(region) && use.Scalar != variable).ToList();
            if (!aliases.Exists(alias => alias.IsWrite))
            {
                var writing = aliases.Count == 0 ? Writing.OnLeaving : Writing.AtOnce;
                var isWritten = candidate.Any(use => use.Key.IsWrite);
                chosen[variable] = new(RegisterFor(variable.Cell), isWritten ? writing : Writing.Never);
            }
        }

        return chosen;

        void Collect(Body body, double frequency)
        {
            foreach (var statement in body)
            {
                foreach (var access in memory.Of(statement).Where(access => !IsHeader(access.Region)))
                {
                    if (!ignoresPointers || !PointerLoop.IsThroughPointer(access.Region))
                    {
                        uses[access] = uses.GetValueOrDefault(access) + frequency;
                    }
                }

                var factor = statement switch { Loop => AssumedPasses, If or Switch => 0.75, _ => 1 };
                foreach (var inner in statement is Guard guard ? [guard.Body] : statement.Bodies())
                {
                    Collect(inner, frequency * factor);
                }
            }
        }
    }

    private static Local RegisterFor(Cell cell)
    {
        var (low, high) = Interval.Of(cell);
        return new Local(cell.Kind(), "promoted") { Range = cell.Size() < sizeof(int) ? new Bounds(low, high) : null };
    }

    // No variable lies in the header, and no pointer reaches it.
    private static bool IsHeader(Region region) => region is { Base: null, End: <= MemoryHeader.Size };

    /// <summary>Whether the address is the same throughout the loop, and valid before any check within it.</summary>
    private bool MayBeReadAhead(Load variable, HashSet<Local> assigned)
    {
        var region = variable.Address.Touching(variable.Cell.Size());
        var isInside = region.Base switch
        {
            null => region.Start >= MemoryHeader.Size && region.End <= memorySize,
            Local instance => !assigned.Contains(instance) && region.Start >= 0 && region.End <= instance.Extent,
            _ => false,
        };
        return isInside && Address.TermsOf(region.Index).TrueForAll(term =>
            term is Distance { Bytes: Local { Range: { Low: >= 0 } range } element } distance
            && range.High <= distance.Reach && !assigned.Contains(element));
    }

    private sealed record Promotion(Local Register, Writing Writing);

    private sealed class Replacer(Loop loop, Dictionary<Load, Promotion> chosen, Body writeBack) : Rewriter
    {
        private readonly HashSet<Exit?> _innerExits = [loop.Exit, .. loop.Body.Descendants().Select(Walk.OwnExit)];

        protected override void Rewrite(Statement statement, List<Statement> output)
        {
            if (statement is Store store && chosen.TryGetValue(new Load(store.Cell, store.Address), out var promotion))
            {
                output.Add(new Assign(promotion.Register, Build.Narrow(Rewrite(store.Value), store.Cell)));
                if (promotion.Writing == Writing.AtOnce)
                {
                    output.Add(store with { Value = promotion.Register });
                }

                return;
            }

            if (statement is Leave leave && !_innerExits.Contains(leave.Exit))
            {
                output.AddRange(writeBack);
            }

            base.Rewrite(statement, output);
        }

        protected override Value Rewrite(Value value) =>
            value is Load load && chosen.TryGetValue(load, out var promotion)
                ? promotion.Register
                : base.Rewrite(value);
    }
}
