namespace Takt.Engine.Timing;

internal static class Threads
{
    /// <summary>Does, before the first scan, what allocates the first time that a thread does it.</summary>
    public static void WarmUp() => _ = 0.5.TryFormat(stackalloc byte[8], out _);
}
