using Takt.Simulator.Coe;

namespace Takt.Simulator.Described;

/// <summary>Some bits of an entry. They are a signed number if they are the whole of a signed entry.</summary>
internal readonly record struct Channel(Entry Entry, int Bit, int Bits)
{
    public long Value => IsSigned ? Entry.Value : (Entry.Value >> Bit) & Mask;

    private long Mask => (1L << Bits) - 1;

    private bool IsSigned => Entry.IsSigned && Bits == Entry.Bytes * 8;

    public static Channel[] Resolve(IEnumerable<DescribedChannel> channels, ObjectDictionary objects) =>
        [.. channels.Select(channel => new Channel(objects[channel.Address], channel.Bit, channel.Bits))];

    public long Into(long word, long value) => IsSigned
        ? value << (64 - Bits) >> (64 - Bits)
        : (word & ~(Mask << Bit)) | ((value & Mask) << Bit);

    /// <summary>What is wired to an input is still there after a power cycle.</summary>
    public void Drive(long value) => Entry.Saved = Entry.Value = Into(Entry.Value, value);
}
