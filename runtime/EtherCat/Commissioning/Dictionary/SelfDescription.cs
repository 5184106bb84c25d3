using System.Text;
using Takt.Config;
using Takt.EtherCat.Devices;
using Takt.MasterPort;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Takt.EtherCat.Commissioning;

/// <summary>What a device says of its own dictionary, by SDO information (ETG.1000.6 §5.6.3).</summary>
internal sealed class SelfDescription(ServiceDevice device)
{
    // Below this index are the definitions of data types.
    private const int FirstObject = 0x1000;
    private const int Variable = 7;
    private const int ObjectNameAt = 6, EntryNameAt = 10;

    private readonly DeviceRequest _request = new(device.Position, capacity: 0x20000)
    {
        Kind = RequestKind.ReadSdoInformation,
    };

    /// <summary>Null if the device refuses.</summary>
    public ushort[]? ListIndices()
    {
        // The answer begins with the kind of list.
        if (Ask(SdoQuestion.ObjectList, default, shortest: sizeof(ushort)) is not { } list)
        {
            return null;
        }

        var indices = Enumerable.Range(1, (list.Length / 2) - 1).Select(word => BitConverter.ToUInt16(list, 2 * word));
        return [.. indices.Where(index => index >= FirstObject).Distinct().Order()];
    }

    /// <summary>The entries of an object, without their values; none if the device will not describe it.</summary>
    public List<ListedObject> Describe(ushort index)
    {
        if (Ask(SdoQuestion.ObjectDescription, new(index), ObjectNameAt) is not { } description)
        {
            return [];
        }

        var isVariable = description[5] == Variable;
        var last = isVariable ? 0 : description[4];
        var name = TextOf(description.AsSpan(ObjectNameAt));
        List<ListedObject> entries = [];
        for (var subIndex = 0; subIndex <= last; subIndex++)
        {
            if (DescribeEntry(new(index, (byte)subIndex)) is { } entry)
            {
                var takesObjectsName = name.Length > 0 && (subIndex == 0 || entry.Name.Length == 0);
                entries.Add(entry with
                {
                    Name = takesObjectsName ? name : entry.Name,
                    IsCount = subIndex == 0 && !isVariable,
                });
            }
        }

        return entries;
    }

    private static string TextOf(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(bytes).Split('\0')[0].Trim();

    // The codes are CiA 301's. BOOLEAN, BYTE, WORD, DWORD and BIT1 to BIT8 are shown as unsigned.
    private static SdoType TypeOf(int code, int bits) => (code, Bytes: (bits + 7) / 8) switch
    {
        (0x02 or 0x03 or 0x04 or 0x15, 1 or 2 or 4 or 8) and var each => new(SdoKind.SignedInteger, each.Bytes),
        (0x08 or 0x11, 4 or 8) and var each => new(SdoKind.Real, each.Bytes),
        (0x09, _) => new(SdoKind.Text),
        (not (0x0A or 0x0B), 1 or 2 or 4 or 8) and var each => new(SdoKind.UnsignedInteger, each.Bytes),
        _ => new(SdoKind.Bytes),
    };

    private ListedObject? DescribeEntry(ObjectId id)
    {
        const int Readable = 0x07, Writable = 0x38, Mappable = 0xC0;
        const int HasUnit = 0x08, HasDefaultMinimumMaximum = 0x70;
        var answer = Ask(SdoQuestion.EntryDescription, id, EntryNameAt);

        // An entry without a length is a gap in its record.
        if (answer is null || ReadUInt16LittleEndian(answer.AsSpan(6)) is not (> 0 and var bits))
        {
            return null;
        }

        var access = ReadUInt16LittleEndian(answer.AsSpan(8));
        var extras = answer[3];
        var nameAt = EntryNameAt + ((extras & HasUnit) != 0 ? sizeof(uint) : 0)
            + (int.PopCount(extras & HasDefaultMinimumMaximum) * ((bits + 7) / 8));
        return new(id)
        {
            Name = TextOf(answer.AsSpan(Math.Min(nameAt, answer.Length))),
            StatedType = TypeOf(ReadUInt16LittleEndian(answer.AsSpan(4)), bits),
            Access = ((access & Readable) != 0 ? ObjectAccess.Read : 0)
                | ((access & Writable) != 0 ? ObjectAccess.Write : 0),
            IsMappable = (access & Mappable) != 0,
        };
    }

    private byte[]? Ask(SdoQuestion question, ObjectId id, int shortest)
    {
        var isList = question == SdoQuestion.ObjectList;
        var action = isList ? "listing the objects" : $"asking what {id} is";
        device.OpenMailbox(action);
        _request.Question = question;
        _request.Address = id.ToAddress();
        if (device.Perform(_request, action) != RequestOutcome.Done)
        {
            return null;
        }

        var answer = _request.Data[.._request.Length];
        var isWellFormed = answer.Length >= shortest
            && (isList || ReadUInt16LittleEndian(answer) == id.Index)
            && (question != SdoQuestion.EntryDescription || answer[2] == id.SubIndex);
        return isWellFormed ? answer : throw device.Failure(action, StepFailure.MalformedReply);
    }
}
