namespace Takt.Config;

/// <summary>Writes values for messages the way takt.yaml spells them.</summary>
public static class Wording
{
    private const int LongestQuoted = 60;

    public static string Duration(TimeSpan time) =>
        time.Ticks % TimeSpan.TicksPerSecond == 0 ? $"{time.TotalSeconds}s"
        : time.Ticks >= TimeSpan.TicksPerMillisecond ? $"{time.TotalMilliseconds}ms"
        : $"{time.TotalMicroseconds}us";

    public static string Current(int milliamps) => $"{milliamps / 1000.0}A";

    public static string Number(double value) => Math.Abs(value) is >= 1e5 and < 1e15 ? $"{value:F0}" : $"{value:G6}";

    /// <summary>A user's text in quotes, cut short and on one line.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(LongestQuoted).Select(c => char.IsControl(c) ? ' ' : c))}"
        + (text.Length > LongestQuoted ? "...'" : "'");

    /// <summary>"a, b or c".</summary>
    public static string Or(IEnumerable<string> items) => Join([.. items], "or");

    public static string And(IEnumerable<string> items) => Join([.. items], "and");

    public static string Modes(IEnumerable<OperationMode> modes) =>
        string.Join(", ", modes.Select(mode => mode.ToString().ToUpperInvariant()));

    /// <summary>"17-30, 35, 37".</summary>
    public static string Ranges(IEnumerable<int> numbers) => string.Join(", ", numbers.Distinct().Order()
        .Select((number, index) => (Number: number, Run: number - index))
        .GroupBy(item => item.Run, item => item.Number)
        .Select(run => run.Count() > 2 ? $"{run.First()}-{run.Last()}" : string.Join(", ", run)));

    private static string Join(string[] items, string last) =>
        items.Length < 2 ? string.Concat(items) : $"{string.Join(", ", items[..^1])} {last} {items[^1]}";
}
