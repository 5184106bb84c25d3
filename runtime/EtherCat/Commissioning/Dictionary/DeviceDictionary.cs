using Takt.Config;
using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>
/// Lists a device's objects with their values, and writes nothing. Entries come as they are read, so those before a
/// <see cref="BusException"/> are not lost.
/// </summary>
public sealed class DeviceDictionary
{
    private readonly ServiceDevice _device;
    private readonly DriveProfile? _profile;
    private readonly SelfDescription _description;
    private readonly ObjectProbe _probe;
    private readonly ushort[]? _listed;
    private readonly bool _isVariant;

    /// <param name="profile">Names what the device does not; by default the device's own.</param>
    /// <exception cref="BusException">The device has no objects, or does not answer.</exception>
    public DeviceDictionary(ServiceDevice device, DriveProfile? profile = null)
    {
        _device = device;
        _profile = profile ?? device.Profile;
        _description = new(device);
        _probe = new(device, _profile);
        device.OpenMailbox("listing the objects");
        _isVariant = device.IsVariant();
        try
        {
            _listed = new DeviceEeprom(device).OffersSdoInformation() ? _description.ListIndices() : null;
        }
        catch (BusException failure)
        {
            ListFailure = failure.Message;
        }
    }

    /// <summary>The device lists its objects by SDO information. Otherwise they are found by reading.</summary>
    public bool IsSelfDescribed => _listed is { Length: > 0 };

    /// <summary>How SDO information failed, other than by a refusal. From there on, reading takes its place.</summary>
    public string? ListFailure { get; private set; }

    /// <summary>How <see cref="Read(IndexRange?)"/> finds the objects, and so how far to trust the list.</summary>
    public string DescribeSource(IndexRange? range) => (IsSelfDescribed, range) switch
    {
        (true, null) => "The device lists its objects itself, by SDO information.",
        (true, _) => $"The device lists its objects itself, by SDO information. These are those in {range}.",
        (_, null) => "Found by reading the likely indices. Names and access are the profile's.",
        _ => $"Found by reading each index in {range}. Names and access are the profile's.",
    };

    /// <summary>With no range: all that the device lists, or else all at the likely indices.</summary>
    public IEnumerable<ListedObject> Read(IndexRange? range = null)
    {
        var usual = IsSelfDescribed ? _listed! : _probe.LikelyIndices();
        return range is { } only ? Read([only]) : usual.SelectMany(ReadObject);
    }

    /// <summary>All in these ranges. Where the device has no list, every index is tried.</summary>
    public IEnumerable<ListedObject> Read(IEnumerable<IndexRange> ranges)
    {
        var indices = ranges.SelectMany(range => range.Indices).Distinct().Order();
        return (IsSelfDescribed ? indices.Intersect(_listed!) : indices).SelectMany(ReadObject);
    }

    private IEnumerable<ListedObject> ReadObject(ushort index)
    {
        var described = IsSelfDescribed && ListFailure is null ? Describe(index) : [];
        return (described.Count > 0 ? described.Select(WithValue) : _probe.Find(index)).Select(WithProfile);
    }

    private List<ListedObject> Describe(ushort index)
    {
        try
        {
            return _description.Describe(index);
        }
        catch (BusException failure)
        {
            ListFailure = failure.Message;
            return [];
        }
    }

    private ListedObject WithValue(ListedObject entry)
    {
        if (entry.Access == ObjectAccess.Write)
        {
            return entry;
        }

        var value = _device.TryRead(entry.Id);
        return entry with { Value = value, AbortCode = value is null ? _device.AbortCode : 0 };
    }

    private ListedObject WithProfile(ListedObject entry)
    {
        if (InfoOf(entry.Id) is not { } info)
        {
            return entry;
        }

        return entry with
        {
            Name = entry.Name.Length > 0 ? entry.Name : info.Name,
            StatedType = entry.StatedType ?? SdoType.Of(info),
            Access = entry.Access ?? info.Access,
            IsMappable = entry.IsMappable ?? (info.IsMappable ? true : null),
        };
    }

    /// <summary>On a second firmware, an object may stand elsewhere than in the profile.</summary>
    private ObjectInfo? InfoOf(ObjectId id)
    {
        if (!_isVariant || _profile?.Variant is not { } variant)
        {
            return _profile?.Find(id);
        }

        return _profile.Objects.Values.FirstOrDefault(info => variant.AddressOf(info.Id) == id);
    }
}
