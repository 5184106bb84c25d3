using Takt.Blocks.Logging;

namespace Takt.Engine.Logging;

/// <summary>What a finished line says of itself, in the words that come before any text of a user's.</summary>
internal readonly record struct LogLine(EventLevel Level, bool IsFromProgram)
{
    /// <summary>The syslog priority, as the journal takes it from the start of a line (sd-daemon(3)).</summary>
    public ReadOnlySpan<byte> JournalPrefix =>
        Level switch { EventLevel.Error => "<3>"u8, EventLevel.Warning => "<4>"u8, _ => "<6>"u8 };

    /// <summary>Reads "[1.000s] error: text", "error: text" and "file(1,2): error TK0123: text".</summary>
    public static LogLine Of(ReadOnlySpan<byte> line)
    {
        if (line is [(byte)'[', ..] && line.IndexOf("s] "u8) is > 0 and var stampEnd)
        {
            line = line[(stampEnd + 3)..];
        }
        else if (LevelOf(line) == EventLevel.Info && line.IndexOf("): "u8) is > 0 and var placeEnd
            && line[..placeEnd].TrimEnd("0123456789,"u8) is [not (byte)' ', .., (byte)'('])
        {
            // What names a place in a source is an error or a fault, unless it calls itself a warning.
            var isWarning = line[(placeEnd + 3)..].StartsWith("warning"u8);
            return new(isWarning ? EventLevel.Warning : EventLevel.Error, false);
        }

        var level = LevelOf(line);
        var text = level == EventLevel.Info ? line : line[(line.IndexOf((byte)' ') + 1)..];
        return new(level, text.StartsWith("program: "u8));
    }

    private static EventLevel LevelOf(ReadOnlySpan<byte> text) =>
        text.StartsWith("error: "u8) ? EventLevel.Error
        : text.StartsWith("warning: "u8) ? EventLevel.Warning
        : EventLevel.Info;
}
