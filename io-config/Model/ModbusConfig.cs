using System.Net;
using Takt.Diagnostics;

namespace Takt.Config;

public enum ModbusTable
{
    Coils,
    DiscreteInputs,
    HoldingRegisters,
    InputRegisters,
}

/// <summary>The Modbus TCP server of `takt serve`.</summary>
/// <param name="Allow">Who may connect; when it is empty, loopback alone.</param>
public sealed record ModbusConfig(
    IPEndPoint Listen, IReadOnlyList<IPNetwork> Allow, bool IsLowWordFirst, IReadOnlyList<ModbusEntry> Entries);

/// <param name="Address">As on the wire, from 0.</param>
public sealed record ModbusEntry(ModbusTable Table, int Address, string Variable, bool IsWritable, SourceSpan Span);
