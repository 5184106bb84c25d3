using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering;

/// <summary>
/// Expresses JMP in structured statements. A jump notes the label that it seeks and restarts the loop body or routine
/// that holds it; while a label is sought, every statement on the way there is skipped.
/// </summary>
internal sealed class JumpStructuring
{
    private readonly Local _sought = new(Kind.Int32, "sought");
    private readonly Dictionary<int, Exit> _restarts = [];

    public sealed record Target(int Label) : Statement;

    public sealed record Jump(int Label) : Statement;

    private Value IsRunning => Build.Not(_sought);

    public static Body Run(Body body)
    {
        var structuring = new JumpStructuring();
        return [new Assign(structuring._sought, Build.Int(0)), .. structuring.Restartable(body)];
    }

    private static List<int> LabelsIn(Body body) =>
    [
        .. body.SelectMany(statement => statement switch
        {
            Target target => [target.Label],
            Loop => [],
            _ => statement.Bodies().SelectMany(LabelsIn),
        }),
    ];

    private List<Statement> Restartable(Body body)
    {
        var labels = LabelsIn(body);
        var (restart, end) = (new Exit(), new Exit());
        labels.ForEach(label => _restarts[label] = restart);
        return labels.Count == 0
            ? Structure(body)
            : [new Loop(end, [new Block(restart, [.. Structure(body), new Leave(end)])])];
    }

    private List<Statement> Structure(Body body)
    {
        var (output, skipped) = (new List<Statement>(), new List<Statement>());
        foreach (var statement in body)
        {
            var labels = LabelsIn([statement]);
            if (labels.Count == 0)
            {
                skipped.AddRange(WithoutLabels(statement));
                continue;
            }

            output.Add(new If(IsRunning, skipped, []));
            output.Add(new If(Build.Binary(BinaryOp.Or, IsRunning, Seeks(labels)), WithLabels(statement), []));
            skipped = [];
        }

        // A body is entered only while running or for one of its own labels, so past the last one it is running.
        return [.. output, .. skipped];
    }

    private Value Seeks(List<int> labels) => labels.Aggregate<int, Value>(
        Build.False,
        (others, label) => Build.Binary(BinaryOp.Or, others, Build.Binary(BinaryOp.Equal, _sought, label)));

    private Body WithoutLabels(Statement statement) => statement switch
    {
        Jump jump => [new Assign(_sought, Build.Int(jump.Label)), new Leave(_restarts[jump.Label])],
        Loop loop => [loop with { Body = Restartable(loop.Body) }],
        _ => [statement.WithBodies(Structure)],
    };

    private Body WithLabels(Statement statement)
    {
        switch (statement)
        {
            case Target:
                return [new Assign(_sought, Build.Int(0))];
            case If branch:
                var takesThen = new Local(Kind.Int32, "then");
                return
                [
                    new If(
                        IsRunning,
                        [new Assign(takesThen, branch.Condition)],
                        [new Assign(takesThen, Seeks(LabelsIn(branch.Then)))]),
                    new If(takesThen, Structure(branch.Then), Structure(branch.Else)),
                ];
            case Switch choice:
                var section = new Local(Kind.Int32, "section");
                var bodies = choice.Bodies();
                var number = 0;
                return
                [
                    new If(IsRunning, [choice.WithBodies(_ => [new Assign(section, Build.Int(number++))])], []),
                    .. bodies.Select(
                        (body, i) => new If(Seeks(LabelsIn(body)), [new Assign(section, Build.Int(i))], [])),
                    new Switch(
                        section, [.. bodies.Select((body, i) => new SwitchSection([new(i, i)], Structure(body)))], []),
                ];
            default:
                return [statement.WithBodies(Structure)];
        }
    }
}
