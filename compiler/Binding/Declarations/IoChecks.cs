using Takt.Compiler.Symbols;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

/// <summary>Warns about writes to inputs, and about outputs that two tasks write. Pointers are not followed.</summary>
internal sealed class IoChecks
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private readonly List<(RoutineSymbol Routine, BoundExpression Target)> _writes = [];

    public void NoteWrite(RoutineSymbol routine, BoundExpression target) => _writes.Add((routine, target));

    public void Report(
        SymbolTable table, IReadOnlyList<WiredVariable> wired, IEnumerable<VariableSymbol> programs,
        IEnumerable<(string Task, RoutineSymbol Body)> bodies)
    {
        var tasks = bodies.GroupBy(task => task.Task, task => task.Body).ToList();
        if (wired.Count == 0 && tasks.Count < 2)
        {
            return;
        }

        var instances = programs.ToLookup(program => program.Type, program => program.Name);
        var wires = wired.ToLookup(wire => RootOf(wire.Path), StringComparer.OrdinalIgnoreCase);
        List<(RoutineSymbol Routine, string Path, SourceSpan Span)> outputs = [];
        foreach (var (routine, target) in _writes)
        {
            var paths = PathsOf(target, table, instances).ToList();
            foreach (var path in paths)
            {
                var touched = wires[RootOf(path)].Where(wire => Overlap(wire.Path, path)).ToList();
                if (touched.Find(wire => !wire.IsOutput) is { } input)
                {
                    table.Diagnostics.InputWritten(target.Span, input);
                }

                // Each instance of a program writes a variable of its own.
                if (paths.Count == 1 && (touched.Exists(wire => wire.IsOutput) || IsLocatedOutput(target, table)))
                {
                    outputs.Add((routine, path, target.Span));
                }
            }
        }

        Dictionary<string, List<(string Path, string Task)>> writers = [];
        foreach (var task in tasks)
        {
            HashSet<RoutineSymbol> reached = [.. table.Calls.ReachableFrom(task)];
            var writes = outputs.Where(write => reached.Contains(write.Routine));
            foreach (var (_, path, span) in writes.DistinctBy(write => write.Path))
            {
                writers.TryAdd(RootOf(path), []);
                var earlier = writers[RootOf(path)];
                if (earlier.Find(other => other.Task != task.Key && Overlap(other.Path, path)).Task is { } first)
                {
                    table.Diagnostics.WrittenFromTwoTasks(span, path, first, task.Key);
                }

                earlier.Add((path, task.Key));
            }
        }
    }

    private static string RootOf(string path) => path.IndexOfAny(['.', '[']) is > 0 and var end ? path[..end] : path;

    private static bool Overlap(string one, string other) => one.Length > other.Length
        ? Overlap(other, one)
        : other.StartsWith(one, AnyCase) && (other.Length == one.Length || other[one.Length] is '.' or '[');

    private static bool IsAddress(BoundExpression place) => place.Span.Text.StartsWith('%');

    private static bool IsLocatedOutput(BoundExpression place, SymbolTable table) =>
        IsAddress(place) ? place.Span.Text.StartsWith("%Q", AnyCase)
        : (CodeBinder.VariableAt(place) ?? table.Memory.BitVariableAt(place)) is { Storage: Storage.Global } global
            ? table.DefinitionOf(global)?.Syntax.Address?.Area == 'Q'
            : CodeBinder.Whole(place) is { } whole && IsLocatedOutput(whole, table);

    // As users write them in `io:`. A place that is known only at run time has none.
    private static IEnumerable<string> PathsOf(
        BoundExpression place, SymbolTable table, ILookup<TypeSymbol, string> instances)
    {
        return place switch
        {
            BoundBit or BoundView when IsAddress(place) => [place.Span.Text.ToUpperInvariant()],
            BoundBit when table.Memory.BitVariableAt(place) is { } located => [located.Name],
            BoundVariable { Variable: { Storage: Storage.Global } global } => [global.Name],
            BoundThis => instances[place.Type],
            BoundMember => Within($".{CodeBinder.VariableAt(place)!.Name}"),
            BoundBit bit => Within($".{bit.Bit}"),
            BoundElement element when element.Indices.All(index => Fold.IntegerOf(index) is not null) =>
                Within($"[{string.Join(',', element.Indices.Select(Fold.IntegerOf))}]"),
            _ => [],
        };

        IEnumerable<string> Within(string part) =>
            PathsOf(CodeBinder.Whole(place)!, table, instances).Select(whole => whole + part);
    }
}
