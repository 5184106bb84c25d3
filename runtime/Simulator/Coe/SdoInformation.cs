using System.Text;
using Takt.MasterPort;

namespace Takt.Simulator.Coe;

/// <summary>What a device says of its own dictionary (ETG.1000.6 §5.6.3), before it is cut into fragments.</summary>
internal static class SdoInformation
{
    public const ushort CountsOnly = 0, AllObjects = 1;

    private const ushort RxMappable = 2, TxMappable = 3, ForReplacement = 4, ForStartUp = 5;
    private const byte Variable = 7, Record = 9;
    private const int Integer8 = 2, Unsigned8 = 5, VisibleString = 9;
    private const int Readable = 0x07, Writable = 0x38, InRxPdo = 0x40, InTxPdo = 0x80, InBackup = 0x100;

    public static bool IsServedBy(SimulatedDevice device) =>
        device is CoeDevice { Objects.DescribesItself: true, Identity.HasCoe: true };

    /// <param name="address">For a list, its index is the kind of list.</param>
    public static SdoAbort Answer(
        SimulatedDevice device, SdoQuestion question, ObjectAddress address, out byte[] answer)
    {
        answer = [];
        if (!IsServedBy(device))
        {
            return SdoAbort.UnsupportedAccess;
        }

        var objects = ((CoeDevice)device).Objects;
        switch (question)
        {
            case SdoQuestion.ObjectList:
                answer = List(objects, address.Index);
                return SdoAbort.None;
            case SdoQuestion.ObjectDescription when objects.Find(address.Index) is { } first:
                answer = DescribeObject(objects, first);
                return SdoAbort.None;
            case SdoQuestion.EntryDescription when objects.Find(address) is { } entry:
                answer = DescribeEntry(entry);
                return SdoAbort.None;
            case SdoQuestion.ObjectDescription or SdoQuestion.EntryDescription:
                return objects.WhyMissing(address);
            default:
                return SdoAbort.UnknownCommand;
        }
    }

    private static byte[] List(ObjectDictionary objects, ushort kind)
    {
        var words = kind == CountsOnly
            ? Enumerable.Range(AllObjects, ForStartUp).Select(each => Indices(objects, each).Count())
            : Indices(objects, kind);
        return [.. Word(kind), .. words.SelectMany(Word)];
    }

    private static IEnumerable<int> Indices(ObjectDictionary objects, int kind) => objects.Entries
        .Where(entry => kind switch
        {
            AllObjects => true,
            RxMappable => entry.Allows(Access.RxPdo),
            TxMappable => entry.Allows(Access.TxPdo),
            ForReplacement => entry.Allows(Access.Stored),
            _ => false,
        })
        .Select(entry => (int)entry.Address.Index).Distinct().Order();

    private static byte[] DescribeObject(ObjectDictionary objects, Entry first)
    {
        var index = first.Address.Index;
        var last = objects.Entries.Where(entry => entry.Address.Index == index).Max(entry => entry.Address.SubIndex);
        return last == 0
            ? [.. Word(index), .. Word(TypeOf(first)), 0, Variable, .. Encoding.UTF8.GetBytes(first.Name)]
            : [.. Word(index), .. Word(0), last, Record];
    }

    private static byte[] DescribeEntry(Entry entry)
    {
        int Flag(Access access, int bits) => entry.Allows(access) ? bits : 0;

        var access = Flag(Access.Read, Readable) | Flag(Access.Write, Writable) | Flag(Access.RxPdo, InRxPdo)
            | Flag(Access.TxPdo, InTxPdo) | Flag(Access.Stored, InBackup);
        return
        [
            .. Word(entry.Address.Index), entry.Address.SubIndex, 0, .. Word(TypeOf(entry)),
            .. Word(8 * (entry.Text?.Length ?? entry.Bytes)), .. Word(access), .. Encoding.UTF8.GetBytes(entry.Name),
        ];
    }

    // The codes of 8, 16 and 32 bits follow each other.
    private static int TypeOf(Entry entry) =>
        entry.Text is null ? (entry.IsSigned ? Integer8 : Unsigned8) + (entry.Bytes / 2) : VisibleString;

    private static byte[] Word(int value) => [(byte)value, (byte)(value >> 8)];
}
