using Takt.Config;
using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>
/// Reads or writes one object by hand. Its type is the one given, else the profile's, else found by reading.
/// A <see cref="FormatException"/> is the user's mistake, and a <see cref="BusException"/> the device's.
/// </summary>
public sealed class ObjectEditor(ServiceDevice device, ObjectId id, SdoType? given)
{
    public ObjectInfo? Info { get; } = device.Profile?.Find(id);

    /// <summary>The last write changed a setting that counts only once it is saved and the power is cycled.</summary>
    public bool NeedsPowerCycle { get; private set; }

    public (SdoType Type, byte[] Value) Read()
    {
        var value = device.Read(id);
        if (given is { Bytes: > 0 } && given.Bytes != value.Length)
        {
            throw new FormatException($"{id} has {8 * value.Length} bits, so it is no {given.Name}.");
        }

        return (given ?? (Info?.Bytes == value.Length ? SdoType.Of(Info) : SdoType.Guess(id, value)), value);
    }

    public void Write(string text)
    {
        if (id.Index == DriveObjects.Controlword.Index && device.IsDrive())
        {
            throw new FormatException($"{id} is the controlword, which could enable the drive. Only a run writes it.");
        }

        var type = given ?? (Info is null ? TypeByReading() : SdoType.Of(Info));
        var value = type.Parse(text);
        var isHeldBack = device.CountsAfterPowerCycle(id);
        var before = isHeldBack ? device.TryReadNumber(id) : null;
        if (given is null && Info is not null)
        {
            var setting = Info.With(InRange(Info, (long)type.Number(value)), Info.Name);
            device.Write(!setting.IsCommand && device.TryRead(id) is { } held ? setting.AtWidth(held.Length) : setting);
        }
        else
        {
            device.Write(id, value);
        }

        NeedsPowerCycle = isHeldBack && device.TryReadNumber(id) != before;
        if (NeedsPowerCycle)
        {
            device.SetMark(PowerCycleMark.Unsaved);
        }
    }

    private SdoType TypeByReading()
    {
        try
        {
            return SdoType.Guess(id, device.Read(id));
        }
        catch (BusException failure)
        {
            throw new BusException($"{failure.Message}\nIt was read to learn its width; --type skips that.");
        }
    }

    private long InRange(ObjectInfo info, long value)
    {
        var (min, max) = device.RangeOf(info);
        return value >= min && value <= max
            ? value
            : throw new FormatException($"{id} ({info.Name}) takes {min} to {max}, not {value}.");
    }
}
