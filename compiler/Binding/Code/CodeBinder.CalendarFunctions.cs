using Takt.Compiler.Layout;
using Takt.Compiler.Symbols;

namespace Takt.Compiler.Binding;

// Dates and times of day from their parts, and back. The formulas count years from 1 March, which puts the leap day
// last and gives the months before it a regular pattern: 153 days in every five.
internal sealed partial class CodeBinder
{
    private const long Millisecond = 1_000_000;
    private const long DaysFromYearZeroTo1970 = 719_468;
    private const long DaysIn400Years = 146_097;
    private const long DaysIn4Years = 1461;

    private static void AddCalendarFunctions(Dictionary<string, StandardFunction> functions)
    {
        foreach (var name in "DATE LDATE TOD LTOD DT LDT".Split(' '))
        {
            var type = ElementaryType.ByName[name];
            var parts = PartsOf(type).Select(part => part.Name).ToList();
            functions["CONCAT_" + name] = new(
                string.Join(' ', parts).Replace("MILLISECOND", "MILLISECOND?", StringComparison.Ordinal),
                (binder, call) => binder.BindJoinedParts(call, type));
            functions["SPLIT_" + name] = new(
                "IN " + string.Join(' ', parts.Select(part => part + "=>")),
                (binder, call) => binder.BindSplit(call, type));
        }

        functions["CONCAT_DATE_TOD"] = new("IN1 IN2", (binder, call) => binder.BindDateAndTime(call, isLong: false));
        functions["CONCAT_DATE_LTOD"] = functions["CONCAT_LDATE_LTOD"] =
            new("IN1 IN2", (binder, call) => binder.BindDateAndTime(call, isLong: true));
        functions["DAY_OF_WEEK"] = new("IN", (binder, call) => binder.BindDayOfWeek(call));
    }

    private static (string Name, int Least, int Most)[] PartsOf(TypeSymbol type)
    {
        (string, int, int)[] date =
            [type.IsSigned ? ("YEAR", 1678, 2261) : ("YEAR", 1970, 2106), ("MONTH", 1, 12), ("DAY", 1, 31)];
        (string, int, int)[] time = [("HOUR", 0, 23), ("MINUTE", 0, 59), ("SECOND", 0, 59), ("MILLISECOND", 0, 999)];
        return type.Kind switch { TypeKind.Date => date, TypeKind.TimeOfDay => time, _ => [.. date, .. time] };
    }

    private Term Keep(Term term, List<BoundStatement> effects) => new(Spill(term.As(ElementaryType.LInt), effects));

    private BoundExpression BindDateAndTime(StandardCall call, bool isLong)
    {
        var type = TypeRules.Temporal(TypeKind.DateAndTime, isLong);
        var date = BindAs(call.Arguments[0], TypeRules.Temporal(TypeKind.Date, isLong));
        var time = BindAs(call.Arguments[1], TypeRules.Temporal(TypeKind.TimeOfDay, isLong));
        return date.Type.IsError || time.Type.IsError
            ? new BoundError(call.Span)
            : Fold.Binary(call.Span, type, BinaryOperator.Add, date, Cast(time, type));
    }

    // Parts that name no moment give the type's zero, as text that names none does.
    private BoundExpression BindJoinedParts(StandardCall call, ElementaryType type)
    {
        List<BoundStatement> effects = [];
        List<Term> parts = [];
        Term isValid = 1;
        foreach (var ((name, least, most), argument) in PartsOf(type).Zip(call.Arguments))
        {
            var what = $"The {name} of {call.Name}";
            var value = argument is null ? Fold.Untyped(call.Span, 0) : BindIntegerValue(argument, what);
            if (value.Type.IsError)
            {
                return value;
            }

            if (Fold.IntegerOf(value) is { } constant && (constant < least || constant > most))
            {
                Diagnostics.ConstantOutOfRange(value.Span, what, constant, least, most);
            }

            parts.Add(Keep(new(value), effects));
            isValid &= parts[^1].IsWithin(least, most);
        }

        Term nanoseconds = 0;
        if (type.Kind != TypeKind.TimeOfDay)
        {
            var days = Keep(DaysBefore(parts[0], parts[1]) + parts[2] - 1, effects);
            isValid &= days.IsBelow(DaysBefore(parts[0], parts[1] + 1));
            nanoseconds = days * Day;
        }

        if (type.Kind != TypeKind.Date)
        {
            nanoseconds += ((((((parts[^4] * 60) + parts[^3]) * 60) + parts[^2]) * 1000) + parts[^1]) * Millisecond;
        }

        var count = Keep(nanoseconds / TypeRules.UnitOf(type), effects);
        isValid &= count.IsWithin((long)type.Lowest, (long)type.Highest);
        return Fold.Sequence(call.Span, effects, (count * isValid).As(type));
    }

