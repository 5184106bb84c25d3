using Takt.Diagnostics;

namespace Takt.Compiler.Symbols;

/// <summary>Anything that has a name in a program. Symbols are compared by reference.</summary>
internal abstract class Symbol(string name)
{
    public virtual string Name { get; } = name;

    /// <summary>The name in its declaration; default for what is built into the language.</summary>
    public SourceSpan Span { get; init; }

    public bool IsLibrary { get; init; }

    public override string ToString() => Name;
}
