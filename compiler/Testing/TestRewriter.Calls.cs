using Takt.Compiler.Syntax;
using static Takt.Compiler.Syntax.BinaryOperator;
using static Takt.Compiler.Testing.TestState;

namespace Takt.Compiler.Testing;

// What each call of a test function stands for.
internal sealed partial class TestRewriter
{
    private StatementSyntax[] Expand(TestFunction function, CallExpression call)
    {
        if (TestSignatures.Match(function, call, diagnostics) is not { } values)
        {
            return [];
        }

        var named = function switch
        {
            TestFunction.SetInput or TestFunction.InjectFault or TestFunction.ClearFault => 2,
            _ => function > TestFunction.SetInput ? 1 : 0,
        };
        var step = new TestStep(function, call.Span, [.. values[..named].OfType<StringLiteral>().Select(n => n.Value)]);
        var mistake = step.Names.Count < named ? "takes its names as text in quotes, such as 'x_drive'."
            : step.ActsOnMachine && isUnit ? "needs the machine, and a unit test has none. Leave out := 'unit'."
            : IsWait(function) && !_isInBody ? $"cannot stand in {EachScan}, which runs whole in every scan."
            : null;
        if (mistake is not null)
        {
            diagnostics.Error(TestSignatures.MisuseCode, call.Span, $"{function} {mistake}");
            return [];
        }

        Steps.Add(step);
        var write = new SyntaxWriter(call.Span);
        return step.ActsOnMachine ? Act(write, function, values[^1])
            : [write.Raise(HasChecked), .. IsWait(function) ? Wait(write, function, values) : Assert(write, values)];
    }

    private StatementSyntax[] Failure(SyntaxWriter write, ExpressionSyntax message) =>
        [write.Set(Message, message), write.Set(FailedStep, write.Number(Steps.Count)), write.Return];

    private StatementSyntax[] Assert(SyntaxWriter write, ExpressionSyntax[] values)
    {
        var (step, failure) = (Steps[^1], Failure(write, values[^1]));
        return step.Function switch
        {
            TestFunction.AssertTrue => [write.Unless(values[0], [.. failure])],
            TestFunction.AssertFalse => [write.If(values[0], [.. failure])],
            TestFunction.AssertEqual =>
                [write.Unless(new TestComparison(step.Span, values[0], values[1], step), [.. failure])],
            TestFunction.AssertNear => AssertNear(write, values, failure),
            _ => failure,
        };
    }

    // Asked this way round, a NaN fails.
    private StatementSyntax[] AssertNear(SyntaxWriter write, ExpressionSyntax[] values, StatementSyntax[] failure)
    {
        var (actual, expected) = (write.Name($"$actual{Steps.Count}"), write.Name($"$expected{Steps.Count}"));
        _variables.AddRange(new[] { actual, expected }.Select(v => write.Variable(v.Name.Text, write.Type("LREAL"))));
        var distance = write.Call("ABS", write.Binary(actual, Subtract, expected));
        var isEqual = new TestComparison(Steps[^1].Span, actual, expected, Steps[^1]);
        var isNear = write.Binary(isEqual, Or, write.Binary(distance, LessOrEqual, write.Name(Tolerance)));
        return
        [
            write.Set(actual, values[0]), write.Set(expected, values[1]), write.Set(Tolerance, values[2]),
            write.Unless(isNear, [.. failure]),
        ];
    }

    private StatementSyntax[] Wait(SyntaxWriter write, TestFunction function, ExpressionSyntax[] values)
    {
        var (label, number) = ($"$step{Steps.Count}", write.Number(Steps.Count));
        _resumptions.Add(write.If(write.Binary(write.Name(WaitingStep), Equal, number), write.Jump(label)));
        StatementSyntax[] resume = [write.Set(WaitingStep, number), write.Label(label)];
        var isOver = write.Binary(write.Name(Clock), GreaterOrEqual, write.Name(Deadline));
        var scansLeft = write.Name(ScansLeft);
        return function switch
        {
            TestFunction.WaitUntil =>
            [
                .. Start(values[1]),
                write.Unless(values[0], write.If(isOver, [.. Failure(write, values[2])]), write.Return),
            ],
            TestFunction.WaitFor => [.. Start(values[0]), write.Unless(isOver, write.Return)],
            _ =>
            [
                write.Set(scansLeft, values[0]), .. resume,
                write.If(
                    write.Binary(scansLeft, Greater, write.Number(0)),
                    write.Set(scansLeft, write.Binary(scansLeft, Subtract, write.Number(1))),
                    write.Return),
            ],
        };

        StatementSyntax[] Start(ExpressionSyntax duration) =>
        [
            write.Set(Duration, duration),
            write.Set(Deadline, write.Binary(write.Name(Clock), Add, write.Call("TO_LTIME", write.Name(Duration)))),
            .. resume,
        ];
    }

    private StatementSyntax[] Act(SyntaxWriter write, TestFunction function, ExpressionSyntax last) =>
    [
        write.Set(write.Element(ActionSteps, ActionCount), write.Number(Steps.Count)),
        write.Set(
            write.Element(ActionValues, ActionCount),
            function is TestFunction.SetInput or TestFunction.Stall ? write.Call("TO_LINT", last) : write.Number(1)),
        write.Set(ActionCount, write.Binary(write.Name(ActionCount), Add, write.Number(1))),
    ];
}