    /// <summary>From 1970 to the first of a month, which may be the thirteenth.</summary>
    private static Term DaysBefore(Term year, Term month)
    {
        var years = year - month.IsBelow(3);
        return (years * 365) + (years / 4) - (years / 100) + (years / 400)
            + (((153 * ((month + 9) % 12)) + 2) / 5) - DaysFromYearZeroTo1970;
    }

    private BoundExpression BindSplit(StandardCall call, ElementaryType type)
    {
        var value = BindAs(call.Arguments[0], type);
        if (value.Type.IsError)
        {
            return value;
        }

        List<BoundStatement> effects = [];
        List<Term> parts = [];
        var nanoseconds = Keep(new Term(value) * TypeRules.UnitOf(type), effects);
        var sinceMidnight = Keep(nanoseconds.Wrapped(Day), effects);
        if (type.Kind != TypeKind.TimeOfDay)
        {
            var quarterDays = Keep((4 * (WholeDays(nanoseconds) + DaysFromYearZeroTo1970)) + 3, effects);
            var ofCentury = Keep((quarterDays % DaysIn400Years) | 3, effects);
            var dayOfYear = Keep(ofCentury % DaysIn4Years / 4, effects);
            var month = Keep(((5 * dayOfYear) + 2) / 153, effects);
            parts.Add((quarterDays / DaysIn400Years * 100) + (ofCentury / DaysIn4Years) + (month / 10));
            parts.Add(((month + 2) % 12) + 1);
            parts.Add(dayOfYear - (((153 * month) + 2) / 5) + 1);
        }

        if (type.Kind != TypeKind.Date)
        {
            var count = Keep(sinceMidnight / Millisecond, effects);
            parts.AddRange([count / 3_600_000, count / 60_000 % 60, count / 1000 % 60, count % 1000]);
        }

        foreach (var (part, (_, least, most), argument) in parts.Zip(PartsOf(type), call.Arguments.Skip(1)))
        {
            if (argument is not null)
            {
                // Any integer that holds the part takes it without a warning.
                var target = Bind(argument);
                var holds = target.Type.IsInteger && target.Type.Scalar!.Holds(least) && target.Type.Scalar.Holds(most);
                var number = part.As(holds ? target.Type.Scalar! : ElementaryType.Int) with { Span = argument.Span };
                effects.Add(Assign(argument.Span, target, number));
            }
        }

        return new EffectsOnly(call.Span, effects);
    }

    private static Term WholeDays(Term nanoseconds) => (nanoseconds / Day) - (nanoseconds % Day).IsBelow(0);

    private BoundExpression BindDayOfWeek(StandardCall call)
    {
        const int Thursday = 4; // 1 January 1970
        var value = BindValue(call.Arguments[0]);
        if (value.Type.Kind is not (TypeKind.Date or TypeKind.DateAndTime))
        {
            return WrongType(value, call.Argument, "a date");
        }

        List<BoundStatement> effects = [];
        var days = WholeDays(Keep(new Term(value) * TypeRules.UnitOf(value.Type), effects));
        var type = call.Expected is { IsInteger: true } ? call.Expected.Scalar! : ElementaryType.USInt;
        return Fold.Sequence(call.Span, effects, (days + Thursday).Wrapped(7).As(type));
    }
}
