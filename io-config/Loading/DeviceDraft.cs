using Takt.Config.Yaml;
using Takt.Diagnostics;

namespace Takt.Config.Loading;

/// <summary>A device while the file is being read: the later sections add what they ask of it.</summary>
/// <param name="profile">Null when the model is wrong, which has been reported.</param>
internal sealed class DeviceDraft(string name, Setting entry, DriveProfile? profile)
{
    public string Name { get; } = name;

    public Setting Entry { get; } = entry;

    public SourceSpan Span => Entry["name"].Span;

    public DriveProfile? Profile { get; } = profile;

    /// <summary>Null when it is wrong or unknown, which has been reported.</summary>
    public int? StepsPerRev { get; set; }

    public int? CurrentMilliamps { get; set; }

    public List<SdoValue> UserWrites { get; } = [];

    public AxisConfig? Axis { get; set; }

    public List<IoBinding> Bindings { get; } = [];

    /// <summary>"The umot-um243e", to open a message.</summary>
    public string TheModel => $"The {Profile?.Model}";
}
