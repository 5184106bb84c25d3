using Takt.Config.Yaml;
using Takt.Diagnostics;

namespace Takt.Config.Loading;

/// <summary>Reads ethercat.devices, and checks each device's own settings against its model.</summary>
internal sealed class DeviceReader(SourceText source, DiagnosticBag diagnostics)
{
    private readonly Dictionary<string, DriveProfile?> _profileFiles = [];
    private readonly Dictionary<long, string> _aliases = [];
    private readonly EsiChooser _esi = new(source, diagnostics);

    public Names<DeviceDraft> Read(Setting list)
    {
        Names<DeviceDraft> devices = new("device", diagnostics) { IsIncomplete = list.IsWrong };
        foreach (var entry in list.Items)
        {
            var device = new DeviceDraft(entry["name"].Text ?? "", entry, entry.IsWrong ? null : ReadProfile(entry));
            if (entry["name"].Text is null)
            {
                devices.IsIncomplete = true;
            }
            else
            {
                CheckName(device);
                devices.Add(device.Name, device.Span, device);
            }

            CheckAlias(device);
            if (device.Profile is { } profile)
            {
                device.StepsPerRev = ReadSteps(entry["steps_per_rev"], device, profile);
                device.CurrentMilliamps = ReadCurrent(entry["current"], device, profile);
                new SdoReader(device, profile, diagnostics).Read(entry["sdo"]);
            }
        }

        return devices;
    }

    private void CheckName(DeviceDraft device)
    {
        if (!device.Name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-'))
        {
            diagnostics.Error(ConfigCode.WrongValue, device.Span,
                $"{Wording.Quote(device.Name)} cannot name a device: use letters, digits, '_' and '-'.");
        }
    }

    private void CheckAlias(DeviceDraft device)
    {
        if (device.Entry["alias"].Integer is { } alias && !_aliases.TryAdd(alias, device.Name))
        {
            diagnostics.Error(ConfigCode.AlreadyInUse, device.Entry["alias"].Span,
                $"The alias {alias} already belongs to {Wording.Quote(_aliases[alias])}.");
        }
    }

    private DriveProfile? ReadProfile(Setting entry)
    {
        if (entry["esi"].IsGiven)
        {
            return _esi.Read(entry);
        }

        if (new[] { entry["type"], entry["revision"] }.Where(key => key.IsGiven).ToList() is [var stray, ..])
        {
            diagnostics.Error(ConfigCode.MissingKey, stray.KeySpan,
                $"'{stray.Key}' picks a device from an ESI file, and 'esi' is missing. A built-in drive has 'model'.");
            return null;
        }

        var (model, file) = (entry["model"], entry["profile"]);
        if (model.IsGiven && file.IsGiven)
        {
            diagnostics.Error(ConfigCode.Contradiction, file.KeySpan,
                "A device has a 'model' or a 'profile', not both. The profile names its model with 'extends'.");
            return null;
        }

        if (!model.IsGiven && !file.IsGiven)
        {
            diagnostics.Error(ConfigCode.MissingKey, entry.KeySpan,
                "The device needs a 'model' ('takt drives' lists them), a 'profile' file or an 'esi' file.");
        }

        if (model.Text is not { } name)
        {
            return file.Text is null ? null : ReadProfileFile(file.Text.Replace('\\', '/'), file.Span);
        }

        var profile = DriveCatalog.Find(name);
        if (profile is null)
        {
            diagnostics.Error(ConfigCode.UnknownModel, model.Span, DriveCatalog.UnknownModelMessage(name));
        }

        return profile;
    }

    private DriveProfile? ReadProfileFile(string relativePath, SourceSpan span)
    {
        var path = Path.Combine(Path.GetDirectoryName(source.Path) ?? "", relativePath);
        if (!File.Exists(path))
        {
            diagnostics.Error(ConfigCode.UnknownName, span,
                $"There is no profile file {Wording.Quote(relativePath)}. Its path counts from the folder of "
                + "takt.yaml.");
            return null;
        }

        return _profileFiles.TryGetValue(path, out var known)
            ? known
            : _profileFiles[path] = DriveCatalog.Load(path, diagnostics);
    }

    private int? ReadSteps(Setting setting, DeviceDraft device, DriveProfile profile)
    {
        if (!setting.IsGiven)
        {
            if (profile is { IsDrive: true, StepsPerRev: null })
            {
                diagnostics.Error(ConfigCode.MissingKey, device.Span,
                    $"'steps_per_rev' is missing, and the profile of the {profile.Model} gives no factory value.");
            }

            return profile.StepsPerRev?.Factory;
        }

        if (!profile.IsDrive)
        {
            diagnostics.Error(ConfigCode.FeatureMissing, setting.KeySpan,
                $"{device.TheModel} is no drive and has no steps.");
            return null;
        }

        if (profile.StepsPerRev?.Target is { } target && (setting.Integer < target.Min || setting.Integer > target.Max))
        {
            diagnostics.Error(ConfigCode.StepsRefused, setting.Span,
                $"{device.TheModel} cannot take {setting.Integer} steps a turn. It takes {target.Min} to "
                + $"{target.Max}.");
            return null;
        }

        return setting.Int32;
    }

    private int? ReadCurrent(Setting setting, DeviceDraft device, DriveProfile profile)
    {
        if (profile.Current is not { } current)
        {
            if (setting.IsGiven)
            {
                diagnostics.Error(ConfigCode.FeatureMissing, setting.KeySpan,
                    $"The profile of the {profile.Model} has no object for the current. Write it under 'sdo'.");
            }

            return null;
        }

        if (setting.Number is { } wanted
            && (wanted < current.MinMilliamps || wanted > current.MaxMilliamps || wanted % current.UnitMilliamps != 0))
        {
            diagnostics.Error(ConfigCode.CurrentRefused, setting.Span,
                $"{device.TheModel} cannot take a current of {wanted / 1000}A. It takes {current}.");
            return null;
        }

        var milliamps = (int?)setting.Number;
        if (current.RatedMilliamps is { } rated && (setting.IsGiven ? milliamps : current.FactoryMilliamps) is { } used
            && used > rated)
        {
            diagnostics.Warning(ConfigCode.CurrentAboveRating, setting.IsGiven ? setting.Span : device.Span,
                $"{device.TheModel} is rated for {Wording.Current(rated)} {current.Measure}, and "
                + (setting.IsGiven ? "this is more." : $"comes set to {Wording.Current(used)}. Set 'current'."));
        }

        return milliamps;
    }
}
