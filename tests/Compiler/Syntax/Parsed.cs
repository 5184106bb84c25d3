using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Tests.Syntax;

/// <summary>Parses source for tests.</summary>
internal static class Parsed
{
    public static string InProgram(string body) => $"PROGRAM Main\n{body}\nEND_PROGRAM";

    public static (SyntaxTree Tree, DiagnosticBag Diagnostics) Any(string text)
    {
        var diagnostics = new DiagnosticBag();
        return (SyntaxTree.Parse(new SourceText("main.st", text), diagnostics), diagnostics);
    }

    public static SyntaxTree Clean(string text)
    {
        var (tree, diagnostics) = Any(text);
        Assert.Empty(diagnostics.Select(diagnostic => diagnostic.ToString()));
        return tree;
    }

    public static PouDeclaration Program(string body) => (PouDeclaration)Clean(InProgram(body)).Declarations[0];

    public static ExpressionSyntax Expression(string text) =>
        ((AssignmentStatement)Program($"x := {text};").Body[0]).Value;

    /// <summary>
    /// Asserts that diagnostics stand at the ⟦marked⟧ places and nowhere else. Plain brackets are ST's own.
    /// </summary>
    public static void AssertMarked(string marked, int code, string words)
    {
        var text = marked.Replace("⟦", "").Replace("⟧", "");
        var diagnostics = Any(text).Diagnostics;
        foreach (var span in diagnostics.Select(diagnostic => diagnostic.Span).OrderByDescending(span => span.Start))
        {
            text = text.Insert(span.End, "⟧").Insert(span.Start, "⟦");
        }

        Assert.True(marked == text, $"{text}\n{string.Join('\n', diagnostics)}");
        Assert.Equal(code, diagnostics[0].Code);
        Assert.Contains(words, diagnostics[0].Message);
    }
}
