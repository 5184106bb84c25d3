using System.Buffers.Binary;

namespace Takt.EtherCat;

/// <summary>
/// Where an object of one, two or four bytes lies in a device's inputs or outputs; by default, nowhere.
/// </summary>
internal readonly record struct ProcessField(int Offset, int Bytes)
{
    public bool IsMapped => Bytes != 0;

    /// <summary>0 where the object is not mapped.</summary>
    public uint Read(ReadOnlySpan<byte> inputs) => Bytes switch
    {
        0 => 0,
        1 => inputs[Offset],
        2 => BinaryPrimitives.ReadUInt16LittleEndian(inputs[Offset..]),
        _ => BinaryPrimitives.ReadUInt32LittleEndian(inputs[Offset..]),
    };

    /// <summary>Does nothing where the object is not mapped.</summary>
    public void Write(Span<byte> outputs, uint value)
    {
        if (Bytes >= 4)
        {
            BinaryPrimitives.WriteUInt32LittleEndian(outputs[Offset..], value);
        }
        else if (Bytes == 2)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(outputs[Offset..], (ushort)value);
        }
        else if (Bytes == 1)
        {
            outputs[Offset] = (byte)value;
        }
    }
}
