using Takt.Config.Esi;
using Takt.Config.Yaml;
using Takt.Diagnostics;

namespace Takt.Config.Loading;

/// <summary>Finds the device that an entry with <c>esi:</c> means. Each file is read once.</summary>
internal sealed class EsiChooser(SourceText source, DiagnosticBag diagnostics)
{
    private readonly Dictionary<string, EsiFile?> _files = [];

    public DriveProfile? Read(Setting entry)
    {
        if (entry["profile"].IsGiven || (entry["type"].IsGiven && entry["model"].IsGiven))
        {
            diagnostics.Error(ConfigCode.Contradiction, entry["esi"].KeySpan,
                "Beside 'esi', a device has either 'type' or 'model', and no 'profile'.");
            return null;
        }

        var profile = Open(entry["esi"]) is { } file ? Choose(file, entry)?.ToProfile() : null;
        foreach (var assumption in profile?.Assumptions ?? [])
        {
            diagnostics.Warning(ConfigCode.FeatureMissing, entry["esi"].Span, assumption);
        }

        return profile;
    }

    private EsiFile? Open(Setting setting)
    {
        if (setting.Text is not { } name)
        {
            return null;
        }

        var path = Path.Combine(Path.GetDirectoryName(source.Path) ?? "", name.Replace('\\', '/'));
        if (!File.Exists(path))
        {
            diagnostics.Error(ConfigCode.UnknownName, setting.Span,
                $"There is no ESI file {Wording.Quote(name)}. Its path counts from the folder of takt.yaml.");
            return null;
        }

        return _files.TryGetValue(path, out var known) ? known : _files[path] = EsiFile.Load(path, diagnostics);
    }

    private EsiDevice? Choose(EsiFile file, Setting entry)
    {
        var type = entry["type"].IsGiven ? entry["type"] : entry["model"];
        var types = file.Devices.Select(device => device.Type).Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        var devices = file.Devices
            .Where(device => device.Type.Equals(type.Text ?? types[0], StringComparison.OrdinalIgnoreCase)).ToList();
        if (devices.Count == 0 || (type.Text is null && types.Count > 1))
        {
            diagnostics.Error(ConfigCode.UnknownModel, type.IsGiven ? type.Span : entry["esi"].Span,
                (type.Text is null
                    ? "Say with 'type' which device is meant."
                    : $"Unknown type {Wording.Quote(type.Text)}.")
                + $" {Path.GetFileName(file.Path)} describes {Wording.And(types)}.");
            return null;
        }

        var revision = entry["revision"].Integer;
        var chosen = devices.Where(device => revision is null || device.Revision == revision)
            .MaxBy(device => device.Revision);
        if (chosen is null)
        {
            diagnostics.Error(ConfigCode.UnknownModel, entry["revision"].Span,
                $"The file has no revision 0x{revision:X8} of the {devices[0].Type}. It has "
                + $"{Wording.And(devices.Select(device => $"0x{device.Revision:X8}"))}.");
        }

        return chosen;
    }
}
