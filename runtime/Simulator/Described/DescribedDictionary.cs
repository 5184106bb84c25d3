using Takt.MasterPort;
using Takt.Simulator.Coe;
using Takt.Simulator.Devices;

namespace Takt.Simulator.Described;

/// <summary>Turns a <see cref="DeviceDesign"/> into objects and PDO limits.</summary>
internal static class DescribedDictionary
{
    private const ushort FirstApplicationObject = 0x2000;

    /// <param name="declaredLater">Objects that the device declares for itself.</param>
    public static ObjectDictionary Declare(DeviceDesign design, params ushort[] declaredLater)
    {
        var objects = new ObjectDictionary { DescribesItself = design.HasSdoInformation };
        var implied = Mapped(design.Rx, isWritable: true).Concat(Mapped(design.Tx, isWritable: false))
            .Concat(design.Inputs.Concat(design.Outputs).Select(each => new DescribedObject(each.Address, 4, false)));
        var described = design.Objects.Where(each => each.Address.Index >= FirstApplicationObject).Concat(implied);
        Add(objects, described.Where(each => !declaredLater.Contains(each.Address.Index)));
        return objects;
    }

    /// <summary>Adds the communication objects that the device has not made for itself.</summary>
    public static void Complete(ObjectDictionary objects, DeviceDesign design) =>
        Add(objects, design.Objects.Where(each => each.Address.Index < FirstApplicationObject));

    public static PdoLimits LimitsOf(PdoRules rules) => new(
        rules.EntriesEach ?? rules.Pdos.Select(pdo => pdo.Entries.Count).DefaultIfEmpty().Max(),
        [.. rules.Pdos.Select(pdo => pdo.Entries.ToArray())])
    {
        Indices = [.. rules.Pdos.Select(pdo => pdo.Index)],
        IsFixed = rules.EntriesEach is null,
        AssignedByDefault = rules.EntriesEach is null ? rules.Pdos.Count : Math.Min(1, rules.Pdos.Count),
        TotalBytes = rules.BytesInAll ?? int.MaxValue,
    };

    public static AlStatus CheckCycle(DeviceDesign design, long nanoseconds) =>
        design.KeepsCycle(TimeSpan.FromTicks(nanoseconds / TimeSpan.NanosecondsPerTick))
            ? AlStatus.None
            : AlStatus.InvalidCycle;

    private static IEnumerable<DescribedObject> Mapped(PdoRules rules, bool isWritable) =>
        from mapping in rules.Pdos.SelectMany(pdo => pdo.Entries)
        let bits = (int)(byte)mapping
        where mapping >> 16 != 0 && bits <= 32
        let address = new ObjectAddress((ushort)(mapping >> 16), (byte)(mapping >> 8))
        select new DescribedObject(address, (bits + 7) / 8, false) { IsWritable = isWritable, PdoBits = bits };

    private static void Add(ObjectDictionary objects, IEnumerable<DescribedObject> described)
    {
        foreach (var each in described.OrderBy(each => each.Address.SubIndex))
        {
            if (objects.Find(each.Address) is not null)
            {
                continue;
            }

            var access = (each.IsReadable ? Access.Read : 0) | (each.IsWritable ? Access.Write : 0);
            if (each.PdoBits > 0)
            {
                access |= (each.IsReadable ? Access.TxPdo : 0) | (each.IsWritable ? Access.RxPdo : 0);
            }

            var bytes = each.Bytes > 2 ? 4 : each.Bytes;
            var type = (DataType)(each.IsSigned ? -bytes : bytes);
            var (index, subIndex) = each.Address;
            var entry = objects.Add(index, subIndex, type, access, each.Factory, each.Minimum, each.Maximum);
            entry.PdoBits = each.PdoBits;
            entry.Name = each.Name;
        }
    }
}
