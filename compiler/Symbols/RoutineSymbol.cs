namespace Takt.Compiler.Symbols;

/// <summary>
/// Anything that is called: a function, the body of a block or program, a method, an action, a property's accessor.
/// </summary>
internal sealed class RoutineSymbol(string name, TypeSymbol? owner) : Symbol(name)
{
    /// <summary>The block or interface whose instance it works on; null for a function.</summary>
    public TypeSymbol? Owner { get; } = owner;

    /// <summary>All passed by value; the routine may change its copy. A block's body has none.</summary>
    public List<VariableSymbol> Parameters { get; } = [];

    /// <summary>Set to its initial value on entry, and returned on leaving.</summary>
    public VariableSymbol? Result { get; set; }

    /// <summary>Set to their initial values on every entry. Neither parameters nor the result are among them.</summary>
    public List<VariableSymbol> Locals { get; } = [];

    /// <summary>
    /// The body of a block that <see cref="CompilationOptions.NativeBlocks"/> has under the owner's name.
    /// </summary>
    public bool IsNative { get; init; }

    /// <summary>Made of initial values rather than of statements that someone wrote.</summary>
    public bool IsStartup { get; init; }

    /// <summary>What a virtual call of this routine runs, for each block that it can meet.</summary>
    public List<(BlockType Block, RoutineSymbol Routine)> Implementations { get; } = [];

    public TypeSymbol ReturnType => Result?.Type ?? SpecialType.Void;
}
