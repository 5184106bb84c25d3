using Takt.Diagnostics;

namespace Takt.Config;

/// <summary>A global MC_CAM_REF that is filled from a file. It has no points if the file is wrong.</summary>
public sealed record CamConfig(string Name, SourceSpan Span, IReadOnlyList<(double Master, double Slave)> Points)
{
    public const int MostPoints = 1024;
}
