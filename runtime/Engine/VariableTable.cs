using System.Diagnostics.CodeAnalysis;
using Takt.Compiler.Layout;
using Takt.Config;

namespace Takt.Engine;

/// <summary>
/// A controller's variables by name. The host's own follow the programs' in the same block of memory, out of reach of
/// the programs' pointers.
/// </summary>
public sealed class VariableTable : IDisposable
{
    private const int Alignment = 8;

    internal VariableTable(
        ProgramLayout layout, IReadOnlyList<VariableLayout> hostVariables, IReadOnlyList<AxisConfig> axes)
        : this(layout, hostVariables, [.. axes.Select(axis => (axis.Name, axis.Unit))])
    {
    }

    internal VariableTable(
        ProgramLayout layout, IReadOnlyList<VariableLayout> hostVariables, IReadOnlyList<(string, string)> axes)
    {
        List<VariableLayout> roots = [.. layout.Variables];
        var size = layout.MemorySize;
        foreach (var variable in hostVariables)
        {
            roots.Add(variable with { Offset = (size + Alignment - 1) / Alignment * Alignment });
            size = roots[^1].Offset + variable.Type.Size;
        }

        (Roots, Memory, Axes) = (roots, new PlcMemory(size), axes);
    }

    public IReadOnlyList<VariableLayout> Roots { get; }

    public IReadOnlyList<(string Name, string Unit)> Axes { get; }

    public PlcMemory Memory { get; }

    /// <param name="problem">Why there is no such variable, in words for the user.</param>
    public unsafe bool TryFind(
        string path, [NotNullWhen(true)] out Signal? signal, [NotNullWhen(false)] out string? problem)
    {
        signal = VariablePath.TryResolve(Roots, path, out var variable, out problem)
            ? new(path, UnitOf(path), variable.Type, Memory.Base + variable.Offset) { Bit = variable.Bit }
            : null;
        return signal is not null;
    }

    /// <exception cref="KeyNotFoundException">There is no such variable.</exception>
    public Signal Find(string path) =>
        TryFind(path, out var signal, out var problem) ? signal : throw new KeyNotFoundException(problem);

    public void Dispose() => Memory.Dispose();

    /// <summary>0 where there is no such variable.</summary>
    internal int OffsetOf(string path) =>
        VariablePath.TryResolve(Roots, path, out var variable, out _) ? variable.Offset : 0;

    private string? UnitOf(string path)
    {
        if (path.ToUpperInvariant().Split('.') is not [.., var owner, var field]
            || Axes.FirstOrDefault(
                axis => axis.Name.Equals(owner, StringComparison.OrdinalIgnoreCase)) is not { Name: not null } axis)
        {
            return null;
        }

        return field.EndsWith("POSITION", StringComparison.Ordinal) ? axis.Unit
            : field.EndsWith("VELOCITY", StringComparison.Ordinal) ? $"{axis.Unit}/s"
            : field.EndsWith("ACCELERATION", StringComparison.Ordinal) ? $"{axis.Unit}/s²"
            : null;
    }
}
