using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>An expression has a value, for as long as nothing changes what either is made of.</summary>
internal sealed class Fact
{
    private readonly List<Local> _locals;
    private readonly List<Region> _regions = [];

    public Fact(FactSource source, Value expression, Value value)
    {
        Source = source;
        Expression = expression;
        Value = value;
        _locals = [.. expression.Locals(), .. value.Locals()];
        expression.ForEachValue(part =>
        {
            if (part is Load load)
            {
                _regions.Add(load.Address.Touching(load.Cell.Size()));
            }
        });
    }

    public FactSource Source { get; }

    public Value Expression { get; }

    /// <summary>It holds no load.</summary>
    public Value Value { get; }

    public bool Uses(Local local) => _locals.Contains(local);

    public bool UsesAny(HashSet<Local> locals) => _locals.Exists(locals.Contains);

    public bool IsChangedBy(List<Region> writes) =>
        _regions.Count > 0 && writes.Exists(write => _regions.Exists(write.MayOverlap));
}

internal enum FactSource
{
    /// <summary>A variable or a local has been given the value.</summary>
    Write,

    /// <summary>The expression has been computed into a temporary.</summary>
    Temporary,

    /// <summary>The expression is the condition of a check that has passed.</summary>
    Check,
}

/// <summary>The latest facts that hold at one point of a routine. There are few, so that a pass stays linear.</summary>
internal sealed class Facts
{
    public static readonly Facts None = new([]);

    private const int MostFacts = 40;

    // Older stores are forgotten, since their values would only be spilled.
    private const int MostStoresInRegisters = 10;

    private readonly List<Fact> _facts;

    private Facts(List<Fact> facts) => _facts = facts;

    public IReadOnlyList<Fact> All => _facts;

    /// <summary>What holds where two ways meet. Null stands for a way that is never taken.</summary>
    public static Facts? Join(Facts? first, Facts? second) =>
        first is null || second is null || first == second
            ? first ?? second
            : first.Without(fact => !second._facts.Contains(fact));

    public Value? Find(FactSource source, Value expression)
    {
        foreach (var fact in _facts)
        {
            if (fact.Source == source && fact.Expression == expression)
            {
                return fact.Value;
            }
        }

        return null;
    }

    public Facts With(Fact fact)
    {
        List<Fact> facts = [.. _facts, fact];
        if (NeedsRegister(fact) && facts.Count(NeedsRegister) > MostStoresInRegisters)
        {
            facts.RemoveAt(facts.FindIndex(NeedsRegister));
        }
        else if (facts.Count > MostFacts)
        {
            facts.RemoveAt(0);
        }

        return new Facts(facts);
    }

    public Facts Without(Predicate<Fact> isLost) =>
        _facts.Exists(isLost) ? new Facts(_facts.FindAll(fact => !isLost(fact))) : this;

    /// <summary>The values that an integer may have after the checks of indices that have passed.</summary>
    public Interval RangeOf(Value value) => _facts.Aggregate(Ranges.Unknown, Including).Of(value);

    private static Ranges Including(Ranges ranges, Fact fact) => fact switch
    {
        { Source: FactSource.Check, Expression: Binary { Left.Kind: Kind.Int32 } } =>
            ranges.Assuming(fact.Expression, holds: false) ?? ranges,
        { Source: FactSource.Temporary, Value: Local temporary } => ranges.With(temporary, ranges.Of(fact.Expression)),
        _ => ranges,
    };

    private static bool NeedsRegister(Fact fact) =>
        fact is { Source: FactSource.Write, Expression: Load, Value: Local or Unary };
}
