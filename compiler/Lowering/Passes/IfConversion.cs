using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Support;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Turns an IF that only picks one of two cheap values into code that cannot be mispredicted: the lesser or greater of
/// two reals anywhere, and integers within loops. Outside loops the JIT does that for integers by itself.
/// </summary>
internal sealed class IfConversion : Rewriter
{
    private const int MostOperations = 12;

    // Those of the innermost loop, and null outside loops.
    private ILookup<Local, Value>? _assignments;
    private bool _hasSelected;

    /// <returns>Whether any choice of integers was converted.</returns>
    public static bool Run(Routine routine)
    {
        var conversion = new IfConversion();
        routine.Body = conversion.Rewrite(routine.Body);
        return conversion._hasSelected;
    }

    protected override void Rewrite(Statement statement, List<Statement> output)
    {
        var outer = _assignments;
        if (statement is Loop loop)
        {
            _assignments = loop.Body.Descendants().OfType<Assign>()
                .ToLookup(assign => assign.Target, assign => assign.Value);
        }

        base.Rewrite(statement, output);
        _assignments = outer;
        if (statement is If && output is [.., If branch] && Choice.Of(branch) is { } choice
            && (choice.Target.IsReal ? Extreme(choice) : Selected(choice)) is { } value)
        {
            output[^1] = new Assign(choice.Target, value);
        }
    }

    private static PureCall? Extreme(Choice choice)
    {
        if (choice.Condition is not Binary { Operator: BinaryOp.Less or BinaryOp.Greater } test)
        {
            return null;
        }

        if (test.Left != choice.WhenTrue)
        {
            test = new Binary(test.Kind, test.Operator.Mirrored(), test.Right, test.Left);
        }

        var name = test.Operator == BinaryOp.Less ? nameof(Arithmetic.Lesser) : nameof(Arithmetic.Greater);
        var type = choice.Target.Kind == Kind.Float32 ? typeof(float) : typeof(double);
        return test.Left == choice.WhenTrue && test.Right == choice.WhenFalse
            ? new PureCall(choice.Target.Kind, typeof(Arithmetic).GetMethod(name, [type, type])!, test.Left, test.Right)
            : null;
    }

    // A load by index or pointer is safe only under the condition that let its check be dropped.
    private static int Cost(Value value)
    {
        var cost = 0;
        value.ForEachValue(part => cost += part switch
        {
            Load { Address: not { Base: null, Index: null } } or PureCall => MostOperations + 1,
            Binary { Operator: >= BinaryOp.Divide and <= BinaryOp.RemainderUnsigned } => MostOperations + 1,
            Constant or Local => 0,
            _ => 2,
        });
        return cost;
    }

    private Value? Selected(Choice choice)
    {
        // Setting a constant now and then is a step chain or a flag, and its branch is predicted well.
        var setsFlag = choice.WhenTrue is Constant && choice.WhenFalse == choice.Target;
        if (_assignments is null || setsFlag || Cost(choice.WhenTrue) + Cost(choice.WhenFalse) > MostOperations
            || IsRunningValue(choice.WhenTrue, choice) || IsRunningValue(choice.WhenFalse, choice))
        {
            return null;
        }

        _hasSelected = true;
        return Build.Select(choice.Condition, choice.WhenTrue, choice.WhenFalse);
    }

    // A running minimum or maximum seldom changes, and a select would make each pass wait for the one before.
    private bool IsRunningValue(Value kept, Choice choice) => kept is Local local
        && choice.Condition.Locals().Contains(local)
        && _assignments![local].ToList() is [var only]
        && (local == choice.Target || only.Locals().Contains(choice.Target));

    private sealed record Choice(Local Target, Value Condition, Value WhenTrue, Value WhenFalse)
    {
        public static Choice? Of(If branch) => (Code(branch.Then), Code(branch.Else)) switch
        {
            ([Assign first], [Assign second]) when first.Target == second.Target =>
                new(first.Target, branch.Condition, first.Value, second.Value),
            ([Assign only], []) => new(only.Target, branch.Condition, only.Value, only.Target),
            _ => null,
        };

        private static List<Statement> Code(Body body) => [.. body.Where(statement => statement is not SourceMark)];
    }
}
