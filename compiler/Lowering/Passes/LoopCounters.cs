using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>Finds locals that move by a fixed step on every pass of a loop without wrapping, and so bound it.</summary>
internal static class LoopCounters
{
    /// <param name="head">What holds at the start of every pass.</param>
    public static Loop Recognize(Loop loop, Ranges head)
    {
        var inside = loop.Body.Descendants();
        var lastPasses = inside.OfType<If>()
            .Select(branch => branch.Then is [Assign assign, Leave leave] && leave.Exit == loop.Exit ? assign : null)
            .ToList();
        var assignments = inside.Select(Walk.Target).OfType<Local>().CountBy(local => local).ToDictionary();
        foreach (var step in loop.Body.OfType<Assign>())
        {
            var counter = step.Target;
            if (step.Value is Binary { Operator: BinaryOp.Add, Right: Constant { Bits: not 0 and var stride } } sum
                && sum.Left == counter && counter.Kind == Kind.Int32
                && assignments[counter] == 1 + lastPasses.Count(last => last?.Target == counter)
                && head.Of(counter) is var (low, high)
                && Interval.Any(Kind.Int32).Contains(new(low + stride, high + stride)))
            {
                var passes = ((high - low) / Math.Abs(stride)) + 1;
                passes = Math.Min(passes, loop.MostPasses ?? passes);
                loop = Rotated(loop, step, stride, head) with { MostPasses = passes };
            }
        }

        return loop;
    }

    // FOR tests before it steps, since the step may wrap. Where it cannot, the JIT does better with the step first.
    private static Loop Rotated(Loop loop, Assign step, long stride, Ranges head)
    {
        if (loop.Body is not [.., If { Condition: Binary test, Then: [Assign again, Leave leave], Else: [] }, var last]
            || !ReferenceEquals(last, step) || test.Left != step.Target || test.Right == step.Target
            || !(again == step || (again is { Value: Constant known } && again.Target == step.Target
                && head.Assuming(test, holds: true)?.Of(step.Value) == new Interval(known.Bits, known.Bits))))
        {
            return loop;
        }

        var isDone = (test.Operator, test.Right, stride) switch
        {
            (BinaryOp.Greater or BinaryOp.Less, Constant limit, _)
                when Build.Int(limit.Bits + stride).Bits == limit.Bits + stride =>
                Build.Binary(test.Operator, test.Left, limit.Bits + stride),
            (BinaryOp.GreaterOrEqual, Local or Constant, 1) => test with { Operator = BinaryOp.Greater },
            (BinaryOp.LessOrEqual, Local or Constant, -1) => test with { Operator = BinaryOp.Less },
            _ => null,
        };
        return isDone is null
            ? loop
            : loop with { Body = [.. loop.Body.SkipLast(2), step, new If(isDone, [leave], [])] };
    }
}
