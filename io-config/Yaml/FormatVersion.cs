using Takt.Diagnostics;

namespace Takt.Config.Yaml;

/// <summary>The version of takt.yaml and of profile files.</summary>
internal static class FormatVersion
{
    public const int Current = 1;

    /// <summary>A newer file gets this one error, in the place of one for each key that is new.</summary>
    public static bool ReportNewer(YamlNode root, DiagnosticBag diagnostics)
    {
        if ((root as YamlMap)?.Find("version") is not YamlScalar version
            || !(Quantities.Integer(version.Text) > Current))
        {
            return false;
        }

        diagnostics.Error(ConfigCode.UnknownVersion, version.Span,
            $"This file is of version {version.Text}, and this release of Takt reads version {Current}. Update Takt.");
        return true;
    }
}
