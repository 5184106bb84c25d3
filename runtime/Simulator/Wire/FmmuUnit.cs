namespace Takt.Simulator.Wire;

/// <summary>Maps stretches of the logical process image, to the bit, onto a controller's memory.</summary>
internal sealed class FmmuUnit(ControllerMemory memory, SlaveController controller)
{
    public const int Count = 8, RegisterBytes = 16;

    private const int Reads = 1, Writes = 2;

    private readonly Mapping[] _mappings = new Mapping[Count];
    private int _active;

    /// <summary>Takes up what the master wrote to the registers.</summary>
    public void Load()
    {
        _active = 0;
        for (var at = Register.Fmmus; at < Register.Fmmus + (Count * RegisterBytes); at += RegisterBytes)
        {
            var (start, length) = ((long)memory.DoubleWord(at), memory.Word(at + 4));
            if ((memory[at + 12] & 1) != 0 && length > 0)
            {
                _mappings[_active++] = new(
                    FirstBit: (8 * start) + (memory[at + 6] & 7),
                    EndBit: (8 * (start + length - 1)) + (memory[at + 7] & 7) + 1,
                    PhysicalBit: (8 * memory.Word(at + 8)) + (memory[at + 10] & 7),
                    Directions: memory[at + 11]);
            }
        }
    }

    /// <returns>Whether any bit was transferred.</returns>
    public bool Transfer(uint logical, Span<byte> data, bool isWrite)
    {
        var (origin, isServed) = (8L * logical, false);
        foreach (ref readonly var mapping in _mappings.AsSpan(0, _active))
        {
            var first = Math.Max(mapping.FirstBit, origin);
            var bits = Math.Min(mapping.EndBit, origin + (8 * data.Length)) - first;
            if (bits <= 0 || (mapping.Directions & (isWrite ? Writes : Reads)) == 0)
            {
                continue;
            }

            var (inData, physical) = ((int)(first - origin), (int)(mapping.PhysicalBit + first - mapping.FirstBit));
            if (((inData | physical | (int)bits) & 7) != 0)
            {
                isServed |= TransferBits(data, inData, physical, (int)bits, isWrite);
            }
            else
            {
                var bytes = data.Slice(inData / 8, (int)bits / 8);
                isServed |= isWrite ? controller.Write(physical / 8, bytes) : controller.Read(physical / 8, bytes);
            }
        }

        return isServed;
    }

    private static void CopyBits(ReadOnlySpan<byte> source, int from, Span<byte> target, int to, int bits)
    {
        for (var end = from + bits; from < end; from++, to++)
        {
            var level = (source[from / 8] >> (from % 8)) & 1;
            target[to / 8] = (byte)((target[to / 8] & ~(1 << (to % 8))) | (level << (to % 8)));
        }
    }

    private bool TransferBits(Span<byte> data, int inData, int physical, int bits, bool isWrite)
    {
        var (address, shift) = Math.DivRem(physical, 8);
        Span<byte> bytes = stackalloc byte[(shift + bits + 7) / 8];
        if (address + bytes.Length > memory.Length)
        {
            return false;
        }

        if (isWrite)
        {
            memory.Slice(address, bytes.Length).CopyTo(bytes);
            CopyBits(data, inData, bytes, shift, bits);
            return controller.Write(address, bytes);
        }

        var isRead = controller.Read(address, bytes);
        CopyBits(bytes, shift, data, inData, isRead ? bits : 0);
        return isRead;
    }

    private readonly record struct Mapping(long FirstBit, long EndBit, int PhysicalBit, int Directions);
}
