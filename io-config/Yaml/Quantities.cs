using System.Globalization;

namespace Takt.Config.Yaml;

/// <summary>
/// Reads numbers, times and currents as engineers type them. Each method gives null for anything else.
/// </summary>
public static class Quantities
{
    public const string DurationPattern = "^(0|([tT]#|TIME#)?([0-9._]+ *([nuµμmM]?[sS]|min|m|h|d) *)+)$";

    private const int LongestDuration = 60;

    public static bool? Flag(string text) => text.ToLowerInvariant() switch
    {
        "true" or "yes" or "on" or "1" => true,
        "false" or "no" or "off" or "0" => false,
        _ => null,
    };

    /// <summary>Decimal, 0x1F or 16#1F, with any underscores.</summary>
    public static long? Integer(string text)
    {
        if (text.Replace("_", "") is ['0', 'x' or 'X', ..] or ['1', '6', '#', ..])
        {
            var digits = text.Replace("_", "")[(text.Contains('#') ? 3 : 2)..];
            return long.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out var hex) && hex >= 0 ? hex : null;
        }

        // 10.000 is ten thousand in half the world, so only a fraction that cannot be that is let through.
        return Number(text) is { } number && double.IsInteger(number) && Math.Abs(number) < 1e15
            && text is not [.., '.', '0', '0', '0']
            ? (long)number
            : null;
    }

    public static double? Number(string text) =>
        double.TryParse(text.Replace("_", "").Replace('\u2212', '-'), NumberStyles.Float, null, out var number)
        && double.IsFinite(number) ? number : null;

    public static double? Milliamps(string text) => text.ToLowerInvariant() switch
    {
        [.. var number, 'm', 'a'] => Number(number),
        [.. var number, 'a'] => Number(number) is { } amps ? Math.Round(amps * 1000, 6) : null,
        _ => null,
    };

    /// <summary>500us, 1.5 ms, 1m30s or T#2s.</summary>
    public static TimeSpan? Duration(string text)
    {
        if (text.Length > LongestDuration)
        {
            return null;
        }

        var rest = text.ToLowerInvariant().Replace("_", "");
        rest = rest.Split('#') is ["t" or "time", var literal] ? literal : rest;
        var sign = rest.StartsWith('-') ? -1 : 1;
        rest = sign < 0 ? rest[1..] : rest;
        if (rest == "0")
        {
            return TimeSpan.Zero;
        }

        double ticks = 0;
        do
        {
            var number = Number(Take(ref rest, c => char.IsAsciiDigit(c) || c == '.'));
            if (number * TicksIn(Take(ref rest, char.IsLetter)) is not { } part)
            {
                return null;
            }

            ticks += part;
        }
        while (rest.Length > 0);
        return TimeSpan.FromTicks(sign * (long)Math.Round(Math.Min(ticks, long.MaxValue / 2)));
    }

    private static string Take(ref string rest, Func<char, bool> belongs)
    {
        var taken = string.Concat(rest.TakeWhile(belongs));
        rest = rest[taken.Length..].TrimStart();
        return taken;
    }

    private static double? TicksIn(string unit) => unit switch
    {
        "ns" => 1.0 / TimeSpan.NanosecondsPerTick,
        "us" or "\u00B5s" or "\u03BCs" => TimeSpan.TicksPerMicrosecond,
        "ms" => TimeSpan.TicksPerMillisecond,
        "s" or "sec" => TimeSpan.TicksPerSecond,
        "m" or "min" => TimeSpan.TicksPerMinute,
        "h" => TimeSpan.TicksPerHour,
        "d" => TimeSpan.TicksPerDay,
        _ => null,
    };
}
