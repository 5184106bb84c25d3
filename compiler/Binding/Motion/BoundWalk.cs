using Takt.Compiler.Symbols;

namespace Takt.Compiler.Binding;

/// <summary>Lists the parts of bound code.</summary>
internal static class BoundWalk
{
    /// <summary>The expression and all that lie within it.</summary>
    public static IEnumerable<BoundExpression> Within(BoundExpression expression) => Walk(expression, OperandsOf);

    /// <summary>The statement and all that lie within it.</summary>
    public static IEnumerable<BoundStatement> Within(BoundStatement statement) => Walk(statement, BodiesOf);

    public static IEnumerable<VariableSymbol> VariablesIn(BoundExpression expression) =>
        Within(expression).Select(CodeBinder.VariableAt).OfType<VariableSymbol>();

    /// <summary>All that the statement evaluates or assigns at any depth, each expression before its parts.</summary>
    public static IEnumerable<BoundExpression> ExpressionsIn(BoundStatement statement) =>
        Walk<object>(statement, node => node switch
        {
            BoundStatement inner => [.. BodiesOf(inner), .. OperandsOf(inner)],
            BoundSequence sequence => [.. sequence.Effects, sequence.Value],
            _ => OperandsOf((BoundExpression)node),
        }).OfType<BoundExpression>();

    public static IEnumerable<BoundStatement> BodiesOf(BoundStatement statement) => statement switch
    {
        BoundBlock block => block.Statements,
        BoundIf choice => choice.Branches.Select(branch => branch.Body).Append(choice.Else).OfType<BoundBlock>(),
        BoundCase choice => choice.Arms.Select(arm => arm.Body).Append(choice.Else).OfType<BoundBlock>(),
        BoundFor loop => [loop.Body],
        BoundWhile loop => [loop.Body],
        BoundRepeat loop => [loop.Body],
        _ => [],
    };

    public static IEnumerable<BoundExpression> OperandsOf(BoundExpression expression) => expression switch
    {
        BoundMember member => [member.Instance],
        BoundElement element => [element.Array, .. element.Indices],
        BoundDereference dereference => [dereference.Pointer],
        BoundView view => [view.Place],
        BoundBit bit => [bit.Operand],
        BoundAddress address => [address.Place],
        BoundConversion conversion => [conversion.Operand],
        BoundRangeCheck check => [check.Value],
        BoundUnary unary => [unary.Operand],
        BoundBinary binary => [binary.Left, binary.Right],
        BoundConditional choice => [choice.Condition, choice.WhenTrue, choice.WhenFalse],
        BoundIntrinsic intrinsic => intrinsic.Arguments,
        BoundCall call => call.Instance is null ? call.Arguments : [call.Instance, .. call.Arguments],
        BoundSequence sequence =>
            [.. sequence.Effects.OfType<BoundAssignment>().Select(effect => effect.Value), sequence.Value],
        _ => [],
    };

    private static IEnumerable<BoundExpression> OperandsOf(BoundStatement statement) => statement switch
    {
        BoundAssignment assignment => [assignment.Target, assignment.Value],
        BoundEvaluation evaluation => [evaluation.Expression],
        BoundIf choice => choice.Branches.Select(branch => branch.Condition),
        BoundCase choice => [choice.Selector],
        BoundFor loop => [loop.Counter, loop.Start, loop.End, loop.Step],
        BoundWhile loop => [loop.Condition],
        BoundRepeat loop => [loop.Until],
        _ => [],
    };

    private static IEnumerable<T> Walk<T>(T root, Func<T, IEnumerable<T>> partsOf)
    {
        Stack<T> pending = new([root]);
        while (pending.TryPop(out var next))
        {
            yield return next;
            foreach (var part in partsOf(next))
            {
                pending.Push(part);
            }
        }
    }
}
