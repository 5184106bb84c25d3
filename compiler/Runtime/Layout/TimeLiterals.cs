namespace Takt.Compiler.Layout;

/// <summary>Writes durations, dates and times of day as ST literals.</summary>
internal static class TimeLiterals
{
    private const long Millisecond = 1_000_000;
    private const long Second = 1000 * Millisecond;
    private const long Day = 86_400 * Second;

    private static readonly (string Suffix, long Nanoseconds)[] Units =
    [
        ("d", Day), ("h", 3600 * Second), ("m", 60 * Second), ("s", Second),
        ("ms", Millisecond), ("us", 1000), ("ns", 1),
    ];

    public static void Write(ref LiteralWriter writer, TypeKind kind, bool isLong, long stored)
    {
        var nanoseconds =
            stored * (isLong ? 1 : kind is TypeKind.Duration or TypeKind.TimeOfDay ? Millisecond : Second);
        var sinceMidnight = ((nanoseconds % Day) + Day) % Day;
        var days = (nanoseconds / Day) - (nanoseconds % Day < 0 ? 1 : 0);
        switch (kind)
        {
            case TypeKind.Duration:
                writer.Text(isLong ? "LTIME#" : "T#");
                Duration(ref writer, nanoseconds);
                break;
            case TypeKind.Date:
                writer.Text(isLong ? "LDATE#" : "D#");
                Date(ref writer, days);
                break;
            case TypeKind.TimeOfDay:
                writer.Text(isLong ? "LTOD#" : "TOD#");
                TimeOfDay(ref writer, nanoseconds < 0 ? sinceMidnight : nanoseconds);
                break;
            default:
                writer.Text(isLong ? "LDT#" : "DT#");
                Date(ref writer, days);
                writer.Text("-");
                TimeOfDay(ref writer, sinceMidnight);
                break;
        }
    }

    private static void Duration(ref LiteralWriter writer, long nanoseconds)
    {
        writer.Text(nanoseconds switch { 0 => "0ms", < 0 => "-", _ => "" });
        var rest = nanoseconds < 0 ? unchecked((ulong)-nanoseconds) : (ulong)nanoseconds;
        foreach (var (suffix, size) in Units)
        {
            if (rest >= (ulong)size)
            {
                writer.Unsigned(rest / (ulong)size);
                writer.Text(suffix);
                rest %= (ulong)size;
            }
        }
    }

    private static void Date(ref LiteralWriter writer, long daysSince1970)
    {
        var (year, month, day) = new DateOnly(1970, 1, 1).AddDays((int)daysSince1970);
        writer.Signed(year, "D4");
        writer.Text("-");
        writer.Signed(month, "D2");
        writer.Text("-");
        writer.Signed(day, "D2");
    }

    private static void TimeOfDay(ref LiteralWriter writer, long nanoseconds)
    {
        var (seconds, fraction) = Math.DivRem(nanoseconds, Second);
        writer.Signed(seconds / 3600, "D2");
        writer.Text(":");
        writer.Signed(seconds / 60 % 60, "D2");
        writer.Text(":");
        writer.Signed(seconds % 60, "D2");
        writer.Text(fraction > 0 ? "." : "");
        for (var digit = Second / 10; fraction > 0; digit /= 10)
        {
            writer.Signed(fraction / digit);
            fraction %= digit;
        }
    }
}
