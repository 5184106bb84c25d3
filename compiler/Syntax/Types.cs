using System.Collections.Immutable;
using Takt.Diagnostics;

namespace Takt.Compiler.Syntax;

public abstract record TypeSyntax(SourceSpan Span) : SyntaxNode(Span);

/// <summary>Stands for a type whose mistake has been reported.</summary>
public sealed record ErrorTypeSyntax(SourceSpan Span) : TypeSyntax(Span);

/// <summary>An elementary type other than the strings, or a declared one.</summary>
public sealed record NamedTypeSyntax(SourceSpan Span, QualifiedName Name) : TypeSyntax(Span);

public sealed record StringTypeSyntax(SourceSpan Span, bool IsWide, ExpressionSyntax? Length) : TypeSyntax(Span);

/// <summary><c>INT (0..100)</c>.</summary>
public sealed record SubrangeTypeSyntax(
    SourceSpan Span, NamedTypeSyntax Base, ExpressionSyntax Low, ExpressionSyntax High) : TypeSyntax(Span);

public sealed record ArrayTypeSyntax(SourceSpan Span, ImmutableArray<DimensionSyntax> Dimensions, TypeSyntax Element)
    : TypeSyntax(Span);

/// <summary><c>1..5</c>, or <c>*</c> with both bounds null.</summary>
public sealed record DimensionSyntax(SourceSpan Span, ExpressionSyntax? Low, ExpressionSyntax? High) : SyntaxNode(Span);

public enum PointerKind
{
    PointerTo,
    RefTo,

    /// <summary><c>REFERENCE TO</c>, which is used without <c>^</c>.</summary>
    ReferenceTo,
}

public sealed record PointerTypeSyntax(SourceSpan Span, PointerKind Kind, TypeSyntax Target) : TypeSyntax(Span);

/// <summary><c>(A, B := 5)</c>, with its <paramref name="Base"/> before or after the list, or none.</summary>
public sealed record EnumTypeSyntax(SourceSpan Span, NamedTypeSyntax? Base, ImmutableArray<EnumMemberSyntax> Members)
    : TypeSyntax(Span);

public sealed record EnumMemberSyntax(SourceSpan Span, Identifier Name, ExpressionSyntax? Value) : SyntaxNode(Span);

/// <summary>A STRUCT, or a UNION (also spelt STRUCT OVERLAP).</summary>
public sealed record StructTypeSyntax(
    SourceSpan Span, bool IsUnion, QualifiedName? Extends, ImmutableArray<VariableDeclaration> Fields)
    : TypeSyntax(Span);
