using System.Globalization;
using Takt.Config;
using Takt.Diagnostics;

namespace Takt.Engine.Projects;

/// <summary>Declares the cam files as ST globals with initial values, so that a built assembly carries them.</summary>
internal static class CamGlobals
{
    public static IEnumerable<SourceText> Declare(ProjectConfig config) => config.Cams.Select(cam =>
        new SourceText(
            $"{cam.Span.Source.Path} (cams)",
            $"VAR_GLOBAL\n{cam.Name} : MC_CAM_REF\n{Initial(cam)};\nEND_VAR\n")
        {
            Name = "takt_cam_" + cam.Name,
        });

    private static string Initial(CamConfig cam) => cam.Points.Count == 0
        ? ""
        : $":= (NumberOfPoints := {cam.Points.Count}, Points := [\n{string.Join(",\n", cam.Points.Select(Point))}])";

    private static string Point((double Master, double Slave) point) =>
        string.Create(CultureInfo.InvariantCulture, $"(Master := {point.Master:E16}, Slave := {point.Slave:E16})");
}
