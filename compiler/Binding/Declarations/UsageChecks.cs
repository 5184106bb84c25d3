using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

/// <summary>Warns about blocks that are not called as they need to be, which shows once every body is bound.</summary>
internal sealed class UsageChecks
{
    private readonly HashSet<VariableSymbol> _used = [];
    private readonly Dictionary<VariableSymbol, SourceSpan> _firstCalls = [], _firstConditionalCalls = [];

    /// <summary>A method of the instance is called, or it is handed to other code.</summary>
    public void NoteUse(BoundExpression instance)
    {
        if (ElementOf(instance.Type) is BlockType && Holder(instance) is { } variable)
        {
            _used.Add(variable);
        }
    }

    public void NoteCall(VariableSymbol instance, SourceSpan span, bool isConditional)
    {
        _firstCalls.TryAdd(instance, span);
        if (isConditional)
        {
            _firstConditionalCalls.TryAdd(instance, span);
        }
    }

    public void Report(IEnumerable<VariableDefinition> variables, SymbolTable table, IEnumerable<BoundRoutine> routines)
    {
        HashSet<VariableSymbol>? called = null, alwaysCalled = null;
        foreach (var definition in variables.Where(
            variable => variable.Section is SectionKind.Var or SectionKind.Global))
        {
            if (definition.Variable is not { } instance
                || ElementOf(instance.Type) is not BlockType { IsProgram: false } block
                || _used.Contains(instance)
                || definition.Scope.IsIncomplete)
            {
                continue;
            }

            var type = table.DefinitionOf(block);
            if (!_firstCalls.TryGetValue(instance, out var span))
            {
                called ??= [.. routines.SelectMany(routine => CalledBy(routine.Body, always: false))];
                if (!called.Contains(instance) && (block.Body.IsNative || !type.Pou!.Body.IsEmpty))
                {
                    table.Diagnostics.NeverCalled(definition.Name, block);
                }
            }
            else if (block.Body.IsNative && type.Members.FindMember("Execute") is not null)
            {
                alwaysCalled ??= [.. routines.SelectMany(routine => CalledBy(routine.Body, always: true))];
                if (!alwaysCalled.Contains(instance))
                {
                    table.Diagnostics.CalledConditionally(
                        _firstConditionalCalls.GetValueOrDefault(instance, span), definition.Name.Text, block);
                }
            }
        }
    }

    private static TypeSymbol ElementOf(TypeSymbol type) => type is ArrayType array ? ElementOf(array.Element) : type;

    private static VariableSymbol? Holder(BoundExpression place) =>
        place is BoundElement ? Holder(CodeBinder.Whole(place)!) : CodeBinder.VariableAt(place);

    /// <param name="always">Only those called whichever branches are taken. A loop is trusted to make a pass.</param>
    private static IEnumerable<VariableSymbol> CalledBy(BoundStatement? statement, bool always) => statement switch
    {
        BoundEvaluation { Expression: BoundCall { Instance: { } place } } when Holder(place) is { } held => [held],
        BoundBlock block => block.Statements.SelectMany(inner => CalledBy(inner, always)),
        BoundIf choice => CalledBy([.. choice.Branches.Select(branch => branch.Body), choice.Else], always),
        BoundCase choice => CalledBy([.. choice.Arms.Select(arm => arm.Body), choice.Else ?? LastArm(choice)], always),
        BoundFor loop => CalledBy(loop.Body, always),
        BoundWhile loop => CalledBy(loop.Body, always),
        BoundRepeat loop => CalledBy(loop.Body, always),
        _ => [],
    };

    // A sequence whose every step calls the block needs no ELSE, but a single step is just a condition.
    private static BoundBlock? LastArm(BoundCase choice) => choice.Arms.Count > 1 ? choice.Arms[^1].Body : null;

    private static IEnumerable<VariableSymbol> CalledBy(List<BoundStatement?> branches, bool always)
    {
        if (!always)
        {
            return branches.SelectMany(branch => CalledBy(branch, always));
        }

        HashSet<VariableSymbol> common = [.. CalledBy(branches[0], always)];
        foreach (var branch in branches.Skip(1).TakeWhile(_ => common.Count > 0))
        {
            common.IntersectWith(CalledBy(branch, always));
        }

        return common;
    }
}
