using System.Collections.Immutable;
using Takt.Diagnostics;

namespace Takt.Compiler.Syntax;

/// <summary>What a file or a namespace holds.</summary>
public abstract record DeclarationSyntax(SourceSpan Span) : SyntaxNode(Span)
{
    public ImmutableArray<AttributeSyntax> Attributes { get; init; } = [];
}

public sealed record NamespaceDeclaration(
    SourceSpan Span, QualifiedName Name, ImmutableArray<DeclarationSyntax> Declarations) : DeclarationSyntax(Span);

/// <summary>One namespace of a <c>USING A, B.C;</c>.</summary>
public sealed record UsingDirective(SourceSpan Span, QualifiedName Name) : DeclarationSyntax(Span);

/// <summary>One type of a TYPE ... END_TYPE.</summary>
public sealed record TypeDeclaration(SourceSpan Span, Identifier Name, TypeSyntax Type, ExpressionSyntax? Initializer)
    : DeclarationSyntax(Span);

public enum PouKind
{
    Program,
    Function,
    FunctionBlock,
    Class,
    Interface,
    Method,
    Action,

    /// <summary>Its members are a <see cref="Getter"/>, a <see cref="Setter"/> or both, named as it is.</summary>
    Property,
    Getter,
    Setter,
}

[Flags]
public enum Modifiers
{
    None = 0,
    Public = 1,
    Private = 2,
    Protected = 4,
    Internal = 8,
    Abstract = 16,
    Final = 32,
    Override = 64,
}

/// <summary>
/// A POU, or one of its <paramref name="Members"/>: a method, property or action. Members written after the end of
/// their POU, as exports have them, are moved into it. An accessor's <paramref name="ReturnType"/> is its property's.
/// </summary>
public sealed record PouDeclaration(
    SourceSpan Span,
    PouKind Kind,
    Identifier Name,
    Modifiers Modifiers,
    TypeSyntax? ReturnType,
    ImmutableArray<QualifiedName> Extends,
    ImmutableArray<QualifiedName> Implements,
    ImmutableArray<UsingDirective> Usings,
    ImmutableArray<VariableSection> Sections,
    ImmutableArray<PouDeclaration> Members,
    ImmutableArray<StatementSyntax> Body) : DeclarationSyntax(Span)
{
    /// <summary>Some of its text was passed over, so a name that seems undeclared or unused may not be.</summary>
    public bool HasSyntaxErrors { get; init; }
}

public enum SectionKind
{
    Var,
    Input,
    Output,
    InOut,
    Temp,
    Static,
    Instance,
    External,
    Global,
}

[Flags]
public enum SectionQualifiers
{
    None = 0,
    Constant = 1,
    Retain = 2,
    NonRetain = 4,
    Persistent = 8,
}

/// <summary>VAR ... END_VAR. Outside a POU its kind is always Global.</summary>
public sealed record VariableSection(
    SourceSpan Span,
    SectionKind Kind,
    SectionQualifiers Qualifiers,
    Modifiers Access,
    ImmutableArray<VariableDeclaration> Variables) : DeclarationSyntax(Span);

public enum EdgeKind
{
    None,
    Rising,
    Falling,
}

/// <summary>
/// One variable or field; <c>a, b : INT</c> gives two that share their type's node. <paramref name="InitArguments"/>
/// are for FB_init, as in <c>fb : Block(1, n := 2)</c>. A <c>REF=</c> initial value arrives as one with <c>:=</c>.
/// </summary>
public sealed record VariableDeclaration(
    SourceSpan Span,
    Identifier Name,
    DirectAddress? Address,
    TypeSyntax Type,
    EdgeKind Edge,
    ImmutableArray<ArgumentSyntax> InitArguments,
    ExpressionSyntax? Initializer,
    ImmutableArray<AttributeSyntax> Attributes) : SyntaxNode(Span)
{
    /// <summary>For an array of blocks, the inputs of FB_init for each element in turn.</summary>
    public ImmutableArray<ImmutableArray<ArgumentSyntax>> ElementArguments { get; init; } = [];
}

/// <summary>Tasks and programs written without a RESOURCE arrive in one that has the configuration's name.</summary>
public sealed record ConfigurationDeclaration(
    SourceSpan Span,
    Identifier Name,
    ImmutableArray<VariableSection> Globals,
    ImmutableArray<ResourceDeclaration> Resources,
    ImmutableArray<VariableConfiguration> VariableConfigurations) : DeclarationSyntax(Span);

public sealed record ResourceDeclaration(
    SourceSpan Span,
    Identifier Name,
    ImmutableArray<VariableSection> Globals,
    ImmutableArray<TaskDeclaration> Tasks,
    ImmutableArray<ProgramInstance> Programs) : SyntaxNode(Span);

/// <summary><c>TASK Fast (INTERVAL := T#1ms, PRIORITY := 1);</c></summary>
public sealed record TaskDeclaration(SourceSpan Span, Identifier Name, ImmutableArray<ArgumentSyntax> Arguments)
    : SyntaxNode(Span);

/// <summary><c>PROGRAM RETAIN Name WITH Task : Type (in := 1, out => g);</c></summary>
public sealed record ProgramInstance(
    SourceSpan Span,
    Identifier Name,
    SectionQualifiers Qualifiers,
    Identifier? Task,
    QualifiedName Type,
    ImmutableArray<ArgumentSyntax> Arguments) : SyntaxNode(Span);

/// <summary>One line of VAR_CONFIG. It stands in a configuration, or directly in a file.</summary>
public sealed record VariableConfiguration(
    SourceSpan Span, QualifiedName Path, DirectAddress? Address, TypeSyntax Type, ExpressionSyntax? Initializer)
    : DeclarationSyntax(Span);
