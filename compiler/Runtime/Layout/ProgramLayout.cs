namespace Takt.Compiler.Layout;

/// <summary>Everything that a host must know about compiled programs: the symbol table of PLC memory.</summary>
/// <param name="MemorySize">Bytes, the header included.</param>
/// <param name="Variables">Globals and program instances; their offsets count from the start of PLC memory.</param>
/// <param name="Programs">The program instances that can be run, in declaration order.</param>
/// <param name="Tasks">The tasks of the CONFIGURATION; empty without one.</param>
public sealed record ProgramLayout(
    int MemorySize,
    IReadOnlyList<VariableLayout> Variables,
    IReadOnlyList<ProgramInstance> Programs,
    IReadOnlyList<TaskLayout> Tasks,
    IReadOnlyList<FaultSite> FaultSites);

public sealed record SourcePlace(string Path, int Line, int Column)
{
    public override string ToString() => $"{Path}({Line},{Column})";
}

public sealed record ProgramInstance(string Name, SourcePlace Place);

/// <param name="Priority">0 is the most urgent.</param>
public sealed record TaskLayout(
    string Name, long IntervalNanoseconds, int Priority, IReadOnlyList<string> Programs, SourcePlace Place);

public enum FaultKind
{
    IndexOutOfRange,
    ValueOutOfRange,
    BadPointer,
    DivisionByZero,
    CallDepth,
    Watchdog,
}

/// <param name="Message">What went wrong, in words; "{value}" stands for <see cref="MemoryHeader.FaultValue"/>.</param>
public sealed record FaultSite(FaultKind Kind, SourcePlace Place, string Message);
