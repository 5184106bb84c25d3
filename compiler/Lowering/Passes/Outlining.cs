using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Moves stretches of a very large routine into routines of their own, because the JIT stops optimising a large method
/// and refuses a huge one. Locals go in as arguments, and come back through memory that is read at once.
/// </summary>
internal sealed class Outlining
{
    public const int HeaviestBody = 9000;
    private const int PartWeight = HeaviestBody / 2;

    private readonly Routine _routine;
    private readonly StaticMemory _memory;
    private readonly Dictionary<Local, int> _uses = [];
    private readonly Dictionary<Statement, int> _weights = new(ReferenceEqualityComparer.Instance);

    private Outlining(Routine routine, StaticMemory memory)
    {
        (_routine, _memory) = (routine, memory);
        Count(routine.Body, _uses, 1);
        foreach (var local in routine.Parameters.Append(routine.Result).OfType<Local>())
        {
            _uses[local] = _uses.GetValueOrDefault(local) + 1;
        }
    }

    public static void Run(Routine routine, StaticMemory memory)
    {
        if (routine.Body.Weight() > HeaviestBody)
        {
            routine.Body = new Outlining(routine, memory).Lighten(routine.Body);
        }
    }

    private static void Count(Body body, Dictionary<Local, int> uses, int change)
    {
        foreach (var statement in body.Descendants())
        {
            statement.ForEachValue(Note);
            Note(statement.Target());
        }

        void Note(Value? value)
        {
            if (value is Local local)
            {
                uses[local] = uses.GetValueOrDefault(local) + change;
            }
        }
    }

    private int WeightOf(Statement statement) => _weights.TryGetValue(statement, out var weight)
        ? weight
        : _weights[statement] = statement.OwnWeight() + statement.Bodies().Sum(body => body.Sum(WeightOf));

    private Body Lighten(Body body)
    {
        var statements = body.Select(Lighten).ToList();

        // The calls of very many parts are too heavy in their turn. Parts that share too much get no lighter.
        for (long weight = statements.Sum(WeightOf), before = long.MaxValue; weight > HeaviestBody && weight < before;)
        {
            before = weight / 2;
            statements = Split(statements);
            weight = statements.Sum(WeightOf);
        }

        return statements;
    }

    private List<Statement> Split(List<Statement> statements)
    {
        var (output, part, weight) = (new List<Statement>(), new List<Statement>(), 0);
        foreach (var statement in statements)
        {
            part.Add(statement);
            weight += WeightOf(statement);
            if (weight >= PartWeight)
            {
                output.AddRange(Outline(part));
                (part, weight) = ([], 0);
            }
        }

        return [.. output, .. part];
    }

    private Statement Lighten(Statement statement)
    {
        if (statement is Switch { Sections.Count: > 1 } choice && WeightOf(choice) > HeaviestBody)
        {
            // The first half becomes one section, which chooses again.
            var half = choice.Sections.Count / 2;
            var first = choice with { Sections = [.. choice.Sections.Take(half)], Default = [] };
            var second = choice with { Sections = [.. choice.Sections.Skip(half)] };
            var selector = new Local(choice.Selector.Kind, "selector");
            var end = new Exit();
            var leaving = first with
            {
                Selector = selector,
                Sections =
                    [.. first.Sections.Select(section => section with { Body = [.. section.Body, new Leave(end)] })],
            };
            _uses[selector] = 3;
            return new Block(
                end, Lighten([new Assign(selector, choice.Selector), leaving, second with { Selector = selector }]));
        }

        return statement.WithBodies(Lighten);
    }

    private List<Statement> Outline(Body part)
    {
        var inside = part.Descendants();
        var uses = new Dictionary<Local, int>();
        Count(part, uses, 1);
        var shared = uses.Keys.Where(local => uses[local] < _uses[local]).ToList();
        var assigned = inside.Select(Walk.Target).ToHashSet();
        var results = shared.FindAll(assigned.Contains);
        var slots = _memory.Allocate(results.Count * sizeof(long), _routine.Place);
        var ownExits = inside.Select(Walk.OwnExit).ToHashSet();
        var exits = inside.OfType<Leave>()
            .Select(leave => leave.Exit).Where(exit => !ownExits.Contains(exit)).Distinct().ToList();

        // Each exit that the part leaves by ends a block here; the result tells the caller which one it was.
        var (taken, end) = (new Local(Kind.Int32, "exit"), new Exit());
        Body body = [.. part, new Assign(taken, Build.Int(0)), new Leave(end)];
        body = exits.Index().Aggregate(
            body,
            (inner, exit) =>
                [new Block(exit.Item, inner), new Assign(taken, Build.Int(exit.Index + 1)), new Leave(end)]);
        var outlined = new Routine(_routine.Name.Trim('<'), _routine.Place)
        {
            Result = taken,
            Self = shared.Contains(_routine.Self!) ? _routine.Self : null,
            Body =
                [new Block(end, body), .. results.Select((local, i) => new Store(local.Kind.Cell(), Slot(i), local))],
        };
        outlined.Parameters.AddRange(shared);

        var result = new Local(Kind.Int32, "exit");
        List<Statement> call =
        [
            new Call(outlined, shared, result),
            .. results.Select((local, i) => new Assign(local, new Load(local.Kind.Cell(), Slot(i)))),
            .. exits.Select((exit, i) => new If(Build.Binary(BinaryOp.Equal, result, i + 1), [new Leave(exit)], [])),
        ];
        Count(part, _uses, -1);
        Count(call, _uses, 1);
        return call;

        Address Slot(int index) => Address.Fixed(slots + (index * sizeof(long)));
    }
}
