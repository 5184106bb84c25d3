using Takt.MasterPort;

namespace Takt.Simulator.Coe;

/// <summary>What one direction of a device's process data can hold, and holds at power-up.</summary>
/// <param name="Defaults">For each PDO, its entries as index, sub-index and bits.</param>
internal sealed record PdoLimits(int Entries, uint[][] Defaults)
{
    /// <summary>The mapping objects, where they do not simply count up from 1600 or 1A00.</summary>
    public ushort[]? Indices { get; init; }

    /// <summary>The PDOs can be assigned, but their entries cannot be changed.</summary>
    public bool IsFixed { get; init; }

    public int TotalBytes { get; init; } = int.MaxValue;

    public int AssignedByDefault { get; init; } = 1;

    /// <summary>A PDO can be changed only while none is assigned.</summary>
    public bool NeedsEmptyAssignment { get; init; }

    /// <summary>A bad entry is taken by SDO, and refused on the way to SAFE-OP.</summary>
    public bool ChecksEntriesLate { get; init; }

    /// <summary>A second width for the counts in sub-index 0.</summary>
    public int OtherCountBytes { get; init; }
}

/// <summary>One direction's PDOs and their assignment, resolved to slots so that a cycle looks nothing up.</summary>
internal sealed class PdoMapping
{
    private readonly SimulatedDevice _device;
    private readonly ObjectDictionary _objects;
    private readonly PdoLimits _limits;
    private readonly Access _direction;
    private readonly Entry _assigned;
    private readonly Slot[] _slots;
    private int _slotCount;

    public PdoMapping(SimulatedDevice device, ObjectDictionary objects, PdoLimits limits, Access direction)
    {
        (_device, _objects, _limits, _direction) = (device, objects, limits, direction);
        var (first, assignment) = direction == Access.RxPdo
            ? (Standard.FirstRxPdo, Standard.RxAssignment)
            : (Standard.FirstTxPdo, Standard.TxAssignment);
        var pdos = limits.Defaults.Length;
        var indices = limits.Indices ?? [.. Enumerable.Range(first, pdos).Select(index => (ushort)index)];
        _slots = new Slot[pdos * limits.Entries];
        _assigned = objects.Control(assignment, 0, DataType.U8, limits.AssignedByDefault, pdos);
        _assigned.OtherBytes = limits.OtherCountBytes;
        _assigned.Check = _ => IsPreOperational ? SdoAbort.None : SdoAbort.WrongState;
        for (var pdo = 0; pdo < pdos; pdo++)
        {
            DeclarePdo(indices[pdo], limits.Defaults[pdo]);
            var assigned = pdo < limits.AssignedByDefault ? indices[pdo] : 0;
            objects.Control(assignment, pdo + 1, DataType.U16, assigned).Check =
                value => !IsPreOperational ? SdoAbort.WrongState
                    : _assigned.Value != 0 ? SdoAbort.CountNotZero
                    : value == 0 || indices.AsSpan().Contains((ushort)value) ? SdoAbort.None
                    : SdoAbort.BadValue;
        }
    }

    public int Bytes { get; private set; }

    private bool IsPreOperational => _device.State == EtherCatState.PreOperational;

    private bool IsLocked =>
        _limits.IsFixed || !IsPreOperational || (_limits.NeedsEmptyAssignment && _assigned.Value != 0);

    public bool TryResolve()
    {
        (_slotCount, Bytes) = (0, 0);
        var offset = 0;
        for (var position = 1; position <= _assigned.Value; position++)
        {
            var pdo = (ushort)_objects[_assigned.Address.Index, position].Value;
            if (_objects.Find(pdo) is not { } count)
            {
                return false;
            }

            for (var subIndex = 1; subIndex <= count.Value; subIndex++)
            {
                var mapping = _objects[pdo, subIndex].Value;
                if (Mapped(mapping) is { } entry)
                {
                    _slots[_slotCount++] = new(entry, offset, (byte)mapping);
                }
                else if (!_limits.IsFixed)
                {
                    return false;
                }

                offset += (byte)mapping;
            }
        }

        Bytes = (offset + 7) / 8;
        return Bytes <= _limits.TotalBytes;
    }

    public void Unpack(ReadOnlySpan<byte> data)
    {
        foreach (ref readonly var slot in _slots.AsSpan(0, _slotCount))
        {
            slot.Entry.Value = slot.IsPlain
                ? slot.Entry.Decode(data.Slice(slot.BitOffset / 8, slot.Bits / 8))
                : slot.ReadBits(data);
        }
    }

    public void Pack(Span<byte> data)
    {
        foreach (ref readonly var slot in _slots.AsSpan(0, _slotCount))
        {
            if (slot.IsPlain)
            {
                slot.Entry.Encode(data.Slice(slot.BitOffset / 8, slot.Bits / 8));
            }
            else
            {
                slot.WriteBits(data);
            }
        }
    }

    private void DeclarePdo(ushort index, uint[] defaults)
    {
        var count = _objects.Control(index, 0, DataType.U8, defaults.Length, _limits.Entries);
        count.OtherBytes = _limits.OtherCountBytes;
        count.Check = _ => IsLocked ? SdoAbort.WrongState : SdoAbort.None;
        for (var entry = 0; entry < _limits.Entries; entry++)
        {
            _objects.Control(index, entry + 1, DataType.U32, defaults.ElementAtOrDefault(entry)).Check =
                value => IsLocked ? SdoAbort.WrongState
                    : count.Value != 0 ? SdoAbort.CountNotZero
                    : value == 0 || _limits.ChecksEntriesLate || Mapped(value) is not null ? SdoAbort.None
                    : SdoAbort.NotMappable;
        }
    }

    private Entry? Mapped(long mapping)
    {
        var bits = (byte)mapping;
        var entry = _objects.Find((ushort)(mapping >> 16), (byte)(mapping >> 8));
        var fits = entry is not null && bits is > 0 and <= 32 && (_limits.IsFixed
            || (entry.Allows(_direction) && (bits == entry.PdoBits || (bits % 8 == 0 && entry.HasWidth(bits / 8)))));
        return fits ? entry : null;
    }

    private readonly record struct Slot(Entry Entry, int BitOffset, int Bits)
    {
        public bool IsPlain { get; } = BitOffset % 8 == 0 && Bits is 8 or 16 or 32;

        public long ReadBits(ReadOnlySpan<byte> data)
        {
            var value = 0L;
            for (var (bit, at) = (0, BitOffset); bit < Bits; bit++, at++)
            {
                value |= (long)((data[at / 8] >> (at % 8)) & 1) << bit;
            }

            return Entry.IsSigned && Bits > 1 ? value << (64 - Bits) >> (64 - Bits) : value;
        }

        public void WriteBits(Span<byte> data)
        {
            for (var (bit, at) = (0, BitOffset); bit < Bits; bit++, at++)
            {
                var level = (int)(Entry.Value >> bit) & 1;
                data[at / 8] = (byte)((data[at / 8] & ~(1 << (at % 8))) | (level << (at % 8)));
            }
        }
    }
}
