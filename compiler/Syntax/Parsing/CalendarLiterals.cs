using System.Globalization;
using Takt.Diagnostics;

namespace Takt.Compiler.Syntax.Parsing;

/// <summary>Decodes durations, dates and times of day to nanoseconds, and checks that their type holds them.</summary>
internal static class CalendarLiterals
{
    private const long Millisecond = 1_000_000;
    private const long Second = 1000 * Millisecond;
    private const long Day = 86_400 * Second;

    private static readonly string[] Units = ["D", "H", "M", "S", "MS", "US", "NS"];
    private static readonly long[] UnitSizes = [Day, 3600 * Second, 60 * Second, Second, Millisecond, 1000, 1];

    public static ExpressionSyntax Decode(int tokenType, SourceSpan span, SyntaxErrors errors)
    {
        var text = span.Text.ToUpperInvariant().Replace("_", "");
        var isLong = text[0] == 'L';
        text = text[(text.IndexOf('#') + 1)..];
        var (kind, (value, problem)) = tokenType switch
        {
            StLexer.Duration => (isLong ? TimeLiteralKind.LongTime : TimeLiteralKind.Time, Duration(text)),
            StLexer.Date => (isLong ? TimeLiteralKind.LongDate : TimeLiteralKind.Date, Moment(text)),
            StLexer.TimeOfDay => (isLong ? TimeLiteralKind.LongTimeOfDay : TimeLiteralKind.TimeOfDay, Clock(text)),
            _ => (isLong ? TimeLiteralKind.LongDateAndTime : TimeLiteralKind.DateAndTime, Moment(text)),
        };
        if ((problem ?? RangeProblem(kind, value)) is { } reason)
        {
            errors.BadTime(span, reason);
            return new ErrorExpression(span);
        }

        return new TimeLiteral(span, kind, (long)value);
    }

    private static string? RangeProblem(TimeLiteralKind kind, decimal value) => kind switch
    {
        TimeLiteralKind.Time when value is < 0 or >= (uint.MaxValue + 1m) * Millisecond =>
            "a TIME lies between T#0ms and T#49d17h2m47s295ms; LTIME# holds more",
        TimeLiteralKind.Date or TimeLiteralKind.DateAndTime when value is < 0 or >= (uint.MaxValue + 1m) * Second =>
            "a date lies between 1970-01-01 and 2106-02-07",
        _ when value is < long.MinValue or > long.MaxValue => "it is beyond 64 bits of nanoseconds, about 292 years",
        _ => null,
    };

    private static (decimal, string?) Duration(string text)
    {
        var rest = text.AsSpan().TrimStart("+-");
        var (total, lastUnit) = (0m, -1);
        while (!rest.IsEmpty)
        {
            var unitStart = rest.IndexOfAnyInRange('A', 'Z');
            var tail = rest[Math.Max(unitStart, 0)..];
            var unitLength = tail.IndexOfAnyExceptInRange('A', 'Z') is >= 0 and var length ? length : tail.Length;
            var unit = Array.IndexOf(Units, tail[..unitLength].ToString());
            if (unit <= lastUnit || !TryNumber(rest[..unitStart], out var count))
            {
                return (0, "give each number a unit, in the order d, h, m, s, ms, us, ns, as in T#1m30s");
            }

            total += Math.Min(count, 2m * long.MaxValue / UnitSizes[unit]) * UnitSizes[unit];
            lastUnit = unit;
            rest = tail[unitLength..];
        }

        return (Math.Round(text[0] == '-' ? -total : total), null);
    }

    private static (decimal, string?) Moment(string text)
    {
        var parts = text.Split('-');
        if (!int.TryParse(parts[0], out var year) || year is < 1 or > 9999
            || !int.TryParse(parts[1], out var month) || month is < 1 or > 12
            || !int.TryParse(parts[2], out var day) || day < 1 || day > DateTime.DaysInMonth(year, month))
        {
            return (0, "the calendar has no such day (write year-month-day)");
        }

        var (time, problem) = parts.Length > 3 ? Clock(parts[3]) : (0, null);
        decimal days = (new DateTime(year, month, day) - DateTime.UnixEpoch).Days;
        return ((days * Day) + time, problem);
    }

    private static (decimal, string?) Clock(string text)
    {
        var parts = text.Split(':');
        return TryNumber(parts[0], out var hours) && hours < 24
            && TryNumber(parts[1], out var minutes) && minutes < 60
            && TryNumber(parts.Length > 2 ? parts[2] : "0", out var seconds) && seconds < 60
                ? (Math.Floor(((hours * 3600) + (minutes * 60) + seconds) * Second), null)
                : (0, "a time of day lies between 00:00:00 and 23:59:59.999");
    }

    private static bool TryNumber(ReadOnlySpan<char> text, out decimal value) =>
        decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out value);
}
