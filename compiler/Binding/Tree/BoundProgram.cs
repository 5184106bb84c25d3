using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Binding;

/// <summary>A whole project with every name and type settled. Only one without errors may be lowered.</summary>
/// <param name="StaticSize">The end of the last global. PLC memory past it is free for the code generator.</param>
/// <param name="Globals">
/// Everything with <see cref="Storage.Global"/>, program instances too. Those marked hidden are not for the symbol
/// table. Located variables may overlap.
/// </param>
/// <param name="Programs">The globals that can be run, by calling their <see cref="BlockType.Body"/>.</param>
/// <param name="Routines">All of the user's, and those of the library that are used. Native ones have no entry.</param>
/// <param name="Startup">
/// One of the routines, without owner or parameters, to run once after the globals have their initial images: FB_init,
/// and initial values that are not constants. Null when there is nothing to do.
/// </param>
internal sealed record BoundProgram(
    int StaticSize,
    IReadOnlyList<VariableSymbol> Globals,
    IReadOnlyList<VariableSymbol> Programs,
    IReadOnlyList<TaskLayout> Tasks,
    IReadOnlyList<BoundRoutine> Routines,
    RoutineSymbol? Startup)
{
    public IReadOnlyList<HostGlobalUse> NativeCalls { get; init; } = [];

    /// <summary>The room that must follow every string, since it may be read as one of this many bytes.</summary>
    public int Overreach { get; init; }
}

/// <summary>Routines call each other in a circle only by way of a virtual call.</summary>
internal sealed record BoundRoutine(RoutineSymbol Symbol, BoundBlock Body);
