using System.Diagnostics;

namespace Takt.Soem.Frames;

internal static class HostTime
{
    public const long Microsecond = 1000;
    public const long Millisecond = 1_000_000;
    public const long Second = 1_000_000_000;

    /// <summary>The monotonic clock, whose ticks on Linux are nanoseconds.</summary>
    public static long Now => Stopwatch.GetTimestamp();
}
