using Takt.Compiler.Layout;

namespace Takt.Compiler.Literals;

/// <summary>A whole literal of a duration, a date or a time of day, with its prefix.</summary>
/// <param name="IsExact">No part of a nanosecond was rounded away.</param>
internal sealed record CalendarLiteral(
    TypeKind Kind, bool IsLong, Int128 Nanoseconds, bool IsExact, LiteralFlaw Flaw, bool HasUnitsOutOfOrder)
{
    /// <returns>Null if the text has no such prefix as T# or LDT#.</returns>
    public static CalendarLiteral? Read(string text)
    {
        if (text.ToUpperInvariant().Split('#', 2) is not [var prefix, var body])
        {
            return null;
        }

        var isLong = prefix.StartsWith('L');
        if (KindOf(isLong ? prefix[1..] : prefix) is not { } kind)
        {
            return null;
        }

        var reader = LiteralReader.Of(body);
        var nanoseconds = kind switch
        {
            TypeKind.Duration => reader.Duration(),
            TypeKind.TimeOfDay => reader.TimeOfDay(),
            _ => reader.Date(withTime: kind == TypeKind.DateAndTime),
        };

        // A time of day is never rounded up, which could make it the next day's. A duration's tie goes to even.
        var odd = (int)(nanoseconds & 1);
        var rounding = kind == TypeKind.Duration ? Math.Round(reader.Leftover + odd) - odd : 0;
        var isExact = Math.Abs(reader.Leftover - rounding) < 1e-9;
        return new(kind, isLong, nanoseconds + (long)rounding, isExact, reader.FlawOfWhole, reader.HasUnitsOutOfOrder);
    }

    private static TypeKind? KindOf(string prefix) => prefix switch
    {
        "T" or "TIME" => TypeKind.Duration,
        "D" or "DATE" => TypeKind.Date,
        "TOD" or "TIME_OF_DAY" => TypeKind.TimeOfDay,
        "DT" or "DATE_AND_TIME" => TypeKind.DateAndTime,
        _ => null,
    };
}
