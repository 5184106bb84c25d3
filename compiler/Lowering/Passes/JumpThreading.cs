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

    /// <param name="isRepeated">Whether a loop calls the routine. Other code is better kept short.</param>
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
                Guard guard => guard with { Body = Thread(guard.Body) },

                // Also a CASE: its sections set constants when the step changes, which is seldom.
                _ => statement.WithBodies(Thread),
            });
            known.Follow(statement);
        }

        return [.. sequence.WithLabels(threaded), .. Shortcut(known, next)];
    }

    /// <summary>The copy that saves most, with its jump; nothing if none is worth its weight.</summary>
    private List<Statement> Shortcut(KnownConstants known, Position? next)
    {
        var copy = new List<Statement>();
        List<Statement> best = [];
        Step? last = null;
        var savingToBeat = LeastSaving - 1;
        foreach (var step in StepsFrom(next).Take(MostStatementsCopied))
        {
            if (known.IsEmpty || !known.TryCopy(step.Sequence.Body[step.Index], copy) || copy.Weight() > HeaviestCopy)
            {
                break;
            }

            if (known.Saving > savingToBeat && copy.Weight() <= Math.Min(_room, known.Saving * WorstRate))
            {
                best = [.. copy];
                last = step;
                savingToBeat = known.Saving;
            }
        }

        _room -= best.Weight();
        return last is null ? [] : [.. best, new Leave(last.Sequence.LabelAt(last.Index + 1, last.Source))];
    }

    private static IEnumerable<Step> StepsFrom(Position? start)
    {
        for (; start is not null; start = start.Sequence.Next)
        {
            for (var index = start.Index; index < start.Sequence.Body.Count; index++)
            {
                yield return new Step(start.Sequence, index, Source: start.Index - 1);
            }
        }
    }

    private sealed record Position(Sequence Sequence, int Index);

    /// <param name="Source">The statement of the same sequence that holds the arm.</param>
    private sealed record Step(Sequence Sequence, int Index, int Source);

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
