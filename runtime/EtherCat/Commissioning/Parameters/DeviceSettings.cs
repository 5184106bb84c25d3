using Takt.Config;
using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>Tells a device's settings from its commands and readings, and reads them.</summary>
public static class DeviceSettings
{
    // What CiA 402 has of options, windows, limits, factors, ramps and homing. No controlword, mode or target.
    private static readonly IndexRange[] Standard =
    [
        new(0x6007), new(0x605A, 0x605E), new(0x6065, 0x6068), new(0x606D, 0x6070), new(0x6072, 0x6073),
        new(0x6075, 0x6076), new(0x607B, 0x6088), new(0x608F, 0x6092), new(0x6098, 0x609A), new(0x60C2),
        new(0x60C5, 0x60C6), new(0x60E0, 0x60E1), new(0x60F2), new(0x60FE),
    ];

    // The makers' area of CiA 301, and the configuration area of modular devices (ETG.5001).
    private static readonly IndexRange[] MakersAreas = [new(0x2000, 0x5FFF), new(0x8000, 0x8FFF)];

    /// <summary>The profile says which of the maker's objects are commands. Otherwise Takt cannot be sure.</summary>
    public static bool AreKnown(ServiceDevice device) => device.Profile?.Backup is not null;

    /// <exception cref="BusException">The device does not answer, or will not give a setting.</exception>
    public static ParameterBackup Read(ServiceDevice device)
    {
        var dictionary = new DeviceDictionary(device);
        var ranges = MakersRanges(device, dictionary).Concat(device.IsDrive() ? Standard : []);
        List<Parameter> parameters = [];
        foreach (var entry in dictionary.Read(ranges).Where(entry => IsSetting(device, entry)))
        {
            var value = entry.Value ?? throw device.Refusal($"reading {entry.Id}", entry.AbortCode);
            if (value.Length > 0)
            {
                parameters.Add(new(entry.Id, StoredType(entry.Type!, value), value) { Name = entry.Name });
            }
        }

        // With no profile to go by, settings that the device failed to describe would be missing.
        if (dictionary.ListFailure is { } failure && !AreKnown(device))
        {
            throw new BusException(failure);
        }

        return parameters.Count > 0 ? new(BackupOrigin.Of(device), parameters) : throw device.Failure(
            "reading its settings", "it shows none that Takt knows to be one. Give it a profile with `backup`");
    }

    private static IEnumerable<IndexRange> MakersRanges(ServiceDevice device, DeviceDictionary dictionary)
    {
        if (device.Profile?.Backup is { } backup)
        {
            return backup.Ranges;
        }

        var described = (device.Profile?.Objects.Keys ?? []).Where(id => IsIn(MakersAreas, id))
            .Select(id => new IndexRange(id.Index));
        return dictionary.IsSelfDescribed ? MakersAreas : described;
    }

    private static bool IsSetting(ServiceDevice device, ListedObject entry)
    {
        const uint WriteOnly = 0x0601_0001;
        var profile = device.Profile;
        var isReadWrite = entry.Access is null or ObjectAccess.ReadWrite && entry.AbortCode != WriteOnly;
        var isReading = profile?.Find(entry.Id) is { Access: ObjectAccess.Read };
        if (entry.IsCount || !isReadWrite || isReading || IsCommand(profile, entry.Id))
        {
            return false;
        }

        if (IsIn(Standard, entry.Id))
        {
            return true;
        }

        // What a PDO can carry is taken for process data, unless the profile knows better.
        return profile?.Backup is not null
            || (IsIn(MakersAreas, entry.Id) && entry is { Access: ObjectAccess.ReadWrite, IsMappable: not true });
    }

    // The alias belongs to a place on the bus, and `takt alias` guards against two of the same.
    private static bool IsCommand(DriveProfile? profile, ObjectId id) =>
        id.Index < MakersAreas[0].First
        || (id.Index is >= 0x6000 and <= 0x7FFF && !IsIn(Standard, id))
        || (id.Index == DriveObjects.DigitalOutputs.Index && id != DriveObjects.DigitalOutputMask)
        || id == profile?.Save?.Id
        || id == profile?.Restore
        || profile?.Alias.Involves(id) == true
        || IsIn(profile?.Backup?.Except ?? [], id);

    private static bool IsIn(IEnumerable<IndexRange> ranges, ObjectId id) =>
        ranges.Any(range => range.Contains(id.Index));

    // Only numbers are spelt out in a file. All else is kept as bytes, which read back exactly and forge no line.
    private static SdoType StoredType(SdoType type, byte[] value) => type.Kind switch
    {
        SdoKind.AnyInteger => type with { Kind = SdoKind.UnsignedInteger },
        SdoKind.UnsignedInteger or SdoKind.SignedInteger => type,
        SdoKind.Real when IsFinite(value) => type,
        _ => new(SdoKind.Bytes),
    };

    private static bool IsFinite(byte[] real) =>
        double.IsFinite(real.Length == sizeof(float) ? BitConverter.ToSingle(real) : BitConverter.ToDouble(real));
}
