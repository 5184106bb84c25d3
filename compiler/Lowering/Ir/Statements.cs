global using Body = System.Collections.Generic.IReadOnlyList<Takt.Compiler.Lowering.Ir.Statement>;
using System.Reflection;
using Takt.Compiler.Layout;

namespace Takt.Compiler.Lowering.Ir;

internal abstract record Statement;

/// <summary>What follows comes from this place in the source.</summary>
internal sealed record SourceMark(SourcePlace Place) : Statement;

internal sealed record Assign(Local Target, Value Value) : Statement;

/// <summary>Truncates the value to the cell's width.</summary>
internal sealed record Store(Cell Cell, Address Address, Value Value) : Statement;

/// <summary>The two stretches may overlap.</summary>
internal sealed record Copy(Address Target, Address Source, int Size) : Statement
{
    /// <summary>The number of neighbouring elements of that size, if there is more than one.</summary>
    public Value? Count { get; init; }
}

internal sealed record Clear(Address Target, int Size) : Statement;

/// <summary>Copies bytes that are kept in the assembly.</summary>
internal sealed record StoreData(Address Target, byte[] Data) : Statement;

/// <summary>Faults if the condition holds: records the site and the Int64 culprit, and unwinds to the host.</summary>
internal sealed record Check(Value Fails, FaultSite Site, Value? Culprit = null) : Statement;

/// <summary>Faults if the watchdog has expired.</summary>
internal sealed record Poll(FaultSite Site) : Statement;

/// <summary>Runs <paramref name="OnFault"/> when a fault unwinds out of the body.</summary>
internal sealed record Guard(Body Body, Body OnFault) : Statement;

/// <summary>While unwinding: blames a fault at one site on another.</summary>
internal sealed record Blame(FaultSite Original, FaultSite Replacement) : Statement;

internal sealed record If(Value Condition, Body Then, Body Else) : Statement;

/// <summary>The first section with a range that holds the selector runs. Ranges are in signed order.</summary>
internal sealed record Switch(Value Selector, IReadOnlyList<SwitchSection> Sections, Body Default) : Statement;

internal sealed record SwitchSection(IReadOnlyList<Bounds> Ranges, Body Body);

/// <summary>Names the end of a <see cref="Block"/> or a <see cref="Loop"/>.</summary>
internal sealed class Exit;

internal sealed record Block(Exit Exit, Body Body) : Statement;

/// <summary>Repeats its body until something leaves it.</summary>
internal sealed record Loop(Exit Exit, Body Body) : Statement
{
    /// <summary>A bound on the number of passes, where one has been proved.</summary>
    public long? MostPasses { get; init; }
}

internal sealed record Leave(Exit Exit) : Statement;

internal sealed record Call(Routine Routine, IReadOnlyList<Value> Arguments, Local? Result = null) : Statement
{
    /// <summary>The offset of the instance that is called, if there is one.</summary>
    public Value? Instance => Routine.Self is null ? null : Arguments[Routine.Parameters.IndexOf(Routine.Self)];
}

/// <summary>Calls a support routine, which touches no memory but its <see cref="TextArgument"/>s.</summary>
internal sealed record SupportCall(MethodInfo Method, IReadOnlyList<Value> Arguments, Local? Result = null) : Statement;

/// <summary>Runs a native block, which may read and write any memory.</summary>
internal sealed record NativeCall(MethodInfo Method, Address Instance) : Statement;
