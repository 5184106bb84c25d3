using Takt.Compiler.Layout;
using Takt.Compiler.Lowering.Ir;
using static Takt.Compiler.Lowering.Ir.BinaryOp;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// A version of a counted loop whose pointers move by fixed steps. It needs no checks on them, and may keep variables
/// in registers, where a test ahead of it has shown that the pointers stay valid and clear of those variables.
/// </summary>
/// <param name="IsSafe">The test.</param>
internal sealed record PointerLoop(Value IsSafe, Loop Loop)
{
    private const int MostStretches = 6;

    public static bool IsThroughPointer(Region region) => region.Base is Local { Extent: 0 };

    /// <param name="loop">With the variables in their registers, as if no pointer led to them.</param>
    public static PointerLoop? Of(Loop loop, IReadOnlyCollection<Load> variables, MemoryUse memory)
    {
        if (CountedLoop.Recognize(loop) is not { } counted || StretchesOf(counted, memory) is not { } stretches)
        {
            return null;
        }

        List<Value> conditions = [counted.IsBounded];
        var needless = new HashSet<Statement>(ReferenceEqualityComparer.Instance);
        foreach (var (written, symbolic, isConditional) in counted.Statements)
        {
            // A condition on an index is often there to keep it in bounds at an end of the loop.
            if (symbolic is Check check && (!isConditional || check.Site.Kind == FaultKind.BadPointer)
                && counted.NeverFails(check) is { } condition)
            {
                conditions.Add(condition);
                needless.Add(written);
            }
        }

        conditions.AddRange(stretches.SelectMany(stretch => variables.Select(stretch.Misses)));
        return new PointerLoop(Build.All(conditions.Distinct()), loop with { Body = Without(loop.Body, needless) });
    }

    private static Body Without(Body body, HashSet<Statement> checks) =>
    [
        .. body.Where(statement => !checks.Contains(statement))
            .Select(statement => statement.WithBodies(inner => Without(inner, checks))),
    ];

    /// <summary>The memory that each pointer covers in the whole loop; null if that cannot be told for all.</summary>
    private static List<Stretch>? StretchesOf(CountedLoop loop, MemoryUse memory)
    {
        var covered = new Dictionary<Value, Interval>();
        foreach (var statement in loop.Statements)
        {
            var (written, symbolic) = (memory.Of(statement.Written), memory.Of(statement.Symbolic));
            if (!written.Exists(access => IsThroughPointer(access.Region)))
            {
                continue;
            }

            if (written.Count != symbolic.Count)
            {
                return null;
            }

            foreach (var (region, _, _) in symbolic.Where((_, i) => IsThroughPointer(written[i].Region)))
            {
                var (pointer, bytes) = Apart(region, loop);
                if (loop.SlopeOf(pointer) is null)
                {
                    return null;
                }

                covered[pointer] = covered.GetValueOrDefault(pointer, bytes).Join(bytes);
            }
        }

        return covered.Count is 0 or > MostStretches
            ? null
            : [.. covered.Select(entry => Stretch.Of(entry.Key, entry.Value, loop))];
    }

    /// <summary>The part of an address that moves steadily, and the bytes from there that may be touched.</summary>
    private static (Value Pointer, Interval Bytes) Apart(Region region, CountedLoop loop)
    {
        var (pointer, end) = (region.Base ?? Build.Int(0), region.End);
        foreach (var distance in Address.TermsOf(region.Index).Cast<Distance>())
        {
            if (loop.SlopeOf(distance) is not null)
            {
                pointer = Build.Add(pointer, distance);
                end -= distance.Reach;
            }
        }

        return (pointer, new Interval(region.Start, end - 1));
    }

    private sealed record Stretch(Value Start, Value Length)
    {
        public static Stretch Of(Value pointer, Interval bytes, CountedLoop loop)
        {
            var slope = loop.SlopeOf(pointer)!.Value;
            var lowest = loop.After(slope < 0 ? loop.FurtherPasses : Build.Int(0), pointer);
            var travel = Build.Binary(Multiply, loop.FurtherPasses, Math.Abs(slope));
            return new(Build.Binary(Add, lowest, bytes.Low), Build.Binary(Add, travel, bytes.High - bytes.Low + 1));
        }

        // If the variable's last byte lies before the start, its distance from there wraps to a great one.
        public Value Misses(Load variable)
        {
            var rest = variable.Cell.Size() - 1;
            var distance = Build.Subtract(variable.Address.Plus(rest).ToValue(), Start);
            return Build.Binary(GreaterOrEqualUnsigned, distance, Build.Binary(Add, Length, rest));
        }
    }
}
