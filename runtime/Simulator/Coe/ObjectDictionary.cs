using System.Text;
using Takt.MasterPort;

namespace Takt.Simulator.Coe;

/// <summary>A device's objects. The methods that declare them are named for the access that they give.</summary>
internal sealed class ObjectDictionary
{
    private const Access ReadWrite = Access.Read | Access.Write;

    private readonly Dictionary<int, Entry> _entries = [];

    /// <summary>The device serves SDO information.</summary>
    public bool DescribesItself { get; init; }

    public IEnumerable<Entry> Entries => _entries.Values;

    public Entry this[ObjectAddress address] => _entries[Key(address)];

    public Entry this[ushort index, int subIndex = 0] => this[new ObjectAddress(index, (byte)subIndex)];

    public Entry? Find(ObjectAddress address) => _entries.GetValueOrDefault(Key(address));

    public Entry? Find(ushort index, int subIndex = 0) => Find(new ObjectAddress(index, (byte)subIndex));

    public SdoAbort WhyMissing(ObjectAddress address) =>
        Find(address.Index) is null ? SdoAbort.NoSuchObject : SdoAbort.NoSuchSubIndex;

    /// <summary>Read-only, by SDO.</summary>
    public Entry Reading(ushort index, int subIndex, DataType type, long value = 0) =>
        Add(index, subIndex, type, Access.Read, value);

    /// <summary>Read-only, by SDO or in a TxPDO.</summary>
    public Entry Feedback(ushort index, int subIndex, DataType type, long value = 0) =>
        Add(index, subIndex, type, Access.Read | Access.TxPdo, value);

    /// <summary>Written by SDO or in an RxPDO, and never saved.</summary>
    public Entry Command(ushort index, int subIndex, DataType type, long value = 0) =>
        Add(index, subIndex, type, ReadWrite | Access.RxPdo, value);

    /// <summary>Written by SDO or in an RxPDO, and saved.</summary>
    public Entry Parameter(
        ushort index, int subIndex, DataType type, long value = 0,
        long min = long.MinValue, long max = long.MaxValue) =>
        Add(index, subIndex, type, ReadWrite | Access.RxPdo | Access.Stored, value, min, max);

    /// <summary>Written by SDO alone, and saved.</summary>
    public Entry Setting(
        ushort index, int subIndex, DataType type, long value = 0,
        long min = long.MinValue, long max = long.MaxValue) =>
        Add(index, subIndex, type, ReadWrite | Access.Stored, value, min, max);

    /// <summary>Settings of 16 bits in consecutive sub-indexes.</summary>
    public void Settings(ushort index, int first, params ReadOnlySpan<(int Value, int Min, int Max)> settings)
    {
        foreach (var (value, min, max) in settings)
        {
            Setting(index, first++, DataType.U16, value, min, max);
        }
    }

    /// <summary>Written by SDO alone, and never saved.</summary>
    public Entry Control(ushort index, int subIndex, DataType type, long value = 0, long max = long.MaxValue) =>
        Add(index, subIndex, type, ReadWrite, value, max: max);

    public void Text(ushort index, string text)
    {
        var address = new ObjectAddress(index);
        _entries.Add(Key(address), new(address, DataType.U8, Access.Read, 0) { Text = Encoding.ASCII.GetBytes(text) });
    }

    public Entry Add(
        ushort index, int subIndex, DataType type, Access access, long value = 0,
        long min = long.MinValue, long max = long.MaxValue)
    {
        var entry = new Entry(new(index, (byte)subIndex), type, access, value) { Minimum = min, Maximum = max };
        _entries.Add(Key(entry.Address), entry);
        // A record's sub-index 0 gives its highest sub-index, unless the master sets it.
        if (subIndex > 0 && Find(index) is var count && (count is null || IsLowerCount(count, subIndex)))
        {
            _entries[Key(new(index))] = new(new(index), DataType.U8, Access.Read, subIndex);
        }

        return entry;
    }

    public void Save()
    {
        foreach (var entry in _entries.Values)
        {
            entry.Saved = entry.Allows(Access.Stored) ? entry.Value : entry.Saved;
        }
    }

    /// <summary>The factory values take over at the next power-up, as CiA 301 has it.</summary>
    public void ForgetSaved()
    {
        foreach (var entry in _entries.Values)
        {
            entry.Saved = entry.Factory;
        }
    }

    public void Load()
    {
        foreach (var entry in _entries.Values)
        {
            entry.Value = entry.Saved;
        }
    }

    private static bool IsLowerCount(Entry count, int subIndex) =>
        !count.Allows(Access.Write) && count.Value < subIndex;

    private static int Key(ObjectAddress address) => (address.Index << 8) | address.SubIndex;
}
