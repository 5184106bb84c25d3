using Takt.Compiler.Layout;

namespace Takt.Compiler.Lowering.Ir;

/// <summary>One method of the assembly. Besides its parameters it is given the start of PLC memory.</summary>
internal sealed class Routine(string name, SourcePlace place)
{
    public string Name { get; } = name;

    public SourcePlace Place { get; } = place;

    public bool IsLibrary { get; init; }

    public List<Local> Parameters { get; } = [];

    /// <summary>The parameter that holds the instance's offset. It is never assigned.</summary>
    public Local? Self { get; set; }

    /// <summary>What this holds at the end of the body is returned.</summary>
    public Local? Result { get; set; }

    /// <summary>The offset of the routine's own stretch of PLC memory, for what cannot live in registers.</summary>
    public Local Frame { get; } = new(Kind.Int32, "frame");

    public long FrameSize { get; set; }

    public Body Body { get; set; } = [];

    /// <summary>Whether it can be entered again before it has returned.</summary>
    public bool IsRecursive { get; set; }

    public override string ToString() => Name;
}

/// <summary>A whole program: what the host calls, and through that everything else.</summary>
/// <param name="Kept">Routines that are compiled even if nothing calls them.</param>
internal sealed record IrProgram(Routine Initializer, IReadOnlyList<Routine> EntryPoints, IReadOnlyList<Routine> Kept)
{
    public int MemorySize { get; init; }

    public IEnumerable<Routine> Roots => [Initializer, .. EntryPoints, .. Kept];
}
