namespace Takt.EtherCat.Commissioning;

/// <summary>What is likely to be a mistake in a restore, though it may be meant. --force passes over these.</summary>
public static class RestoreChecks
{
    /// <exception cref="FormatException">It seems to be the wrong drive, or a value is out of range.</exception>
    public static void Check(ServiceBus bus, BackupComparison comparison)
    {
        if (WhyAnotherDrive(bus, comparison.Device, comparison.Backup.Origin) is { } reason)
        {
            throw new FormatException($"{comparison.Backup.Path} seems to be another drive's backup: {reason}. "
                + $"To give its settings to {comparison.Device.Label} all the same, add --force.");
        }

        CheckRanges(comparison);
    }

    /// <summary>Like drives differ in nothing but their place, and another axis's current may burn a motor.</summary>
    private static string? WhyAnotherDrive(ServiceBus bus, ServiceDevice device, BackupOrigin origin)
    {
        var alias = device.Identity.Alias;
        if (alias != 0 && alias == origin.Alias)
        {
            return null;
        }

        if (origin.Alias != 0 && bus.Devices.FirstOrDefault(each => each.Identity.Alias == origin.Alias) is { } owner)
        {
            return $"it was taken from alias {origin.Alias}, which is {owner.Label}";
        }

        // A replacement may come with any alias, so the place decides.
        var isInPlace = origin.Position == 0 || origin.Position == device.Position + 1;
        return isInPlace ? null : $"it was taken at position {origin.Position}";
    }

    private static void CheckRanges(BackupComparison comparison)
    {
        var device = comparison.Device;
        var variant = comparison.Backup.Origin.Firmware == FirmwareScheme.Variant ? device.Profile?.Variant : null;
        var mistakes = new BackupMistakes(comparison.Backup.Path);
        foreach (var difference in comparison.Differences)
        {
            // A second firmware spells the values of these in its own way.
            var wanted = difference.Wanted;
            if (device.Profile?.Find(wanted.Id) is not { } info || variant?.Objects.ContainsKey(wanted.Id) == true
                || !difference.Held.Type.IsInteger)
            {
                continue;
            }

            var value = SdoType.Of(info).Number(wanted.Value);
            var (min, max) = device.RangeOf(info);
            if (value < min || value > max)
            {
                mistakes.Add(wanted.Line, $"{difference.Label} of {device.Label} takes {min} to {max}, not {value}. "
                    + "If the profile is wrong about that, add --force.");
            }
        }

        mistakes.ThrowIfAny();
    }
}
