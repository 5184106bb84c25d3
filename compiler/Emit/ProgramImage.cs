using Takt.Compiler.Layout;

namespace Takt.Compiler;

/// <summary>Compiled programs: the bytes of a .NET assembly, and the layout of the memory that it works on.</summary>
public sealed record ProgramImage(byte[] Assembly, ProgramLayout Layout)
{
    internal const string TypeName = "Takt.Plc.Programs";
    internal const string InitializerName = "<Initialize>";

    /// <summary>A portable PDB that maps the assembly's code to lines of ST.</summary>
    public byte[] Symbols { get; init; } = [];

    internal static string EntryPointName(int programIndex) => $"<Run>{programIndex}";
}
