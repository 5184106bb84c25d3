using System.Collections.Immutable;
using Takt.Diagnostics;

namespace Takt.Compiler.Syntax;

/// <summary>A piece of source. Records compare by value, so key a dictionary of nodes by reference.</summary>
public abstract record SyntaxNode(SourceSpan Span);

/// <summary>A name as it was typed. Names compare without regard to case.</summary>
public sealed record Identifier(SourceSpan Span, string Text) : SyntaxNode(Span)
{
    public bool Is(string name) => Text.Equals(name, StringComparison.OrdinalIgnoreCase);

    public override string ToString() => Text;
}

/// <summary><c>Name</c> or <c>Namespace.Name</c>.</summary>
public sealed record QualifiedName(SourceSpan Span, ImmutableArray<Identifier> Parts) : SyntaxNode(Span)
{
    public Identifier Last => Parts[^1];

    public string Text => Parts.Length == 1 ? Parts[0].Text : string.Join('.', Parts);

    public override string ToString() => Text;
}

/// <summary><c>{attribute 'Name'}</c> or <c>{attribute 'Name' := 'Value'}</c>. Other pragmas are dropped.</summary>
public sealed record AttributeSyntax(SourceSpan Span, string Name, string? Value) : SyntaxNode(Span);
