using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>A setting of a backup, and what the device holds in its place.</summary>
public sealed record ParameterDifference(Parameter Wanted, Parameter Held)
{
    /// <summary>In the file's type, so that both values read alike.</summary>
    public string HeldShown => (Held.Value.Length == Wanted.Type.Bytes ? Wanted.Type : Held.Type).Format(Held.Value);

    public string Label => Held.Name.Length > 0 ? $"{Wanted.Id} ({Held.Name})" : $"{Wanted.Id}";
}

/// <summary>A backup against a device that it fits.</summary>
/// <param name="Omitted">The device's settings that the backup does not hold.</param>
public sealed record BackupComparison(
    ServiceDevice Device, ParameterBackup Backup, IReadOnlyList<ParameterDifference> Differences,
    IReadOnlyList<Parameter> Omitted)
{
    /// <summary>Only reads.</summary>
    /// <exception cref="FormatException">The backup is of another model, or has a line that does not fit.</exception>
    /// <exception cref="BusException">The device refuses, or does not answer.</exception>
    public static BackupComparison Of(ServiceDevice device, ParameterBackup backup)
    {
        var own = BackupOrigin.Of(device);
        if (!own.IsSameModelAs(backup.Origin))
        {
            throw new FormatException($"{backup.Path} is a backup of {backup.Origin.DescribeModel()}, but "
                + $"{device.Label} is {own.DescribeModel()}. The same object may mean another thing there.");
        }

        var settings = DeviceSettings.Read(device).Parameters.ToDictionary(each => each.Id);
        var mistakes = new BackupMistakes(backup.Path);
        List<ParameterDifference> differences = [];
        foreach (var wanted in backup.Parameters)
        {
            if (!settings.Remove(wanted.Id, out var held))
            {
                mistakes.Add(wanted.Line, $"{wanted.Id} is no setting of {device.Label}: the device lacks it, or it "
                    + "is a command, a reading or the alias. Remove the line.");
            }
            else if (wanted.Value.Length != held.Value.Length && held.Type.Kind != SdoKind.Bytes)
            {
                mistakes.Add(
                    wanted.Line, $"{wanted.Id} is {held.Type.Name} on {device.Label}, not {wanted.Type.Name}.");
            }
            else if (!wanted.Value.SequenceEqual(held.Value))
            {
                differences.Add(new(wanted, held));
            }
        }

        mistakes.ThrowIfAny();
        var omitted = settings.Values.OrderBy(each => (each.Id.Index, each.Id.SubIndex));
        return new(device, backup, differences, [.. omitted]);
    }
}
