using Takt.Compiler.Symbols;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

/// <summary>Who calls whom, virtual calls aside.</summary>
internal sealed class CallGraph
{
    private readonly Dictionary<RoutineSymbol, List<(RoutineSymbol Callee, SourceSpan Span)>> _calls = [];

    public void Add(RoutineSymbol caller, RoutineSymbol callee, SourceSpan span)
    {
        _calls.TryAdd(caller, []);
        _calls[caller].Add((callee, span));
    }

    public IEnumerable<RoutineSymbol> ReachableFrom(IEnumerable<RoutineSymbol> roots)
    {
        HashSet<RoutineSymbol> reached = [.. roots];
        Queue<RoutineSymbol> pending = new(reached);
        while (pending.TryDequeue(out var routine))
        {
            yield return routine;
            foreach (var (callee, _) in _calls.GetValueOrDefault(routine, []).Where(call => reached.Add(call.Callee)))
            {
                pending.Enqueue(callee);
            }
        }
    }

    /// <summary>Reports each call that closes a circle, by a depth-first search with a stack of its own.</summary>
    public void ReportRecursion(DiagnosticBag diagnostics)
    {
        HashSet<RoutineSymbol> visited = [];
        Dictionary<RoutineSymbol, int> depths = [];
        List<(RoutineSymbol Routine, int Next)> path = [];
        foreach (var root in _calls.Keys)
        {
            Enter(root);
            while (path.Count > 0)
            {
                var (routine, next) = path[^1];
                if (!_calls.TryGetValue(routine, out var calls) || next == calls.Count)
                {
                    depths.Remove(routine);
                    path.RemoveAt(path.Count - 1);
                    continue;
                }

                path[^1] = (routine, next + 1);
                var (callee, span) = calls[next];
                if (depths.TryGetValue(callee, out var depth))
                {
                    diagnostics.Recursion(span, path.Skip(depth).Select(step => step.Routine), path.Count - depth);
                }

                Enter(callee);
            }
        }

        void Enter(RoutineSymbol routine)
        {
            if (visited.Add(routine))
            {
                depths[routine] = path.Count;
                path.Add((routine, 0));
            }
        }
    }
}
