using Takt.Compiler.Syntax;
using Takt.Diagnostics;

namespace Takt.Compiler.Binding;

/// <summary>Gives syntax its meaning: resolves names, checks types and lays out variables.</summary>
internal static class Binder
{
    /// <summary>The most bytes that one type, or all globals and programs together, may take.</summary>
    public const int MemoryLimit = 256 << 20;

    /// <summary>How deep arrays, structs, blocks and pointers may lie inside one another.</summary>
    public const int MaxTypeDepth = 200;

    /// <summary>How many types one type may extend or implement, directly or not.</summary>
    public const int MaxAncestors = 100;

    /// <summary>How long a chain of declarations may be in which each needs a later one.</summary>
    public const int MaxDependencyDepth = 10_000;

    /// <summary>How many pins a function or a method may have. The JIT takes only so many arguments.</summary>
    public const int MaxParameters = 4096;

    public const int LongestString = 1 << 24;

    // A method that lengthens a string and hands it to its namesake would ask for more in every round.
    private const int MostRounds = 8;

    /// <summary>Reports every mistake, in the order of the files and their lines.</summary>
    public static BoundProgram Bind(
        IReadOnlyList<SyntaxTree> user,
        IReadOnlyList<SyntaxTree> library,
        CompilationOptions options,
        DiagnosticBag diagnostics)
    {
        StringReaches reaches = new();
        DiagnosticBag found;
        BoundProgram program;
        var rounds = 0;
        do
        {
            found = [];
            reaches.HaveGrown = false;
            var table = new SymbolTable(options, found) { Reaches = reaches };
            program = table.Bind(user, library) with { NativeCalls = table.NativeCalls, Overreach = reaches.Longest };
        }
        while (reaches.HaveGrown && ++rounds < MostRounds);

        var files = user.Index().DistinctBy(file => file.Item.Source).ToDictionary(f => f.Item.Source, f => f.Index);

        // Declarations are resolved on demand, and `a, b : T := v` checks v twice.
        foreach (var diagnostic in found
            .DistinctBy(item => (item.Code, item.Span, item.Message))
            .OrderBy(item => (files.GetValueOrDefault(item.Span.Source, -1), item.Span.Start)))
        {
            diagnostics.Add(diagnostic);
        }

        return program;
    }
}
