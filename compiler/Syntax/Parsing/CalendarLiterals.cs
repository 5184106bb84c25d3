using Takt.Compiler.Layout;
using Takt.Compiler.Literals;
using Takt.Diagnostics;
using static Takt.Compiler.Literals.LiteralReader;

namespace Takt.Compiler.Syntax.Parsing;

/// <summary>Makes nodes of durations, dates and times of day, and checks that their type holds them.</summary>
internal static class CalendarLiterals
{
    private const string TooLong = "it is beyond 64 bits of nanoseconds, about 292 years";

    public static ExpressionSyntax Decode(SourceSpan span, SyntaxErrors errors)
    {
        var literal = CalendarLiteral.Read(span.Text) ?? throw new ArgumentException("It is no time.", nameof(span));
        var kind = KindOf(literal);
        if ((Explain(literal.Flaw) ?? RangeProblem(kind, literal.Nanoseconds)) is { } reason)
        {
            errors.BadTime(span, reason);
            return new ErrorExpression(span);
        }

        if (literal.HasUnitsOutOfOrder)
        {
            errors.UnitsOutOfOrder(span);
        }

        return new TimeLiteral(span, kind, (long)literal.Nanoseconds);
    }

    private static TimeLiteralKind KindOf(CalendarLiteral literal) => literal.Kind switch
    {
        TypeKind.Duration => literal.IsLong ? TimeLiteralKind.LongTime : TimeLiteralKind.Time,
        TypeKind.Date => literal.IsLong ? TimeLiteralKind.LongDate : TimeLiteralKind.Date,
        TypeKind.TimeOfDay => literal.IsLong ? TimeLiteralKind.LongTimeOfDay : TimeLiteralKind.TimeOfDay,
        _ => literal.IsLong ? TimeLiteralKind.LongDateAndTime : TimeLiteralKind.DateAndTime,
    };

    private static string? Explain(LiteralFlaw flaw) => flaw switch
    {
        LiteralFlaw.None => null,
        LiteralFlaw.Over64Bits => TooLong,
        LiteralFlaw.NoSuchDay => "the calendar has no such day (write year-month-day)",
        LiteralFlaw.NoSuchTime => "a time of day lies between 00:00:00 and 23:59:59.999",
        _ => "give each number a unit, one of d, h, m, s, ms, us and ns, as in T#1m30s",
    };

    private static string? RangeProblem(TimeLiteralKind kind, Int128 value) => kind switch
    {
        TimeLiteralKind.Time when value < 0 || value / Millisecond > uint.MaxValue =>
            "a TIME lies between T#0ms and T#49d17h2m47s295ms; LTIME# holds more",
        TimeLiteralKind.Date or TimeLiteralKind.DateAndTime when value < 0 || value / Second > uint.MaxValue =>
            "a date lies between 1970-01-01 and 2106-02-07",
        _ when value < long.MinValue || value > long.MaxValue => TooLong,
        _ => null,
    };
}
