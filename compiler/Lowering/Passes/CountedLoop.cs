using Takt.Compiler.Lowering.Ir;
using static Takt.Compiler.Lowering.Ir.BinaryOp;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// An innermost loop that counts by one to a limit. What its passes will compute can be told ahead of it, for values
/// that move by the same step in each. All that is told here holds only where <see cref="IsBounded"/> is true.
/// </summary>
internal sealed class CountedLoop
{
    private const int HeaviestBody = 700;

    // Within these limits a value moves by at most 2^28, so it cannot wrap round and come back into a check's range.
    private const int MostPasses = 1 << 16;
    private const int SteepestSlope = 1 << 12;
    private const int FarthestBound = 1 << 29;

    private readonly SymbolicPass _pass;
    private readonly Dictionary<Local, int> _steps = [];

    private CountedLoop(Loop loop)
    {
        _pass = new SymbolicPass(loop);
        foreach (var (local, result) in _pass.Results)
        {
            if (StepOf(local, result) is { } step)
            {
                _steps[local] = step;
            }
        }
    }

    public List<SymbolicStatement> Statements => _pass.Statements;

    /// <summary>The IF that ends the loop at its limit.</summary>
    public Statement End { get; private set; } = null!;

    public Value IsBounded { get; private set; } = Build.False;

    /// <summary>The most passes that follow the first.</summary>
    public Value FurtherPasses { get; private set; } = Build.Int(0);

    /// <summary>The locals that move by the same step in each pass.</summary>
    public IEnumerable<Local> Counters => _steps.Keys;

    public static CountedLoop? Recognize(Loop loop)
    {
        if (loop.Body.Descendants().Exists(inner => inner is Loop or Call or NativeCall)
            || loop.Body.Weight() > HeaviestBody)
        {
            return null;
        }

        var counted = new CountedLoop(loop);
        var ends = counted.Statements.Where(statement =>
            statement.Written is If { Then: [.., Leave leave], Else: [] } branch && leave.Exit == loop.Exit
            && branch.Then.SkipLast(1).All(inner => inner is Assign or Store or SourceMark)
            && loop.Body.Contains(branch, ReferenceEqualityComparer.Instance));
        return ends.Reverse().Any(counted.TryCountTo) ? counted : null;
    }

    /// <summary>How much the value grows from one pass to the next; null unless that is a modest constant.</summary>
    public int? SlopeOf(Value value) =>
        GrowthOf(value) is >= -SteepestSlope and <= SteepestSlope and var slope ? slope : null;

    /// <summary>What a value that has a slope will be, so many passes after the first.</summary>
    public Value After(Value passes, Value value) =>
        Build.Add(Unchecked.Of(value), Build.Binary(Multiply, passes, GrowthOf(value)!.Value));

    /// <summary>A condition under which the check fails in no pass, or null if there is no simple one.</summary>
    public Value? NeverFails(Check check)
    {
        var fails = Unchecked.Of(check.Fails);
        var atEnd = fails switch
        {
            Binary { Operator: GreaterUnsigned, Right: Constant { Bits: >= 0 and < FarthestBound } } index
                when SlopeOf(index.Left) is not null => index with { Left = After(FurtherPasses, index.Left) },
            Binary { Operator: Greater, Right: Constant { Kind: Kind.Int64, Bits: < FarthestBound } } pointer
                when WideAtEnd(pointer.Left) is { } distance => pointer with { Left = distance },
            Binary { Operator: Or, Left: Binary { Operator: Less } below, Right: Binary { Operator: Greater } above }
                when below.Left == above.Left => OutsideAtEnd(below.Left, below.Right, above.Right),
            _ => SlopeOf(fails) == 0 ? Build.False : null,
        };
        return atEnd is null ? null : Build.Binary(And, Build.Not(fails), Build.Not(atEnd));
    }

    private static int? StepOf(Local local, Value result) =>
        result is Binary { Kind: Kind.Int32, Operator: Add, Right: Constant step } sum && sum.Left == local
            ? (int)step.Bits
            : null;

    private static Value IsWithin(Value value, Interval range) =>
        Build.Binary(And, Build.Binary(GreaterOrEqual, value, range.Low), Build.Binary(LessOrEqual, value, range.High));

