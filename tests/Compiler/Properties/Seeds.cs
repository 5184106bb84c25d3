namespace Takt.Compiler.Tests.Properties;

internal static class Seeds
{
    /// <summary>A few seeds, or for a longer search those that <c>TAKT_SEEDS=FIRST,COUNT</c> names.</summary>
    public static int[] Take(int count) =>
        Environment.GetEnvironmentVariable("TAKT_SEEDS")?.Split(',') is [var a, var b]
        ? [.. Enumerable.Range(int.Parse(a), int.Parse(b))]
        : [.. Enumerable.Range(0, count)];
}
