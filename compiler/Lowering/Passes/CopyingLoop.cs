using Takt.Compiler.Lowering.Ir;
using static Takt.Compiler.Lowering.Ir.BinaryOp;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>A loop that counts by one, and in each pass only checks and copies the next element of some arrays.</summary>
internal sealed class CopyingLoop : Rewriter
{
    private const int MostStatements = 32;
    private const int MostParts = 32;
    private const int FarthestBound = 1 << 29;

    private readonly HashSet<Local?> _assigned;
    private readonly Dictionary<Local, Value> _temporaries = [];

    private CopyingLoop(Loop loop, Local counter, int step, Value last)
    {
        _assigned = [.. loop.Body.Select(Walk.Target)];
        Counter = counter;
        Step = step;
        Last = last;
    }

    public Local Counter { get; }

    public int Step { get; }

    /// <summary>The counter's value in the last pass.</summary>
    public Value Last { get; }

    /// <summary>What a pass copies, in terms of the counter.</summary>
    public List<Copy> Copies { get; } = [];

    public List<Assign> Assignments { get; } = [];

    /// <summary>The conditions of the checks. One that is false in two passes is false in those between.</summary>
    public List<Value> Failures { get; } = [];

    public static CopyingLoop? Recognize(Loop loop)
    {
        if (loop.Body.Count > MostStatements || loop.Body is not
            [
                ..,
                Assign { Target: { Kind: Kind.Int32 } counter, Value: Binary { Operator: Add, Right: Constant step } sum },
                If { Condition: Binary { Right: Constant or Local } test, Then: [Leave leave], Else: [] },
            ]
            || sum.Left != counter || test.Left != counter || leave.Exit != loop.Exit
            || (step.Bits, test.Operator) is not ((1, Greater) or (-1, Less)))
        {
            return null;
        }

        var copying = new CopyingLoop(loop, counter, (int)step.Bits, test.Right);
        return copying.SlopeOf(test.Right) == 0 && loop.Body.SkipLast(2).All(copying.TryAdd) && copying.IsWhole()
            ? copying
            : null;
    }

    public bool IsAscending(Copy copy) => SlopeOf(copy.Target.ToValue()) * Step > 0;

    protected override Value Rewrite(Value value) =>
        value is Local local && _temporaries.TryGetValue(local, out var known) ? known : base.Rewrite(value);

    private static bool IsSmall(Value value)
    {
        var parts = 0;
        value.ForEachValue(_ => parts++);
        return parts <= MostParts;
    }

    private static bool Interferes(Copy writer, Copy other) =>
        new[] { other.Source, other.Target }.Any(
            address => Anywhere(address, other.Size).MayOverlap(Anywhere(writer.Target, writer.Size)));

    /// <summary>What any pass may touch.</summary>
    private static Region Anywhere(Address address, int size) => address.Touching(size) with { Index = null };

    private bool TryAdd(Statement statement)
    {
        switch (statement)
        {
            case SourceMark or Poll:
                return true;
            case Assign assign when assign.Target != Counter:
                var value = Rewrite(assign.Value);
                _temporaries[assign.Target] = value;
                Assignments.Add(assign);
                return IsSmall(value) && SlopeOf(value) is not null;
            case Check check:
                Failures.Add(Rewrite(check.Fails));
                return true;
            case Copy { Count: null } copy:
                Copies.Add(new Copy(Rewrite(copy.Target), Rewrite(copy.Source), copy.Size));
                return true;
            case Store { Value: Load load } store when load.Cell == store.Cell:
                Copies.Add(new Copy(Rewrite(store.Address), Rewrite(load.Address), store.Cell.Size()));
                return true;
            default:
                return false;
        }
    }

    private bool IsWhole() => Copies.Count > 0
        && Copies.TrueForAll(IsContiguous)
        && Failures.TrueForAll(IsSettledByEnds)
        && !Copies.Exists(writer => Copies.Exists(other => !ReferenceEquals(writer, other) && Interferes(writer, other)));

    // A base that moves is a pointer that nothing bounds, so its copy can stand beside no other.
    private bool IsContiguous(Copy copy) => SlopeOf(copy.Target.ToValue()) is { } slope
        && copy.Size > 0 && Math.Abs(slope) == copy.Size && SlopeOf(copy.Source.ToValue()) == slope
        && (Copies.Count == 1 || (IsFixed(copy.Target.Base) && IsFixed(copy.Source.Base)));

    private bool IsFixed(Value? @base) => @base is null || SlopeOf(@base) == 0;

    private bool IsSettledByEnds(Value fails) => fails switch
    {
        Binary { Operator: GreaterUnsigned, Right: Constant { Bits: >= 0 and < FarthestBound } } index =>
            IsGentle(index.Left),
        Binary { Operator: Greater, Left: Unary { Operator: UnaryOp.ConvertUnsigned } wide, Right: Constant room } =>
            room.Bits < FarthestBound && IsGentle(wide.Operand),
        Binary
        {
            Operator: Or,
            Left: Binary { Operator: Less, Right: Constant { Bits: > -FarthestBound } } below,
            Right: Binary { Operator: Greater, Right: Constant { Bits: < FarthestBound } } above,
        } => below.Left == above.Left && IsGentle(below.Left),
        _ => SlopeOf(fails) == 0,
    };

    private bool IsGentle(Value value) => SlopeOf(value) is { } slope && Math.Abs(slope) <= Copies.Max(copy => copy.Size);

    /// <summary>How much the value grows with the counter; null unless that is constant, and nothing else moves it.</summary>
    private long? SlopeOf(Value value) => value switch
    {
        { Kind: not Kind.Int32 } => null,
        Constant => 0,
        Local local when local == Counter => 1,
        Local local when !_assigned.Contains(local) => 0,
        Distance distance => SlopeOf(distance.Bytes),
        Binary { Operator: Add } sum => SlopeOf(sum.Left) + SlopeOf(sum.Right),
        Binary { Operator: Subtract } difference => SlopeOf(difference.Left) - SlopeOf(difference.Right),
        Binary { Operator: Multiply, Right: Constant factor } product => unchecked((int?)(SlopeOf(product.Left) * factor.Bits)),
        Binary other when SlopeOf(other.Left) == 0 && SlopeOf(other.Right) == 0 => 0,
        _ => null,
    };
}
