using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Follows the ranges of integer locals through a routine. It drops the checks, branches and truncations that they
/// settle, and finds the counters of loops.
/// </summary>
internal sealed class RangeAnalysis(bool findsCounters, int memorySize = 0) : Rewriter
{
    // A loop's body is walked a few times for each walk of the loop, so only the innermost levels are studied.
    private const int MostLevelsStudied = 4;
    private const int MostWidenings = 3;
    private const int FarthestBase = 1 << 29;

    private Dictionary<Exit, Ranges?> _atExits = [];
    private Ranges? _here = Ranges.Unknown;

    public static void Run(Routine routine) => routine.Body = new RangeAnalysis(true).Rewrite(routine.Body);

    /// <summary>
    /// Turns accesses to an element of an array of blocks into accesses to that array, so that they no longer seem to
    /// reach every variable of the loop around them.
    /// </summary>
    public static void BoundAddresses(Routine routine, int memorySize)
    {
        var inLoops = routine.Body.Descendants().OfType<Loop>().SelectMany(loop => loop.Body.Descendants());
        if (inLoops.Any(statement => statement is Store { Address.Base: Local { Extent: 0 } }))
        {
            routine.Body = new RangeAnalysis(false, memorySize).Rewrite(routine.Body);
        }
    }

    protected override void Rewrite(Statement statement, List<Statement> output)
    {
        if (_here is not { } before)
        {
            return;
        }

        switch (statement)
        {
            case Assign assign:
                var value = Rewrite(assign.Value);
                output.Add(assign with { Value = value });
                _here = before.With(assign.Target, before.Of(value));
                break;
            case Check check:
                base.Rewrite(check, output);

                // That a pointer lies in PLC memory says nothing of which variables it may reach.
                if (findsCounters || check.Site.Kind != FaultKind.BadPointer)
                {
                    _here = before.Assuming(check.Fails, holds: false) ?? before;
                }

                break;
            case If branch:
                RewriteIf(branch, before, output);
                break;
            case Switch choice:
                Ranges? after = null;
                output.Add((choice with { Selector = Rewrite(choice.Selector) }).WithBodies(body =>
                {
                    var rewritten = From(before, body);
                    after = Ranges.Join(after, _here);
                    return rewritten;
                }));
                _here = after;
                break;
            case Block block:
                output.Add(block with { Body = Rewrite(block.Body) });
                _here = Ranges.Join(_here, Take(block.Exit));
                break;
            case Loop loop:
                var head = AtHeadOf(loop, before);
                var studied = loop with { Body = From(head, loop.Body) };
                output.Add(findsCounters ? LoopCounters.Recognize(studied, head) : studied);
                _here = Take(loop.Exit);
                break;
            case Leave leave:
                output.Add(leave);
                _atExits[leave.Exit] = Ranges.Join(Take(leave.Exit), before);
                _here = null;
                break;
            case Guard guard:
                output.Add(guard with { Body = Rewrite(guard.Body) });
                break;
            default:
                base.Rewrite(statement, output);
                _here = statement.Target() is { } result ? before.Without([result]) : before;
                break;
        }
    }

    protected override Value Rewrite(Value value)
    {
        var ranges = _here!;
        switch (base.Rewrite(value))
        {
            case var settled and (Local or Binary { Operator: >= BinaryOp.Equal })
                when ranges.Of(settled) is var (low, high) && low == high:
                return Build.Number(settled.Kind, low);
            case Unary { Operator: >= UnaryOp.ToInt8 and <= UnaryOp.ToUInt16 } cut
                when Interval.KeptBy(cut)!.Value.Contains(ranges.Of(cut.Operand)):
                return cut.Operand;
            case Binary { Operator: BinaryOp.Divide or BinaryOp.Remainder, Right: Constant { Bits: > 0 } } division
                when ranges.Of(division.Left).Low >= 0:
                return division with { Operator = division.Operator.Unsigned() };

            // Counting under a condition needs only the step to be selected.
            case Select { WhenTrue: Unary { Operator: >= UnaryOp.ToInt8 and <= UnaryOp.ToUInt16 } cut } select
                when cut.Operand is Binary { Operator: BinaryOp.Add } sum && sum.Left == select.WhenFalse
                    && Interval.KeptBy(cut)!.Value.Contains(ranges.Of(sum.Left)):
                return cut with { Operand = select with { WhenTrue = sum } };
            case var other:
                return other;
        }
    }

    protected override Address Rewrite(Address address)
    {
        address = base.Rewrite(address);
        if (findsCounters
            || address is not { Base: Local { Extent: 0 } start, Offset: < FarthestBase, Reach: < FarthestBase }
            || _here!.Of(start) is not { Low: > 0, High: < FarthestBase } range || range.High >= memorySize)
        {
            return address;
        }

        var distance = Build.Binary(BinaryOp.Subtract, start, range.Low);
        var array = Address.Fixed((int)range.Low).Indexed(distance, (int)(range.High - range.Low));
        return CopyPropagation.Rebased(address, array.ToValue(), address.Index);
    }

    private static int Levels(Body body) =>
        body.Select(statement => (statement is Loop ? 1 : 0) + statement.Bodies().Select(Levels).DefaultIfEmpty().Max())
            .DefaultIfEmpty().Max();

    private Ranges? Take(Exit exit) => _atExits.Remove(exit, out var ranges) ? ranges : null;

    private Body From(Ranges? start, Body body)
    {
        _here = start;
        return Rewrite(body);
    }

    private void RewriteIf(If branch, Ranges before, List<Statement> output)
    {
        var condition = Rewrite(branch.Condition);
        var (whenTrue, whenFalse) = (before.Assuming(condition, true), before.Assuming(condition, false));
        var then = From(whenTrue, branch.Then);
        var afterThen = _here;
        var otherwise = From(whenFalse, branch.Else);
        _here = Ranges.Join(afterThen, _here);
        output.AddRange(whenTrue is null ? otherwise : whenFalse is null ? then : [new If(condition, then, otherwise)]);
    }

    /// <summary>
    /// What holds at the start of every pass: bounds that move are given up, and then one pass regains some.
    /// </summary>
    private Ranges AtHeadOf(Loop loop, Ranges entry)
    {
        var assigned = loop.Body.Descendants().Select(Walk.Target).OfType<Local>().Distinct().ToList();
        if (Levels(loop.Body) >= MostLevelsStudied)
        {
            return entry.Without(assigned);
        }

        var (head, atExits) = (entry, _atExits);
        for (var round = 1; ; round++)
        {
            _atExits = [];
            From(head, loop.Body);
            _atExits = atExits;
            var (next, tried) = (Ranges.Join(entry, _here)!, head);
            var moving = assigned.FindAll(local => !tried.Of(local).Contains(next.Of(local)));
            if (moving.Count == 0)
            {
                return next;
            }

            head = round > MostWidenings ? entry.Without(assigned) : moving.Aggregate(head, (ranges, local) =>
            {
                var (old, now, any) = (tried.Of(local), next.Of(local), Interval.Any(local.Kind));
                return ranges.With(
                    local, new(now.Low < old.Low ? any.Low : old.Low, now.High > old.High ? any.High : old.High));
            });
            if (round > MostWidenings)
            {
                return head;
            }
        }
    }
}
