using Takt.Compiler.Symbols;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

// Structs and arrays that stand for a value as a whole, though their initial values name only some of their parts.
internal sealed partial class CodeBinder
{
    /// <summary>The value with every part spelt out, so that no default of its target shows through.</summary>
    private InitialValue? SpeltOut(TypeSymbol type, InitialValue? value) => (type, value) switch
    {
        (StructType { IsUnion: false } record, StructValue or null) => new StructValue(
            [.. record.Members.SelectMany(DefaultOfMember), .. (value as StructValue)?.Members ?? []]),
        (ArrayType array, ArrayValue or null) => SpeltOutElements(array, (value as ArrayValue)?.Runs ?? []),
        _ => value ?? TypeRules.DefaultOf(type),
    };

    private IEnumerable<(VariableSymbol Member, InitialValue Value)> DefaultOfMember(VariableSymbol member) =>
        table.DefinitionOf(member) is { Valuing: not Progress.Started } definition
        && SpeltOut(member.Type, table.InitialOf(definition)) is { } value
            ? [(member, value)]
            : [];

    private ArrayValue SpeltOutElements(ArrayType array, IReadOnlyList<(int Count, InitialValue? Value)> runs) => new(
    [
        .. runs.Append((Count: array.Count - runs.Sum(run => run.Count), Value: null))
            .Select(run => (run.Count, SpeltOut(array.Element, SymbolTable.Overlay(array.ElementInitial, run.Value)))),
    ]);

    /// <summary>The value of an input that a call leaves out, with the members whose defaults are computed.</summary>
    private BoundExpression OmittedInput(VariableDefinition pin, SourceSpan span)
    {
        var value = table.DefaultOf(pin, span);
        if (pin.Syntax.Initializer is not null || !table.NeedsStartup(pin.Type) || table.IsConstructed(pin.Type))
        {
            return value;
        }

        List<BoundStatement> effects = [];
        var copy = Store(value, effects);
        Construct(copy, [], effects);
        return Fold.Sequence(span, effects, copy);
    }
}
