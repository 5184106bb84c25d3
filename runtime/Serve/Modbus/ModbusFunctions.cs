using Takt.Compiler.Layout;
using Takt.Config;
using Takt.Monitoring;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Takt.Serve.Modbus;

internal enum ModbusError : byte
{
    IllegalFunction = 1,
    IllegalAddress = 2,
    IllegalValue = 3,
    DeviceFailure = 4,
}

internal sealed class ModbusException(ModbusError error) : Exception
{
    public ModbusError Error { get; } = error;
}

/// <summary>Serves one request's function. A read is of one scan, and a write is applied whole or not at all.</summary>
internal sealed class ModbusFunctions(ModbusMap map, Func<Snapshot> read, Action<IReadOnlyList<Assignment>> write)
{
    private const int MostBitsRead = 2000, MostRegistersRead = 125, MostBitsWritten = 1968, MostRegistersWritten = 123;
    private const int CoilOn = 0xFF00;

    /// <exception cref="ModbusException">The request is refused.</exception>
    public byte[] Answer(byte[] pdu)
    {
        var function = pdu[0];
        Require(function is (>= 1 and <= 6) or 15 or 16, ModbusError.IllegalFunction);
        Require(function <= 6 ? pdu.Length == 5 : pdu.Length > 6 && pdu.Length == 6 + pdu[5], ModbusError.IllegalValue);
        var (first, count) = (ReadUInt16BigEndian(pdu.AsSpan(1)), (int)ReadUInt16BigEndian(pdu.AsSpan(3)));
        switch (function)
        {
            case <= 4:
                var data = Read((ModbusTable)(function - 1), first, count);
                return [function, (byte)data.Length, .. data];
            case 5:
                Require(count is 0 or CoilOn, ModbusError.IllegalValue);
                Write(ModbusTable.Coils, first, [count == 0 ? 0 : 1]);
                break;
            case 6:
                Write(ModbusTable.HoldingRegisters, first, [count]);
                break;
            case 15:
                Require(count is > 0 and <= MostBitsWritten && pdu[5] == (count + 7) / 8, ModbusError.IllegalValue);
                Write(ModbusTable.Coils, first,
                    [.. Enumerable.Range(0, count).Select(i => (pdu[6 + (i / 8)] >> (i % 8)) & 1)]);
                break;
            default:
                Require(count is > 0 and <= MostRegistersWritten && pdu[5] == 2 * count, ModbusError.IllegalValue);
                Write(ModbusTable.HoldingRegisters, first,
                    [.. pdu[6..].Chunk(2).Select(pair => (pair[0] << 8) | pair[1])]);
                break;
        }

        return pdu[..5];
    }

    private static void Require(bool holds, ModbusError otherwise)
    {
        if (!holds)
        {
            throw new ModbusException(otherwise);
        }
    }

    private static long BitsOf(VariableLayout variable, byte[] memory) => variable.Bit is { } bit
        ? (memory[variable.Offset] >> bit) & 1
        : ValueText.ReadInteger(variable.Type, memory.AsSpan(variable.Offset));

    private static bool Fits(TypeLayout type, byte[] bytes, long sent)
    {
        var value = ValueText.ReadInteger(type, bytes);
        return type.Kind switch
        {
            TypeKind.Bool => sent is 0 or 1,
            TypeKind.Real =>
                double.IsFinite(type.Size == 4 ? BitConverter.ToSingle(bytes) : BitConverter.ToDouble(bytes)),
            _ when type.Size == 1 && (ushort)value != sent => false,
            TypeKind.Enum => type.EnumValues.Any(member => member.Value == value),
            _ => type.Range is not { } range || (value >= range.Low && value <= range.High),
        };
    }

    private int ShiftOf(ModbusPoint point, int address) =>
        16 * (map.IsLowWordFirst ? address - point.Address : point.Address + point.Width - 1 - address);

    // Panels read whole blocks of addresses, so a gap between mapped ones reads as 0.
    private byte[] Read(ModbusTable table, int first, int count)
    {
        var holdsBits = ModbusMap.HoldsBits(table);
        Require(count > 0 && count <= (holdsBits ? MostBitsRead : MostRegistersRead), ModbusError.IllegalValue);
        var points = Enumerable.Range(first, count).Select(address => map.At(table, address)).ToList();
        Require(first + count <= 0x10000 && points.Exists(point => point is not null), ModbusError.IllegalAddress);
        var snapshot = read();
        Require(snapshot.State == RunState.Running, ModbusError.DeviceFailure);
        var values = points.Select((point, i) =>
            point is null ? 0 : (int)(ushort)(BitsOf(point.Variable, snapshot.Memory) >> ShiftOf(point, first + i)));
        return holdsBits
            ? [.. values.Chunk(8).Select(bits => (byte)bits.Select((bit, i) => bit == 0 ? 0 : 1 << i).Sum())]
            : [.. values.SelectMany(value => (byte[])[(byte)(value >> 8), (byte)value])];
    }

    private void Write(ModbusTable table, int first, int[] values)
    {
        List<Assignment> assignments = [];
        for (var address = first; address < first + values.Length;)
        {
            if (map.At(table, address) is not { IsWritable: true } point
                || point.Address != address || address + point.Width > first + values.Length)
            {
                throw new ModbusException(ModbusError.IllegalAddress);
            }

            long sent = 0;
            for (; address < point.Address + point.Width; address++)
            {
                sent |= (long)values[address - first] << ShiftOf(point, address);
            }

            assignments.Add(new(point.Variable, BitConverter.GetBytes(sent)[..point.Variable.Type.Size]));
            Require(Fits(point.Variable.Type, assignments[^1].Value, sent), ModbusError.IllegalValue);
        }

        write(assignments);
    }
}
