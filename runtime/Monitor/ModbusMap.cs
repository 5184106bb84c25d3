using Takt.Compiler.Layout;
using Takt.Config;
using Takt.Diagnostics;

namespace Takt.Monitoring;

/// <param name="Width">In bits or registers.</param>
public sealed record ModbusPoint(int Address, int Width, VariableLayout Variable, bool IsWritable);

/// <summary>The variables behind the addresses of `modbus:`. `takt check` and `takt serve` both make it.</summary>
public sealed class ModbusMap
{
    private const int BadEntry = 85;

    private readonly Dictionary<(ModbusTable Table, int Address), ModbusPoint> _points = [];

    public ModbusMap(ModbusConfig config, IReadOnlyList<VariableLayout> roots, DiagnosticBag diagnostics)
    {
        IsLowWordFirst = config.IsLowWordFirst;
        foreach (var entry in config.Entries)
        {
            if ((VariablePath.TryResolve(roots, entry.Variable, out var found, out var unknown)
                ? Add(entry, found) : unknown)
                is { } problem)
            {
                diagnostics.Error(BadEntry, entry.Span, problem);
            }
        }
    }

    public bool IsLowWordFirst { get; }

    public static void Check(ProjectConfig config, ProgramLayout layout, DiagnosticBag diagnostics)
    {
        if (config.Modbus is { } modbus)
        {
            _ = new ModbusMap(modbus, layout.Variables, diagnostics);
        }
    }

    public static bool HoldsBits(ModbusTable table) => table is ModbusTable.Coils or ModbusTable.DiscreteInputs;

    public ModbusPoint? At(ModbusTable table, int address) => _points.GetValueOrDefault((table, address));

    /// <returns>Why the entry cannot be mapped, or null.</returns>
    private string? Add(ModbusEntry entry, VariableLayout variable)
    {
        var type = variable.Type;
        var isNumber = type.Kind is (>= TypeKind.Bool and <= TypeKind.DateAndTime) or TypeKind.Enum;
        if (HoldsBits(entry.Table) ? type.Kind != TypeKind.Bool : !isNumber)
        {
            var wanted = HoldsBits(entry.Table) ? "a BOOL" : "a number, a time, an enum or a BOOL";
            return $"'{variable.Name}' is {type.Name}, and this table takes {wanted}.";
        }

        if (entry.IsWritable && LiteralParser.WhyNotWritable(variable) is { } reason)
        {
            return $"'{variable.Name}' {reason}, so it cannot be writable.";
        }

        var point = new ModbusPoint(entry.Address, (type.Size + 1) / 2, variable, entry.IsWritable);
        foreach (var address in Enumerable.Range(point.Address, point.Width))
        {
            if (address > ushort.MaxValue || !_points.TryAdd((entry.Table, address), point))
            {
                var obstacle =
                    At(entry.Table, address) is { } other ? $"is '{other.Variable.Name}'s" : "does not exist";
                return $"'{variable.Name}' takes {point.Width} from {point.Address} on, and address {address} {obstacle}.";
            }
        }

        return null;
    }
}
