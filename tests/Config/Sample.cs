using Takt.Diagnostics;

namespace Takt.Config.Tests;

/// <summary>
/// Loads YAML the way the command line does. In a text with mistakes, ^ marks where each is reported.
/// </summary>
internal static class Sample
{
    public const string Leadshine = "leadshine-dm3c-ec882ac";
    public const string Xinje = "xinje-dp3c-705";
    public const string HollySys = "hollysys-se-808x";
    public const string Umot = "umot-um247e";
    public const string Limits = "limits: {velocity: 200, acceleration: 2000}";

    /// <summary>
    /// One axis of 10 mm a turn. The device's and the axis's further keys are written as between braces.
    /// </summary>
    public static string Machine(
        string model = Leadshine, string device = "", string axis = Limits, string rest = "") =>
        $$"""
        ethercat:
          devices:
            - {name: x_drive, model: {{model}}, {{device}} }
        axes:
          X: {drive: x_drive, unit: mm, travel_per_rev: 10, {{axis}} }
        {{rest}}
        """;

    public static ProjectConfig Load(string yaml, string path = "takt.yaml")
    {
        DiagnosticBag diagnostics = [];
        var config = ConfigLoader.Load(new SourceText(path, yaml), diagnostics);
        Assert.True(config is not null, string.Join('\n', diagnostics));
        return config;
    }

    public static DeviceConfig Device(string yaml) => Load(yaml).EtherCat.Devices[0];

    public static DiagnosticBag Check(string yaml, string path = "takt.yaml")
    {
        DiagnosticBag diagnostics = [];
        var config = ConfigLoader.Load(new SourceText(path, yaml), diagnostics);
        Assert.Equal(diagnostics.HasErrors, config is null);
        return diagnostics;
    }

    /// <summary>The text has exactly one diagnostic, at the mark.</summary>
    public static void AssertReports(string marked, ConfigCode code, string words, Severity severity = Severity.Error)
    {
        var diagnostic = Assert.Single(Check(marked.Replace("^", "")));
        Assert.Contains(words, diagnostic.Message);
        Assert.Equal((code, severity), ((ConfigCode)diagnostic.Code, diagnostic.Severity));
        Assert.Equal(marked, marked.Replace("^", "").Insert(diagnostic.Span.Start, "^"));
    }
}
