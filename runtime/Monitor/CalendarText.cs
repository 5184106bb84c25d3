using System.Globalization;
using System.Text.RegularExpressions;
using Takt.Compiler.Layout;

namespace Takt.Monitoring;

/// <summary>Reads literals of durations, dates and times of day into the units that their types store.</summary>
internal static partial class CalendarText
{
    private const decimal Second = 1e9m;

    /// <summary>Null unless the literal is of the type's kind, and a whole number of its units.</summary>
    public static Int128? Parse(TypeLayout type, string text)
    {
        var nanoseconds = (type.Kind, text.ToUpperInvariant().Split('#')) switch
        {
            (TypeKind.Duration, ["T" or "TIME" or "LT" or "LTIME", var body]) => Duration(body.Replace("_", "")),
            (TypeKind.Date, ["D" or "DATE" or "LD" or "LDATE", var body]) => Date(body),
            (TypeKind.TimeOfDay, ["TOD" or "TIME_OF_DAY" or "LTOD" or "LTIME_OF_DAY", var body]) => TimeOfDay(body),
            (TypeKind.DateAndTime, ["DT" or "DATE_AND_TIME" or "LDT" or "LDATE_AND_TIME", var body])
                when body.LastIndexOf('-') is > 0 and var dash => Date(body[..dash]) + TimeOfDay(body[(dash + 1)..]),
            _ => null,
        };
        var unit = type.Size == sizeof(long) ? 1 : type.Kind is TypeKind.Duration or TypeKind.TimeOfDay ? 1e6m : Second;
        return nanoseconds is { } exact && exact % unit == 0 ? (Int128)(exact / unit) : null;
    }

    private static decimal? Duration(string body)
    {
        if (DurationForm().Match(body) is not { Success: true } match)
        {
            return null;
        }

        var parts = match.Groups["number"].Captures.Zip(match.Groups["unit"].Captures, (number, unit) =>
            decimal.Parse(number.Value) * unit.Value switch
            {
                "D" => 86_400 * Second,
                "H" => 3600 * Second,
                "M" => 60 * Second,
                "S" => Second,
                "MS" => 1e6m,
                "US" => 1e3m,
                _ => 1,
            });
        return body[0] == '-' ? -parts.Sum() : parts.Sum();
    }

    private static decimal? Date(string body) =>
        DateOnly.TryParseExact(body, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? (date.DayNumber - new DateOnly(1970, 1, 1).DayNumber) * 86_400m * Second
            : null;

    private static decimal? TimeOfDay(string body) =>
        TimeOfDayForm().Match(body) is { Success: true, Groups: var parts }
            ? ((int.Parse(parts[1].Value) * 3600) + (int.Parse(parts[2].Value) * 60)
                + (parts[3].Success ? decimal.Parse(parts[3].Value) : 0)) * Second
            : null;

    [GeneratedRegex(@"^[+-]?((?<number>[0-9]{1,13}(\.[0-9]{1,9})?)(?<unit>MS|US|NS|D|H|M|S)){1,7}$")]
    private static partial Regex DurationForm();

    [GeneratedRegex(@"^([01]?[0-9]|2[0-3]):([0-5]?[0-9])(?::([0-5]?[0-9](?:\.[0-9]{1,9})?))?$")]
    private static partial Regex TimeOfDayForm();
}
