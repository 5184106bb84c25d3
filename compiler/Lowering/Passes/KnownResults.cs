using System.Collections.Immutable;
using Takt.Compiler.Lowering.Ir;
using Takt.Compiler.Support;

namespace Takt.Compiler.Lowering.Passes;

/// <summary>
/// Drops calls of support routines whose results are at hand: a numerical function of the same arguments, and the
/// length of a string that has been measured or written. A question is the <see cref="PureCall"/> or the
/// <see cref="TextArgument"/>. It has one local for its answer, so an answer survives branches that all give one.
/// </summary>
internal sealed class KnownResults(MemoryUse memory)
{
    // Older answers are forgotten, which bounds the work for each statement.
    private const int MostRemembered = 16;

    private readonly Dictionary<Value, Local> _answers = [];
    private readonly Dictionary<Exit, ImmutableList<Value>> _atExits = [];

    /// <summary>The questions whose answers hold here; null where no path leads.</summary>
    private ImmutableList<Value>? _known = [];

    public static void Run(Routine routine, MemoryUse memory)
    {
        if (routine.Body.Descendants().Exists(statement => QuestionAskedBy(statement) is not null))
        {
            routine.Body = new KnownResults(memory).Rewrite(routine.Body);
            Cleanup.Run(routine);
        }
    }

    private static Value? QuestionAskedBy(Statement statement) => statement switch
    {
        Assign { Value: PureCall call } when call.Method.DeclaringType == typeof(RealFunctions) => call,
        SupportCall { Method.Name: nameof(NarrowStrings.Length), Arguments: [TextArgument text, _] } => text,
        _ => null,
    };

    private static Value? QuestionAnsweredBy(Statement statement) => statement switch
    {
        SupportCall
        {
            Method.Name: nameof(NarrowStrings.Put) or nameof(NarrowStrings.PutConstant),
            Arguments: [TextArgument text, ..],
        } => text with { IsWritten = false },
        _ => QuestionAskedBy(statement),
    };

    private static ImmutableList<Value>? Common(ImmutableList<Value>? first, ImmutableList<Value>? second) =>
        first is null || second is null ? first ?? second : first.FindAll(second.Contains);

    private static bool Uses(Value question, Local? local)
    {
        var isUsed = false;
        question.ForEachValue(part => isUsed |= ReferenceEquals(part, local));
        return isUsed;
    }

    private List<Statement> Rewrite(Body body)
    {
        var output = new List<Statement>(body.Count);
        foreach (var statement in body)
        {
            if (_known is not { } before)
            {
                output.Add(statement);
            }
            else if (statement is Leave leave)
            {
                output.Add(leave);
                _atExits[leave.Exit] = Common(before, _atExits.GetValueOrDefault(leave.Exit))!;
                _known = null;
            }
            else if (statement.Bodies().Length > 0)
            {
                output.Add(RewriteCompound(statement, before));
            }
            else
            {
                RewriteSimple(statement, before, output);
            }
        }

        return output;
    }

    private void RewriteSimple(Statement statement, ImmutableList<Value> before, List<Statement> output)
    {
        _known = Surviving(before, statement);
        var result = statement.Target();
        if (QuestionAskedBy(statement) is { } asked && before.Contains(asked))
        {
            output.Add(new Assign(result!, _answers[asked]));
            return;
        }

        output.Add(statement);
        if (QuestionAnsweredBy(statement) is { } question && result is not null && !Uses(question, result))
        {
            _answers.TryAdd(question, new Local(result.Kind, "known"));
            output.Add(new Assign(_answers[question], result));
            _known = [.. _known.TakeLast(MostRemembered - 1), question];
        }
    }

    private Statement RewriteCompound(Statement statement, ImmutableList<Value> before)
    {
        if (statement is Guard guard)
        {
            return guard with { Body = Rewrite(guard.Body) };
        }

        if (statement is Loop loop)
        {
            return RewriteLoop(loop, before);
        }

        ImmutableList<Value>? after = null;
        var rewritten = statement.WithBodies(body =>
        {
            _known = before;
            var statements = Rewrite(body);
            after = Common(after, _known);
            return statements;
        });
        _known = statement is Block block ? Common(after, Take(block.Exit)) : after;
        return rewritten;
    }

    // An answer holds at the head if it does before the loop, and a pass that starts with it also ends with it.
    private Loop RewriteLoop(Loop loop, ImmutableList<Value> before)
    {
        var isInnermost = !loop.Body.Descendants().Exists(inner => inner is Loop);
        var head = isInnermost ? before : loop.Body.Descendants().Aggregate(before, Surviving);
        while (true)
        {
            _known = head;
            var body = Rewrite(loop.Body);
            var kept = Common(head, _known)!;
            _known = Take(loop.Exit);
            if (!isInnermost || kept.Count == head.Count)
            {
                return loop with { Body = body };
            }

            head = kept;
        }
    }

    private ImmutableList<Value>? Take(Exit exit) => _atExits.Remove(exit, out var known) ? known : null;

    private ImmutableList<Value> Surviving(ImmutableList<Value> questions, Statement statement)
    {
        if (questions.IsEmpty || statement is SourceMark or Check or If)
        {
            return questions;
        }

        var target = statement.Target();
        var writes = statement is Assign ? [] : memory.Of(statement).FindAll(access => access.IsWrite);
        return questions.RemoveAll(question => Uses(question, target) || (writes.Count > 0 && IsSpoilt(question)));

        bool IsSpoilt(Value question) => memory.Of(new Assign(_answers[question], question))
            .Exists(read => writes.Exists(write => write.Region.MayOverlap(read.Region)));
    }
}
