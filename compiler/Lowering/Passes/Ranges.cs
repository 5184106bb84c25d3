using System.Collections.Immutable;
using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>What is known of the integer locals at one point of a routine.</summary>
internal sealed class Ranges
{
    public static readonly Ranges Unknown = new(ImmutableDictionary<Local, Interval>.Empty);

    private readonly ImmutableDictionary<Local, Interval> _known;

    private Ranges(ImmutableDictionary<Local, Interval> known) => _known = known;

    /// <summary>What holds where two ways meet. Null stands for a way that is never taken.</summary>
    public static Ranges? Join(Ranges? first, Ranges? second)
    {
        if (first is null || second is null || first == second)
        {
            return first ?? second;
        }

        var joined = first;
        foreach (var (local, range) in first._known)
        {
            joined = second.Of(local) is var other && range.Contains(other)
                ? joined
                : joined.With(local, range.Join(other));
        }

        return joined;
    }

    public Ranges With(Local local, Interval range) =>
        new(local.IsReal || range == Interval.Any(local.Kind) ? _known.Remove(local) : _known.SetItem(local, range));

    public Ranges Without(IEnumerable<Local> locals) => new(_known.RemoveRange(locals));

    public Interval Of(Value value) => value switch
    {
        { IsReal: true } => Interval.Any(Kind.Int64),
        Constant constant => new(constant.Bits, constant.Bits),
        Local local when _known.TryGetValue(local, out var range) => Within(range, local.Range),
        Local { Range: { } range } => new(range.Low, range.High),
        Distance distance => Within(Of(distance.Bytes), new Bounds(0, distance.Reach)),
        Load load => Interval.Of(load.Cell),
        Unary unary when Interval.KeptBy(unary) is { } kept =>
            Of(unary.Operand) is var range && kept.Contains(range) ? range : kept,
        Binary binary => Interval.Of(binary, Of(binary.Left), Of(binary.Right)),
        Select select => Of(select.WhenTrue).Join(Of(select.WhenFalse)),
        _ => Interval.Any(value.Kind),
    };

    /// <summary>What is known once the condition has been found true or false; null if it cannot be.</summary>
    public Ranges? Assuming(Value condition, bool holds)
    {
        switch (condition)
        {
            case Binary { Operator: BinaryOp.And } both when holds:
                return Assuming(both.Left, true)?.Assuming(both.Right, true);
            case Binary { Operator: BinaryOp.Or } either when !holds:
                return Assuming(either.Left, false)?.Assuming(either.Right, false);
            case Binary { Operator: BinaryOp.Equal, Right: Constant { Bits: 0 } } not
                when not.Left is Binary { Operator: BinaryOp.And or BinaryOp.Or }:
                return Assuming(not.Left, !holds);
            case Binary { Left.IsReal: false } test when test.Operator.IsComparison():
                var relation = holds ? test.Operator : test.Operator.Negated();
                var (left, right) = (Of(test.Left), Of(test.Right));
                return Narrowed(test.Left, left.Where(relation, right))
                    ?.Narrowed(test.Right, right.Where(relation.Mirrored(), left));
            default:
                return Narrowed(condition, Of(condition).Where(holds ? BinaryOp.NotEqual : BinaryOp.Equal, new(0, 0)));
        }
    }

    // The two are apart only in code that is never reached.
    private static Interval Within(Interval range, Bounds? bounds) =>
        bounds is var (low, high) && range.Where(BinaryOp.Equal, new(low, high)) is { IsEmpty: false } both
            ? both
            : range;

    private Ranges? Narrowed(Value value, Interval range) => value switch
    {
        _ when range.IsEmpty => null,
        Local local => With(local, range),
        Unary { Kind: Kind.Int64, Operator: UnaryOp.Convert, Operand: Local local } => With(local, range),

        // The check of a pointer.
        Unary { Kind: Kind.Int64, Operator: UnaryOp.ConvertUnsigned } wide
            when range is { Low: >= 0, High: <= int.MaxValue } =>
            Narrowed(wide.Operand, Of(wide.Operand).Where(BinaryOp.Equal, range)),

        // An index less its array's lower bound. Adding a constant is one to one, also where it wraps.
        Binary { Kind: Kind.Int32, Operator: BinaryOp.Add, Left: Local local, Right: Constant term }
            when new Interval(range.Low - term.Bits, range.High - term.Bits) is var moved
                && Interval.Any(Kind.Int32).Contains(moved) =>
            Narrowed(local, Of(local).Where(BinaryOp.Equal, moved)),
        _ => this,
    };
}
