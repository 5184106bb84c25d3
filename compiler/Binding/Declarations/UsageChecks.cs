using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

/// <summary>Warns about the classic PLC mistakes, which show only once every body is bound.</summary>
internal sealed class UsageChecks
{
    private readonly HashSet<VariableSymbol> _used = [];
    private readonly Dictionary<VariableSymbol, (int Count, SourceSpan? Conditional)> _calls = [];
    private readonly Dictionary<RoutineSymbol, List<(VariableSymbol Output, SourceSpan Span)>> _writes = [];

    /// <summary>A method of the instance is called, or it is handed to other code.</summary>
    public void NoteUse(VariableSymbol instance) => _used.Add(instance);

    public void NoteCall(VariableSymbol instance, SourceSpan span, bool isConditional) =>
        _calls[instance] = (_calls.GetValueOrDefault(instance).Count + 1, isConditional ? span : null);

    public void NoteOutputWrite(RoutineSymbol routine, VariableSymbol output, SourceSpan span)
    {
        _writes.TryAdd(routine, []);
        _writes[routine].Add((output, span));
    }

    public void Report(
        IEnumerable<VariableDefinition> variables, SymbolTable table,
        IEnumerable<(string Task, RoutineSymbol Body)> tasks)
    {
        foreach (var definition in variables.Where(
            variable => variable.Section is SectionKind.Var or SectionKind.Global))
        {
            if (definition.Variable is not { Type: BlockType { IsProgram: false } block } instance
                || _used.Contains(instance)
                || definition.Scope.IsIncomplete)
            {
                continue;
            }

            var type = table.DefinitionOf(block);
            if (!_calls.TryGetValue(instance, out var calls) && (block.Body.IsNative || !type.Pou!.Body.IsEmpty))
            {
                table.Diagnostics.NeverCalled(definition.Name, block);
            }
            else if (calls is (1, { } span) && block.Body.IsNative && type.Members.FindMember("Execute") is not null)
            {
                table.Diagnostics.CalledConditionally(span, definition.Name.Text, block);
            }
        }

        Dictionary<VariableSymbol, string> writers = [];
        foreach (var task in _writes.Count > 0 ? tasks.GroupBy(task => task.Task, task => task.Body) : [])
        {
            var writes = table.Calls.ReachableFrom(task).SelectMany(routine => _writes.GetValueOrDefault(routine, []));
            foreach (var (output, span) in writes.DistinctBy(write => write.Output))
            {
                if (!writers.TryAdd(output, task.Key))
                {
                    table.Diagnostics.WrittenFromTwoTasks(span, output, writers[output], task.Key);
                }
            }
        }
    }
}
