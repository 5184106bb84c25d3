using Takt.Config;

namespace Takt.EtherCat.Commissioning;

/// <summary>Finds a device's objects by reading them, where it cannot list them itself.</summary>
internal sealed class ObjectProbe(ServiceDevice device, DriveProfile? profile)
{
    private const int PageIndices = 256, SampledIndices = 4;
    private const int FirstPage = 0x10, LastPage = 0x9F, DriveProfilePage = 0x60;
    private const byte LastSubIndex = 0xFE;
    private const uint NoSuchObject = 0x0602_0000, NoSuchSubIndex = 0x0609_0011;

    // CiA 301 reserves this index, so the device's refusal of it shows how it refuses what it lacks.
    private static readonly ObjectId Reserved = new(0x0FFF);

    private readonly ILookup<ushort, ObjectId> _known = (profile?.Objects.Keys ?? []).ToLookup(id => id.Index);
    private uint? _absenceCode;

    /// <summary>
    /// To read every index would take minutes. Makers number from the start of a page of 256, so a page is searched
    /// if one of its first indices exists, or if the standards or the profile put something there.
    /// </summary>
    public IEnumerable<ushort> LikelyIndices()
    {
        var named = _known.Select(each => each.Key)
            .Concat((profile?.Backup?.Ranges ?? []).SelectMany(range => range.Indices))
            .Select(index => index / PageIndices)
            .Concat([FirstPage, DriveProfilePage]).ToHashSet();
        return Enumerable.Range(FirstPage, LastPage - FirstPage + 1).Union(named).Order()
            .Where(page => named.Contains(page) || IndicesOf(page).Take(SampledIndices).Any(Exists))
            .SelectMany(IndicesOf);
    }

    /// <summary>The entries at an index, with their values.</summary>
    public List<ListedObject> Find(ushort index)
    {
        var first = Read(new(index));
        var isThere = first is not null || device.AbortCode == NoSuchSubIndex;
        var members = isThere ? FindMembers(index, first?.Value) : [];
        var missed = _known[index].Where(id => id.SubIndex > 0 && !members.Exists(member => member.Id == id));
        members.AddRange([.. missed.Select(Read).OfType<ListedObject>()]);
        members.Sort((one, other) => one.Id.SubIndex - other.Id.SubIndex);
        return first is null ? members : [first with { IsCount = members.Count > 0 }, .. members];
    }

    private static IEnumerable<ushort> IndicesOf(int page) =>
        Enumerable.Range(page * PageIndices, PageIndices).Select(index => (ushort)index);

    // Devices refuse what they lack with all kinds of codes. These mean too long, write-only, and not now.
    private static bool ProvesPresence(uint abortCode) =>
        abortCode is 0x0504_0005 or 0x0601_0005 or 0x0601_0001 or 0x0800_0021 or 0x0800_0022 or 0x0800_0024;

    private bool Exists(ushort index) => Read(new(index)) is not null;

    private List<ListedObject> FindMembers(ushort index, byte[]? first)
    {
        List<ListedObject> members = [];

        // A record may have gaps below its count, and a PDO's map has entries above it.
        var count = first is [var only] ? only : 0;
        for (var subIndex = 1; subIndex <= LastSubIndex; subIndex++)
        {
            var member = Read(new(index, (byte)subIndex));
            if (subIndex == 1 && IgnoresSubIndex(index, first, member?.Value))
            {
                break;
            }

            // Above the count, a refusal proves nothing: a device may give the same one for every sub-index.
            if (member?.Value is null && subIndex > count)
            {
                break;
            }

            if (member is not null)
            {
                members.Add(member);
            }
        }

        return members;
    }

    // Some devices give a plain variable's value for any sub-index.
    private bool IgnoresSubIndex(ushort index, byte[]? first, byte[]? second) =>
        first is not null && second is not null && first.SequenceEqual(second)
        && device.TryRead(new(index, LastSubIndex)) is { } last && first.SequenceEqual(last);

    private ListedObject? Read(ObjectId id)
    {
        if (device.TryRead(id) is { } value)
        {
            return new(id) { Value = value };
        }

        var code = device.AbortCode;
        var isThere = ProvesPresence(code) || (_known[id.Index].Contains(id) && !MeansAbsent(code));
        return isThere ? new(id) { AbortCode = code } : null;
    }

    private bool MeansAbsent(uint abortCode)
    {
        if (abortCode is NoSuchObject or NoSuchSubIndex)
        {
            return true;
        }

        _absenceCode ??= device.TryRead(Reserved) is null ? device.AbortCode : NoSuchObject;
        return abortCode == _absenceCode;
    }
}
