using System.Collections.Immutable;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;
using static Takt.Compiler.Syntax.BinaryOperator;
using Statements = System.Collections.Immutable.ImmutableArray<Takt.Compiler.Syntax.StatementSyntax>;

namespace Takt.Compiler.Testing;

/// <summary>
/// Makes a state machine of one test. A wait returns from the program, and the next scan jumps back to it. No jump
/// may enter a loop, so the loops of the body become jumps too.
/// </summary>
internal sealed partial class TestRewriter(PouDeclaration test, bool isUnit, DiagnosticBag diagnostics)
{
    private const string EachScan = "EachScan";

    private readonly List<VariableDeclaration> _variables = [];
    private readonly List<StatementSyntax> _resumptions = [];
    private bool _isInBody;
    private int _loops;

    public List<TestStep> Steps { get; } = [];

    public PouDeclaration Rewrite(string machineType)
    {
        var write = new SyntaxWriter(test.Name.Span);
        ImmutableArray<PouDeclaration> members = [.. test.Members.Select(
            member => member.Name.Is(EachScan) ? member with { Body = Rewrite(member.Body, null) } : member)];
        Statements eachScan = !members.Any(member => member.Name.Is(EachScan)) ? [] :
        [
            new ExpressionStatement(test.Name.Span, new CallExpression(test.Name.Span, write.Name(EachScan), [])),
            write.If(write.Binary(write.Name(TestState.FailedStep), NotEqual, write.Number(0)), write.Return),
        ];
        _isInBody = true;
        var body = Rewrite(test.Body, null);
        if (!isUnit && !Declares(TestState.Machine))
        {
            _variables.Add(write.Variable(TestState.Machine, write.Type(machineType)));
        }

        return test with
        {
            Members = members,
            Sections = [.. test.Sections, write.Section(SectionKind.Var, [.. _variables])],
            Body = [.. eachScan, .. _resumptions, .. body, write.Raise(TestState.IsDone)],
        };
    }

    private bool Declares(string name) =>
        test.Sections.SelectMany(section => section.Variables).Any(variable => variable.Name.Is(name));

    /// <param name="loop">What the labels of the innermost loop start with, if that has become jumps.</param>
    private Statements Rewrite(Statements body, string? loop) => [.. body.SelectMany(each => Rewrite(each, loop))];

    private StatementSyntax[] Rewrite(StatementSyntax statement, string? loop)
    {
        var write = new SyntaxWriter(statement.Span);
        return statement switch
        {
            ExpressionStatement { Expression: CallExpression { Target: NameExpression { Name: var name } } call }
                when TestSignatures.Find(name) is { } function && !Declares(name.Text) => Expand(function, call),
            IfStatement choice =>
            [
                choice with
                {
                    Branches = [.. choice.Branches.Select(each => each with { Body = Rewrite(each.Body, loop) })],
                    Else = Rewrite(choice.Else, loop),
                },
            ],
            CaseStatement choice =>
            [
                choice with
                {
                    Branches = [.. choice.Branches.Select(each => each with { Body = Rewrite(each.Body, loop) })],
                    Else = Rewrite(choice.Else, loop),
                },
            ],
            ForStatement each =>
                Waits(each.Body) ? ForAsJumps(each) : [each with { Body = Rewrite(each.Body, null) }],
            WhileStatement each => Waits(each.Body)
                ? Loop(write, each.Body, exit => [write.Unless(each.Condition, exit)], _ => [])
                : [each with { Body = Rewrite(each.Body, null) }],
            RepeatStatement each => Waits(each.Body)
                ? Loop(write, each.Body, _ => [], exit => [write.If(each.Until, exit)])
                : [each with { Body = Rewrite(each.Body, null) }],
            ExitStatement when loop is not null => [write.Jump($"{loop}exit")],
            ContinueStatement when loop is not null => [write.Jump($"{loop}next")],
            ReturnStatement when _isInBody => [write.Raise(TestState.IsDone), statement],
            _ => [statement],
        };
    }

    private static bool Waits(Statements body) => body.Any(statement => statement switch
    {
        ExpressionStatement { Expression: CallExpression { Target: NameExpression { Name: var name } } } =>
            IsWait(TestSignatures.Find(name)),
        IfStatement choice => Waits(choice.Else) || choice.Branches.Any(branch => Waits(branch.Body)),
        CaseStatement choice => Waits(choice.Else) || choice.Branches.Any(branch => Waits(branch.Body)),
        ForStatement loop => Waits(loop.Body),
        WhileStatement loop => Waits(loop.Body),
        RepeatStatement loop => Waits(loop.Body),
        _ => false,
    });

    private static bool IsWait(TestFunction? function) =>
        function is TestFunction.WaitUntil or TestFunction.WaitFor or TestFunction.WaitScans;

    private StatementSyntax[] Loop(
        SyntaxWriter write, Statements body,
        Func<JumpStatement, Statements> before, Func<JumpStatement, Statements> after)
    {
        var loop = $"$loop{_loops++}";
        var exit = write.Jump($"{loop}exit");
        return
        [
            write.Label(loop), .. before(exit), .. Rewrite(body, loop),
            write.Label($"{loop}next"), .. after(exit), write.Jump(loop), write.Label($"{loop}exit"),
        ];
    }

    // The next value is kept in 64 bits, so that the loop ends even at the limit of the counter's type.
    private StatementSyntax[] ForAsJumps(ForStatement loop)
    {
        var write = new SyntaxWriter(loop.Counter.Span);
        var (next, end, step) = (Variable(), Variable(), Variable());
        var isPastEnd = write.Binary(Beyond(Greater), Or, Beyond(Less));
        StatementSyntax[] advance =
        [
            write.Set(next, write.Binary(loop.Counter, Add, step)),
            write.Set(loop.Counter, new TestTruncation(loop.Counter.Span, next, loop.Counter)),
        ];
        return
        [
            write.Set(loop.Counter, loop.From), write.Set(next, loop.Counter),
            write.Set(end, loop.To), write.Set(step, loop.By ?? write.Number(1)),
            .. Loop(write, loop.Body, exit => [write.If(isPastEnd, exit)], _ => [.. advance]),
        ];

        BinaryExpression Beyond(BinaryOperator side) =>
            write.Binary(write.Binary(step, side, write.Number(0)), And, write.Binary(next, side, end));

        NameExpression Variable()
        {
            _variables.Add(write.Variable($"$for{_variables.Count}", write.Type("LINT")));
            return write.Name(_variables[^1].Name.Text);
        }
    }
}