    private bool TryCountTo(SymbolicStatement end)
    {
        if (((If)end.Symbolic).Condition is not Binary { Left.Kind: Kind.Int32 } test || SlopeOf(test.Right) != 0
            || Address.TermsOf(test.Left) is not ([Local] or [Local, Constant { Bits: 1 or -1 }])
            || test.Left.Locals() is not [var counter] || !_pass.Results.TryGetValue(counter, out var next))
        {
            return false;
        }

        // A narrow counter is cut after each step, which changes nothing while both its ends fit.
        var cut = next is Unary { Operator: >= UnaryOp.ToInt8 and <= UnaryOp.ToUInt16 } unary ? unary : null;
        var step = StepOf(counter, cut?.Operand ?? next);
        var beyond = (step, test.Operator) switch
        {
            (1, GreaterOrEqual or GreaterOrEqualUnsigned) or (-1, LessOrEqual) => 0,
            (1, Greater or GreaterUnsigned) or (-1, Less) => step,
            _ => null,
        };
        if (beyond is null)
        {
            return false;
        }

        var limit = Unchecked.Of(test.Right);
        var last = Build.Binary(Add, limit, beyond.Value - (StepOf(counter, test.Left) ?? 0));
        var range = cut is null ? new Interval(-FarthestBound, FarthestBound) : Interval.KeptBy(cut)!.Value;
        range = test.Operator >= LessUnsigned ? range with { Low = 0 } : range;
        _steps[counter] = step!.Value;
        End = end.Written;
        FurtherPasses = step > 0 ? Build.Subtract(last, counter) : Build.Subtract(counter, last);
        var ends = new[] { counter, test.Left, limit, last }.Distinct().Select(value => IsWithin(value, range));
        IsBounded = Build.All([.. ends, Build.Binary(LessOrEqualUnsigned, FurtherPasses, MostPasses)]);
        return true;
    }

    private Value? WideAtEnd(Value wide) => wide switch
    {
        Constant { Bits: >= 0 } => wide,
        Unary { Operator: UnaryOp.ConvertUnsigned } part when SlopeOf(part.Operand) is not null =>
            Build.Convert(After(FurtherPasses, part.Operand), Kind.Int64, isSigned: false),
        Binary { Operator: Add } sum when (WideAtEnd(sum.Left), WideAtEnd(sum.Right)) is ({ } left, { } right) =>
            Build.Add(left, right),
        _ => null,
    };

    // The bounds may be anywhere, so an index that has wrapped round counts as outside.
    private Value? OutsideAtEnd(Value index, Value low, Value high)
    {
        if (SlopeOf(index) is not { } slope || SlopeOf(low) != 0 || SlopeOf(high) != 0)
        {
            return null;
        }

        var last = After(FurtherPasses, index);
        var (lowest, highest) = slope > 0 ? (index, high) : (low, index);
        return Build.Binary(Or, Build.Binary(Less, last, lowest), Build.Binary(Greater, last, highest));
    }

    // It wraps as the value does.
    private int? GrowthOf(Value value) => value switch
    {
        Constant => 0,
        Local local when _steps.TryGetValue(local, out var step) => step,
        Local local => local == SymbolicPass.Unknown || _pass.Results.ContainsKey(local) ? null : 0,
        Distance distance => GrowthOf(distance.Bytes),
        Binary { Kind: Kind.Int32, Operator: Add } sum => GrowthOf(sum.Left) + GrowthOf(sum.Right),
        Binary { Kind: Kind.Int32, Operator: Subtract } difference =>
            GrowthOf(difference.Left) - GrowthOf(difference.Right),
        Binary { Kind: Kind.Int32, Operator: Multiply, Right: Constant factor } product =>
            GrowthOf(product.Left) * (int)factor.Bits,
        Binary other when GrowthOf(other.Left) == 0 && GrowthOf(other.Right) == 0 => 0,
        Unary other when GrowthOf(other.Operand) == 0 => 0,
        _ => null,
    };

    /// <summary>Takes the distances out of a value that is computed ahead of the checks that bound them.</summary>
    private sealed class Unchecked : Rewriter
    {
        public static Value Of(Value value) => new Unchecked().Rewrite(value);

        protected override Value Rewrite(Value value) =>
            value is Distance distance ? Rewrite(distance.Bytes) : base.Rewrite(value);

        protected override Address Rewrite(Address address) => address;
    }
}
