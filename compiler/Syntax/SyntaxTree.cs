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

    /// <summary>How many syntax errors one file may have before the rest of it is left unread.</summary>
    public const int MaxErrors = 200;

    /// <summary>How many words and signs all files together may have. It keeps a check within 1 GB.</summary>
    public const int MaxTokens = 1_800_000;

    /// <summary>How many one declaration or simple statement may have, whose parse tree is held whole.</summary>
    public const int MaxTokensOfItem = 1_000_000;

    /// <summary>Its words and signs, without comments.</summary>
    public int TokenCount { get; init; }

    /// <summary>The file was past a limit. It has no declarations then, so other files may miss its names.</summary>
    public bool IsAbandoned { get; init; }

    /// <summary>Reports every syntax error, and returns what could be read, with error nodes for the rest.</summary>
    public static SyntaxTree Parse(SourceText source, DiagnosticBag diagnostics) =>
        Parsing.StParser.Parse(source, MaxTokens, diagnostics);

    /// <summary>Files after the one that takes them past <see cref="MaxTokens"/> are left out.</summary>
    public static List<SyntaxTree> ParseAll(IEnumerable<SourceText> sources, DiagnosticBag diagnostics)
    {
        List<SyntaxTree> trees = [];
        var room = MaxTokens;
        foreach (var source in sources.TakeWhile(_ => room >= 0))
        {
            trees.Add(Parsing.StParser.Parse(source, room, diagnostics));
            room -= trees[^1].TokenCount;
        }

        return trees;
    }
}
