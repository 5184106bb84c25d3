namespace Takt.Compiler.Binding;

/// <summary>The names of a namespace, a file, a type or a routine. Types and values do not hide each other.</summary>
internal sealed class Scope(Scope? parent)
{
    public Scope? Parent { get; } = parent;

    public bool IsLibrary { get; init; } = parent?.IsLibrary ?? false;

    /// <summary>The parser passed over some of its text, so a name that is missing here is not reported.</summary>
    public bool IsIncomplete { get; init; } = parent?.IsIncomplete ?? false;

    /// <summary>The enclosing namespaces, each followed by a dot.</summary>
    public string Prefix { get; init; } = parent?.Prefix ?? "";

    /// <summary>The struct, block or interface in which this scope lies.</summary>
    public TypeDefinition? Owner { get; init; } = parent?.Owner;

    /// <summary>Types, blocks, programs and namespaces.</summary>
    public Dictionary<string, Definition> Types { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Variables, routines and properties.</summary>
    public Dictionary<string, Definition> Values { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The enums that have a member of each name.</summary>
    public Dictionary<string, List<TypeDefinition>> EnumMembers { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Searched after this scope and before its parent: base types, and namespaces named by USING.</summary>
    public List<Scope> Imports { get; } = [];

    /// <summary>This scope and what it imports, for a name after a dot.</summary>
    public IEnumerable<Scope> Inside => Imports.Prepend(this);

    /// <summary>Every scope in which a plain name is looked for, the nearest first.</summary>
    public IEnumerable<Scope> Outwards
    {
        get
        {
            for (var scope = this; scope is not null; scope = scope.Parent)
            {
                yield return scope;
                foreach (var import in scope.Imports)
                {
                    yield return import;
                }
            }
        }
    }

    public Definition? FindMember(string name) => FindValue(Inside, name);

    public Definition? FindValue(string name, Func<Definition, bool>? accepts = null) =>
        FindValue(Outwards, name, accepts);

    public Definition? FindType(string name)
    {
        foreach (var scope in Outwards)
        {
            if (scope.Types.TryGetValue(name, out var found) && found.IsVisibleFrom(this))
            {
                return found;
            }
        }

        return null;
    }

    private Definition? FindValue(IEnumerable<Scope> scopes, string name, Func<Definition, bool>? accepts = null)
    {
        foreach (var scope in scopes)
        {
            if (scope.Values.TryGetValue(name, out var found)
                && found.IsVisibleFrom(this)
                && accepts?.Invoke(found) != false)
            {
                return found;
            }
        }

        return null;
    }
}
