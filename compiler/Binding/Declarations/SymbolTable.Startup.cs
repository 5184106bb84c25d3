using System.Collections.ObjectModel;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Binding;

// What runs before the first scan: FB_init, and the initial values that are not constants.
internal sealed partial class SymbolTable
{
    private readonly RoutineSymbol _startup = new("$startup", null) { IsStartup = true };
    private readonly Dictionary<TypeDefinition, RoutineSymbol> _startups = [];
    private readonly List<Action<StartupOrder>> _orderings = [];
    private readonly Dictionary<TypeSymbol, bool> _constructed = [];

    /// <summary>Whether an instance needs more than its initial image before the first scan.</summary>
    public bool NeedsStartup(TypeSymbol type)
    {
        if (type is not CompositeType)
        {
            return type is ArrayType array && NeedsStartup(array.Element);
        }

        var definition = DefinitionOf(type);
        if (definition.NeedsStartup is null)
        {
            definition.NeedsStartup = false;
            BindStartup(definition, type);
            definition.NeedsStartup = definition.Startup is not null || HasInitMethod(definition);
        }

        return definition.NeedsStartup.Value;
    }

    /// <summary>What gives a routine's locals their initial values. No routine that it calls can read them.</summary>
    public List<BoundStatement> StartupOf(IEnumerable<VariableDefinition> locals) =>
        new StartupOrder(ReadOnlyDictionary<RoutineSymbol, BoundBlock>.Empty, IsConstructed).Arrange(locals);

    /// <summary>Whether an FB_init runs for an instance, or for a part of it.</summary>
    public bool IsConstructed(TypeSymbol type)
    {
        if (type is not CompositeType composite)
        {
            return type is ArrayType array && IsConstructed(array.Element);
        }

        if (!_constructed.TryGetValue(type, out var isConstructed))
        {
            isConstructed = HasInitMethod(DefinitionOf(type))
                || composite.Members.Exists(member => IsConstructed(member.Type));
            _constructed[type] = isConstructed;
        }

        return isConstructed;
    }

    private static bool HasInitMethod(TypeDefinition type) => type.Members.FindMember("FB_init") is not null;

    private void BindStartup(TypeDefinition definition, TypeSymbol type)
    {
        var span = definition.Name.Span;
        List<BoundStatement> inherited = [];
        if (definition.Ancestors is [var parent, ..] && NeedsStartup(parent.Type!) && parent.Startup is { } first)
        {
            inherited.Add(new BoundEvaluation(span, new BoundCall(span, first, new BoundThis(span, type), [])));
        }

        List<VariableDefinition> fields = [];
        foreach (var field in definition.Fields.Where(field => VariableOf(field).Storage == Storage.Member))
        {
            InitialOf(field);
            fields.Add(field);
        }

        List<BoundStatement> statements = [.. inherited, .. fields.SelectMany(field => field.Startup)];
        if (statements.Count == 0)
        {
            return;
        }

        definition.Startup = StartupOf(definition);
        _routines.Add(new(definition.Startup, new(span, statements)));

        // Their order is known only when the routines that they call have been bound.
        _orderings.Add(order =>
        {
            var arranged = order.Arrange(fields);
            statements.Clear();
            statements.AddRange([.. inherited, .. arranged]);
        });
    }

    private RoutineSymbol StartupOf(TypeDefinition type) => _startups.TryGetValue(type, out var routine)
        ? routine
        : _startups[type] = new($"{type.Type}.$startup", type.Type) { Span = type.Name.Span, IsStartup = true };

    private RoutineSymbol? BindStartup()
    {
        var bodies = _routines.DistinctBy(routine => routine.Symbol)
            .ToDictionary(routine => routine.Symbol, routine => routine.Body);
        var order = new StartupOrder(bodies, IsConstructed);
        _orderings.ForEach(arrange => arrange(order));
        var statements = order.Arrange(_statics.OrderBy(variable => variable.Order));
        if (statements.Count == 0)
        {
            return null;
        }

        _routines.Add(new(_startup, new(statements[0].Span, statements)));
        return _startup;
    }
}
