using System.Collections.Immutable;
using Takt.Compiler.Symbols;
using Takt.Compiler.Syntax;

namespace Takt.Compiler.Binding;

internal enum Progress
{
    NotStarted,
    Started,
    Done,
}

/// <summary>
/// A declaration, and what is known of it so far. Each is resolved when first needed, so order is free.
/// </summary>
internal abstract class Definition(Identifier name, Scope scope)
{
    public Identifier Name { get; } = name;

    /// <summary>Where the names in the declaration are looked up.</summary>
    public Scope Scope { get; } = scope;

    public ImmutableArray<AttributeSyntax> Attributes { get; init; } = [];

    public Modifiers Modifiers { get; init; }

    public bool IsLibrary => Scope.IsLibrary;

    public bool HasAttribute(string name) =>
        Attributes.Any(attribute => attribute.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    // In a user's own code, 'hide' only tidies an editor's lists.
    public bool IsVisibleFrom(Scope user) => !IsLibrary || user.IsLibrary || !HasAttribute("hide");
}

/// <summary>A NAMESPACE, or the globals of one file under that file's name.</summary>
internal sealed class NamespaceDefinition(Identifier name, Scope members) : Definition(name, members);

/// <summary>A TYPE, a struct or enum written in place, a block, a program or an interface.</summary>
internal sealed class TypeDefinition(Identifier name, Scope scope) : Definition(name, scope)
{
    public TypeSyntax? Syntax { get; init; }

    public ExpressionSyntax? Initializer { get; init; }

    public PouDeclaration? Pou { get; init; }

    public Scope Members { get; set; } = scope;

    /// <summary>Its own variables, in declaration order.</summary>
    public List<VariableDefinition> Fields { get; } = [];

    public List<RoutineDefinition> Routines { get; } = [];

    public RoutineDefinition? Body { get; set; }

    public TypeSymbol? Type { get; set; }

    public Progress Naming { get; set; }

    public Progress Layout { get; set; }

    public Progress Valuing { get; set; }

    public InitialValue? Initial { get; set; }

    /// <summary>What it extends, the nearest first.</summary>
    public List<TypeDefinition> Ancestors { get; } = [];

    /// <summary>Every interface that a block implements, also by way of its ancestors and theirs.</summary>
    public List<TypeDefinition> Interfaces { get; } = [];

    /// <summary>The types that extend or implement it, directly or not.</summary>
    public List<TypeDefinition> Descendants { get; } = [];

    /// <summary>Gives an instance those initial values that are not constants.</summary>
    public RoutineSymbol? Startup { get; set; }

    public bool? NeedsStartup { get; set; }

    /// <summary>Its inputs, outputs and in-outs, inherited ones first.</summary>
    public IReadOnlyList<VariableDefinition>? Pins { get; set; }

    public bool IsA(TypeDefinition other) => this == other || Ancestors.Contains(other) || Interfaces.Contains(other);
}

internal sealed class VariableDefinition(VariableDeclaration syntax, SectionKind section, Scope scope)
    : Definition(syntax.Name, scope)
{
    public VariableDeclaration Syntax { get; } = syntax;

    public SectionKind Section { get; } = section;

    public SectionQualifiers Qualifiers { get; set; }

    /// <summary>The name in the symbol table, where that is not the plain one.</summary>
    public string? FullName { get; init; }

    /// <summary>The routine on whose every call the variable is made anew.</summary>
    public RoutineDefinition? Routine { get; init; }

    /// <summary>Its place among all declarations, which is its place in memory.</summary>
    public int Order { get; init; }

    /// <summary>Set where no syntax names the type.</summary>
    public TypeSymbol? GivenType { get; set; }

    public VariableSymbol? Variable { get; set; }

    /// <summary>The type as declared, without the pointer of an in-out.</summary>
    public TypeSymbol Type { get; set; } = SpecialType.Error;

    public Progress Typing { get; set; }

    public Progress Valuing { get; set; }

    /// <summary>The constant part of its initial value.</summary>
    public InitialValue? Initial { get; set; }

    /// <summary>What must run to give it the rest.</summary>
    public List<BoundStatement> Startup { get; } = [];

    /// <summary>Hidden variables that follow it: the bounds of an ARRAY[*], or an edge and the last level.</summary>
    public List<VariableSymbol> Companions { get; } = [];

    public bool IsPin => Section is SectionKind.Input or SectionKind.Output or SectionKind.InOut;

    public bool IsConstant => Qualifiers.HasFlag(SectionQualifiers.Constant) && !IsPin;
}

internal sealed class RoutineDefinition(PouDeclaration syntax, Scope scope) : Definition(syntax.Name, scope)
{
    public PouDeclaration Syntax { get; } = syntax;

    public TypeDefinition? Owner => Scope.Owner;

    public List<VariableDefinition> Variables { get; } = [];

    public VariableDefinition? Result { get; set; }

    public RoutineSymbol? Symbol { get; set; }

    public bool IsQueued { get; set; }

    public bool IsCalledVirtually { get; set; }

    public bool IsAbstract => Modifiers.HasFlag(Modifiers.Abstract) || Owner?.Pou?.Kind == PouKind.Interface;

    public IEnumerable<VariableDefinition> Pins => Variables.Where(variable => variable.IsPin);
}

internal sealed class PropertyDefinition(Identifier name, Scope scope) : Definition(name, scope)
{
    public RoutineDefinition? Getter { get; set; }

    public RoutineDefinition? Setter { get; set; }
}
