using Takt.Config;
using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>A setting that counts only after a power cycle, and what the drive holds.</summary>
public sealed record HeldSetting(SdoValue Wanted, long Held)
{
    public bool Differs => Held != LittleEndian.Truncate(Wanted.Value, Wanted.Bytes);
}

/// <summary>What one drive holds, against the project.</summary>
public sealed record Comparison(ServiceDevice Device, IReadOnlyList<HeldSetting> Settings, PowerCycleMark Mark)
{
    public bool NeedsSaving => Mark == PowerCycleMark.Unsaved || Settings.Any(setting => setting.Differs);
}

/// <summary>Writes and saves the settings that a drive takes only after a power cycle.</summary>
public static class Commissioner
{
    /// <summary>Only reads. The bus must have been matched with the project.</summary>
    /// <exception cref="BusException">The device refuses, or does not answer.</exception>
    public static Comparison Compare(ServiceDevice device)
    {
        var config = device.Config!;
        var wanted = config.Variant is { } variant && device.IsVariant() ? variant.Verify : config.Verify;
        var settings = Resolve(device, wanted);
        var mayHaveMark = settings.Length > 0 || (config.Profile.IsDrive && device.Identity.HasCoe);
        return new(device, settings, mayHaveMark ? device.ReadMark() : PowerCycleMark.None);
    }

    /// <returns>Whether the drive keeps the mark by which a run sees that its power has not been cycled.</returns>
    /// <exception cref="BusException">The device refuses, does not answer, or does not keep a value.</exception>
    public static bool Apply(ServiceBus bus, Comparison comparison)
    {
        var device = comparison.Device;
        var save = device.Profile?.Save ?? throw device.Failure(
            "saving", "its profile does not say how. Add `save` to the profile, or use the maker's tool");

        // If this is cut short, the mark makes a run refuse the drive, and the next attempt save.
        device.SetMark(PowerCycleMark.Unsaved);
        foreach (var setting in comparison.Settings.Where(setting => setting.Differs))
        {
            device.Write(setting.Wanted);
        }

        Confirm(comparison);
        device.Write(save);
        bus.Wait(ServiceDevice.Saving);
        Confirm(comparison);
        return device.SetMark(PowerCycleMark.Saved);
    }

    /// <summary>One whole value for each object, at the drive's width. Each setting builds on those before.</summary>
    private static HeldSetting[] Resolve(ServiceDevice device, IEnumerable<SdoValue> settings)
    {
        OrderedDictionary<ObjectId, HeldSetting> resolved = [];
        long? Planned(ObjectId id) => resolved.GetValueOrDefault(id)?.Wanted.Value;
        bool IsMet(SdoCondition condition) =>
            condition.IsMetBy(Planned(condition.Id) ?? device.TryReadNumber(condition.Id));

        foreach (var setting in settings.Where(setting => setting.Conditions.All(IsMet)))
        {
            var bytes = device.Read(setting.Id);
            var held = LittleEndian.ReadUnsigned(bytes);
            var whole = setting with { Value = setting.AppliedTo(Planned(setting.Id) ?? held), Mask = null };
            resolved[setting.Id] = new(whole.AtWidth(bytes.Length), held);
        }

        return [.. resolved.Values];
    }

    private static void Confirm(Comparison comparison)
    {
        var settings = comparison.Settings.Select(setting => ReadBack(comparison.Device, setting.Wanted));
        if (settings.FirstOrDefault(setting => setting.Differs) is var (wanted, held))
        {
            throw comparison.Device.Failure(
                $"setting {wanted.Purpose} ({wanted.Id} := {wanted.Value})",
                $"it reads back as {held}. Check in the manual which values the drive takes");
        }
    }

    private static HeldSetting ReadBack(ServiceDevice device, SdoValue setting) =>
        new(setting, LittleEndian.ReadUnsigned(device.Read(setting.Id)));
}
