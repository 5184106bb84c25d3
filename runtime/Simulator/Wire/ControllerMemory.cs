using static System.Buffers.Binary.BinaryPrimitives;

namespace Takt.Simulator.Wire;

/// <summary>A slave controller's registers and process RAM.</summary>
internal sealed class ControllerMemory(int bytes)
{
    private readonly byte[] _bytes = new byte[bytes];

    public int Length => _bytes.Length;

    public ref byte this[int address] => ref _bytes[address];

    public Span<byte> Slice(int address, int length) => _bytes.AsSpan(address, length);

    public ushort Word(int address) => ReadUInt16LittleEndian(_bytes.AsSpan(address));

    public uint DoubleWord(int address) => ReadUInt32LittleEndian(_bytes.AsSpan(address));

    public long Time(int address) => ReadInt64LittleEndian(_bytes.AsSpan(address));

    public void SetWord(int address, int value) => WriteUInt16LittleEndian(_bytes.AsSpan(address), (ushort)value);

    public void SetDoubleWord(int address, long value) => WriteUInt32LittleEndian(_bytes.AsSpan(address), (uint)value);

    public void SetTime(int address, long value) => WriteInt64LittleEndian(_bytes.AsSpan(address), value);

    /// <summary>Error counters stop at 255.</summary>
    public void Count(int address) => _bytes[address] = (byte)Math.Min(_bytes[address] + 1, byte.MaxValue);

    public void Clear() => Array.Clear(_bytes);
}
