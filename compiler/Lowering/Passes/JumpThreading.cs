using Takt.Compiler.Lowering.Ir;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// An arm that ends knowing some constants, such as an idle timer's outputs, gets its own copy of what follows for as
/// far as they simplify it, and then jumps past the original.
/// </summary>
internal sealed class JumpThreading(MemoryUse memory, int room)
{
    private const int HeaviestCopy = 100;
    private const int MostStatementsCopied = 40;
    private const int LeastSaving = 8;

    // A copy may be this many times as heavy as what it saves.
    private const int WorstRate = 5;

    private int _room = room;

    /// <param name="isRepeated">Whether a loop calls the routine. Code that runs once a scan is better kept short.</param>
    public static void Run(Routine routine, MemoryUse memory, bool isRepeated)
    {
        var threading = new JumpThreading(memory, Outlining.HeaviestBody - routine.Body.Weight());
        routine.Body = isRepeated ? threading.Thread(routine.Body) : threading.WithinLoops(routine.Body);
    }

    private Body WithinLoops(Body body) =>
        [.. body.Select(statement => statement.WithBodies(statement is Loop ? Thread : WithinLoops))];

    private Body Thread(Body body) => Thread(body, new KnownConstants(memory), null);

    /// <param name="next">What follows the body, if it is an arm.</param>
    private Body Thread(Body body, KnownConstants known, Position? next)
    {
        var sequence = new Sequence(body, next);
        var threaded = new List<Statement>(body.Count);
        foreach (var (index, statement) in body.Index())
        {
            var after = new Position(sequence, index + 1);
            threaded.Add(statement switch
            {
                If branch => new If(
                    branch.Condition,
                    Thread(branch.Then, known.Assuming(branch.Condition, holds: true), after),
                    Thread(branch.Else, known.Assuming(branch.Condition, holds: false), after)),
                Switch => statement.WithBodies(section => Thread(section, new KnownConstants(memory), after)),
                Guard guard => guard with { Body = Thread(guard.Body) },
                _ => statement.WithBodies(Thread),
            });
            known.Follow(statement);
        }

        return [.. sequence.WithLabels(threaded), .. Shortcut(known, next)];
    }

    private List<Statement> Shortcut(KnownConstants known, Position? next)
    {
        var copy = new List<Statement>();
        List<Statement> best = [];
        Position? bestEnd = null;
        var (source, bestSource) = (next?.Index - 1, 0);
        var savingOfBest = LeastSaving - 1;
        for (var steps = 0; next is (var sequence, var index) && !known.IsEmpty && steps < MostStatementsCopied; steps++)
        {
            if (index == sequence.Body.Count)
            {
                next = sequence.Next;
                source = next?.Index - 1;
                continue;
            }

            if (!known.TryCopy(sequence.Body[index], copy) || copy.Weight() is var weight && weight > HeaviestCopy)
            {
                break;
            }

            next = new Position(sequence, index + 1);
            if (known.Saving > savingOfBest && weight <= Math.Min(_room, known.Saving * WorstRate))
            {
                best = [.. copy];
                bestEnd = next;
                bestSource = source!.Value;
                savingOfBest = known.Saving;
            }
        }

        _room -= best.Weight();
        return bestEnd is null ? [] : [.. best, new Leave(bestEnd.Sequence.LabelAt(bestEnd.Index, bestSource))];
    }

    private sealed record Position(Sequence Sequence, int Index);

    /// <summary>A body, and the places in it that are jumped to from within its earlier statements.</summary>
    private sealed class Sequence(Body body, Position? next)
    {
        private readonly Dictionary<int, (Exit Exit, int FirstSource)> _labels = [];

        public Body Body => body;

        public Position? Next => next;

        // Sources come in order, so the first to ask is the earliest.
        public Exit LabelAt(int index, int source)
        {
            _labels.TryAdd(index, (new Exit(), source));
            return _labels[index].Exit;
        }

        /// <summary>Puts a block round the statements from each label's first source up to that label.</summary>
        public List<Statement> WithLabels(List<Statement> statements)
        {
            var output = new List<Statement>();
            var starts = new List<int>();
            foreach (var (index, statement) in statements.Index())
            {
                output.Add(statement);
                starts.Add(index);
                if (_labels.TryGetValue(index + 1, out var label))
                {
                    var first = starts.FindLastIndex(start => start <= label.FirstSource);
                    var block = new Block(label.Exit, output[first..]);
                    output.RemoveRange(first, output.Count - first);
                    output.Add(block);
                    starts.RemoveRange(first + 1, starts.Count - first - 1);
                }
            }

            return output;
        }
    }
}
