using Takt.Compiler.Lowering.Ir;
using static Takt.Compiler.Lowering.Ir.BinaryOp;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Where a counted loop only copies neighbouring elements, as a shift register or a queue does, block moves do all its
/// passes but the last. They are skipped if a pass would fault, or would read what an earlier one wrote.
/// </summary>
internal sealed class BlockMoves(CountedLoop loop)
{
    private const int FewestPasses = 8;

    private readonly List<Copy> _copies = [];
    private readonly List<Value> _conditions =
        [loop.IsBounded, Build.Binary(GreaterOrEqual, loop.FurtherPasses, FewestPasses)];

    // A load whose store is still to come.
    private Assign? _loaded;

    public static void Run(Routine routine) => routine.Body = WithMoves(routine.Body);

    /// <summary>What goes ahead of the loop; null if it does more than copy.</summary>
    public static If? For(Loop loop) =>
        loop.Body.All(statement => statement is SourceMark or Poll or Assign or Check or Copy or Store or If)
        && loop.Body.TakeLast(2).Contains(loop.Body.OfType<If>().FirstOrDefault())
        && CountedLoop.Recognize(loop) is { } counted
            ? new BlockMoves(counted).Plan()
            : null;

    private static List<Statement> WithMoves(Body body)
    {
        var output = new List<Statement>(body.Count);
        foreach (var statement in body)
        {
            if (statement is Loop loop && For(loop) is { } moves)
            {
                output.Add(moves);
            }

            output.Add(statement.WithBodies(WithMoves));
        }

        return output;
    }

    // The move may have overwritten what the pass loaded, but its target holds the same.
    private static Assign? Repeated(Statement statement) => statement switch
    {
        Assign { Value: not Load } assign => assign,
        Store { Value: Local loaded } store => new Assign(loaded, new Load(store.Cell, store.Address)),
        _ => null,
    };

    private If? Plan()
    {
        var pass = loop.Statements.FindAll(statement => !statement.IsConditional);
        if (!pass.TrueForAll(TryAdd) || _loaded is not null || _copies.Count == 0 || !_copies.TrueForAll(IsMove))
        {
            return null;
        }

        _conditions.AddRange(_copies.Select(ReadsBeforeWriting));
        var (passes, allButOne) = (new Local(Kind.Int32, "passes"), new Local(Kind.Int32, "passes"));
        var moves = _copies.ToLookup(IsAscending, copy => copy with { Count = passes });

        // A move starts at its lowest address. The assignments of the last pass that is moved are then made as written.
        Body body =
        [
            new Assign(passes, loop.FurtherPasses),
            new Assign(allButOne, Build.Binary(Subtract, passes, 1)),
            .. moves[true],
            .. loop.Counters.Select(counter => new Assign(counter, loop.After(allButOne, counter))),
            .. moves[false],
            .. pass.Select(statement => Repeated(statement.Written)).OfType<Assign>(),
        ];
        return new If(Build.All(_conditions), body, []);
    }

    private bool TryAdd(SymbolicStatement statement)
    {
        switch (statement.Symbolic)
        {
            case Assign { Value: Load } assign when _loaded is null:
                _loaded = assign;
                return true;
            case Store store when _loaded is { Value: Load load } && load.Cell == store.Cell
                && ((Store)statement.Written).Value == _loaded.Target:
                _copies.Add(new Copy(store.Address, load.Address, store.Cell.Size()));
                _loaded = null;
                return true;
            case Assign assign:
                return assign.Target != _loaded?.Target
                    && (loop.Counters.Contains(assign.Target) || loop.SlopeOf(assign.Value) is not null);
            case Check check when loop.NeverFails(check) is { } condition:
                _conditions.Add(condition);
                return true;
            case Copy copy:
                _copies.Add(copy);
                return true;
            case Store { Value: Load load } store when load.Cell == store.Cell:
                _copies.Add(new Copy(store.Address, load.Address, store.Cell.Size()));
                return true;
            default:
                return statement.Written is SourceMark or Poll || ReferenceEquals(statement.Written, loop.End);
        }
    }

    private bool IsMove(Copy copy) => loop.SlopeOf(copy.Target.ToValue()) is { } slope
        && copy.Size > 0 && Math.Abs(slope) == copy.Size && loop.SlopeOf(copy.Source.ToValue()) == slope
        && _copies.TrueForAll(other => ReferenceEquals(other, copy) || !Disturbs(copy, other));

    private bool Disturbs(Copy writer, Copy other) =>
        MayMeet(writer.Target, writer.Size, other.Source, other.Size)
        || MayMeet(writer.Target, writer.Size, other.Target, other.Size);

    /// <summary>Whether any two passes may touch the same byte.</summary>
    private bool MayMeet(Address first, int firstSize, Address second, int secondSize) =>
        (first.Base is { } moving && loop.SlopeOf(moving) != 0)
        || (first.Touching(firstSize) with { Index = null }).MayOverlap(second.Touching(secondSize));

    private bool IsAscending(Copy copy) => loop.SlopeOf(copy.Target.ToValue()) > 0;

    /// <summary>Whether the target is behind the source, or so far ahead that the source never gets there.</summary>
    private Value ReadsBeforeWriting(Copy copy)
    {
        var target = loop.After(Build.Int(0), copy.Target.ToValue());
        var source = loop.After(Build.Int(0), copy.Source.ToValue());
        var lead = IsAscending(copy) ? Build.Subtract(target, source) : Build.Subtract(source, target);
        return Build.Binary(GreaterOrEqualUnsigned, lead, Build.Binary(Multiply, loop.FurtherPasses, copy.Size));
    }
}
