using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;

namespace Takt.Compiler.Binding;

// Bodies are bound from a queue, so a long chain of calls costs no stack.
internal sealed partial class SymbolTable
{
    /// <summary>The routine's symbol, with its parameters and result.</summary>
    public RoutineSymbol SymbolOf(RoutineDefinition definition)
    {
        if (definition.Symbol is { } known)
        {
            return known;
        }

        var owner = definition.Owner is null ? null : TypeOf(definition.Owner);
        var isBody = definition.Owner?.Body == definition;
        var name = owner is null ? definition.Scope.Prefix + definition.Name
            : isBody ? owner.Name
            : $"{owner}.{definition.Name}";
        var suffix = definition.Syntax.Kind switch { PouKind.Getter => ".Get", PouKind.Setter => ".Set", _ => "" };
        var symbol = definition.Symbol = new(name + suffix, owner)
        {
            Span = definition.Name.Span,
            IsLibrary = definition.IsLibrary,
            IsNative = isBody && IsNative(definition.Owner!),
        };
        symbol.Result = definition.Result is null ? null : VariableOf(definition.Result);
        foreach (var pin in definition.Pins)
        {
            symbol.Parameters.Add(VariableOf(pin));
            symbol.Parameters.AddRange(pin.Companions);
        }

        if (symbol.Parameters.Count > Binder.MaxParameters)
        {
            Diagnostics.TooManyParameters(definition.Name);
        }

        return symbol;
    }

    /// <summary>The routine's symbol; its body will be part of the program.</summary>
    public RoutineSymbol Use(RoutineDefinition definition)
    {
        var symbol = SymbolOf(definition);
        if (!definition.IsQueued && !symbol.IsNative)
        {
            definition.IsQueued = true;
            _pending.Enqueue(() => BindBody(definition, symbol));
        }

        return symbol;
    }

    public static IReadOnlyList<VariableDefinition> PinsOf(TypeDefinition block) => block.Pins ??=
        [.. Lineage(block).SelectMany(type => type.Fields).Where(field => field.IsPin)];

    /// <summary>A type's ancestors, the eldest first, and then the type.</summary>
    public static IEnumerable<TypeDefinition> Lineage(TypeDefinition type) =>
        Enumerable.Reverse(type.Ancestors).Append(type);

    private static bool IsNative(TypeDefinition block) => block.IsLibrary && block.HasAttribute("native");

    private void BindBody(RoutineDefinition definition, RoutineSymbol symbol)
    {
        if (symbol.Owner is not null)
        {
            Complete(symbol.Owner, symbol.Span);
        }

        if (definition.IsAbstract)
        {
            return;
        }

        foreach (var variable in definition.Variables.Where(
            variable => !variable.IsPin && variable != definition.Result))
        {
            if (VariableOf(variable) is { Storage: Storage.Local } local)
            {
                symbol.Locals.Add(local);
            }
        }

        var binder = new CodeBinder(this, definition.Scope, symbol, BindingContext.Routine);
        _routines.Add(new(symbol, binder.BindBody(definition)));
    }
}
