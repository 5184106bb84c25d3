using Takt.Blocks.Logging;
using Takt.Engine.Tasks;
using Takt.Monitoring.Shared;

namespace Takt.Engine.Monitoring;

/// <summary>
/// The forced variables. It is the first hook, so that outputs and retained values see them after a scan.
/// </summary>
internal sealed class ForceTable(PlcMemory memory) : IScanHook
{
    private readonly SharedForce[] _forces = new SharedForce[SharedFile.MostForces];
    private int _count;

    public ReadOnlySpan<SharedForce> All => _forces.AsSpan(0, _count);

    public void BeforeScan(long nanoseconds)
    {
        // The monitor's own hook applies them, once the inputs are in.
    }

    public void AfterScan(long nanoseconds, bool isWhole) => Apply();

    public void Apply()
    {
        foreach (ref readonly var force in All)
        {
            Store(force.Place, force.Value[..force.Place.Length]);
        }
    }

    public void Store(Place place, ReadOnlySpan<byte> value)
    {
        var bytes = memory.Bytes.Slice(place.Offset, place.Length);
        if (place.Bit < 0)
        {
            value.CopyTo(bytes);
        }
        else
        {
            bytes[0] = (byte)((bytes[0] & ~(1 << place.Bit)) | ((value[0] & 1) << place.Bit));
        }
    }

    public bool Holds(Place place)
    {
        foreach (ref readonly var force in All)
        {
            if (Overlap(force.Place, place))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>False if the table is full, or the value too long for it.</summary>
    public bool TryAdd(Place place, ReadOnlySpan<byte> value, in SharedText name)
    {
        if (value.Length > EventRecord.TextCapacity || (_count == _forces.Length && !Holds(place)))
        {
            return false;
        }

        Release(place);
        ref var force = ref _forces[_count++];
        force.Place = place;
        force.Name = name;
        value.CopyTo(force.Value);
        return true;
    }

    public void Release(Place place)
    {
        for (var i = _count - 1; i >= 0; i--)
        {
            if (Overlap(_forces[i].Place, place))
            {
                _forces[i] = _forces[--_count];
            }
        }
    }

    public void ReleaseAll() => _count = 0;

    private static bool Overlap(Place a, Place b) =>
        a.Offset < b.Offset + b.Length && b.Offset < a.Offset + a.Length && (a.Bit < 0 || b.Bit < 0 || a.Bit == b.Bit);
}
