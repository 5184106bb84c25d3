using System.Collections.Immutable;
using Takt.Diagnostics;

namespace Takt.Compiler.Syntax;

/// <summary>The declarations of one file of Structured Text.</summary>
public sealed record SyntaxTree(SourceText Source, ImmutableArray<DeclarationSyntax> Declarations)
{
    /// <summary>How deep statements, brackets and types may nest.</summary>
    public const int MaxNesting = 200;

    /// <summary>How deep one expression's tree may be: each operator of a chain adds a level.</summary>
    public const int MaxExpressionDepth = 1000;

    /// <summary>Reports every syntax error, and returns what could be read, with error nodes for the rest.</summary>
    public static SyntaxTree Parse(SourceText source, DiagnosticBag diagnostics) =>
        throw new NotSupportedException("The parser is not built yet.");
}
