using System.Buffers;
using System.Text;
using Takt.Blocks.Logging;
using Takt.Engine.Monitoring;

namespace Takt.Engine.Logging;

/// <summary>Turns the events that left the cycle into lines, without allocating. One thread calls it.</summary>
public sealed class LogWriter(EventLog log, LineSink output, MonitorServer? monitor = null)
{
    private const int LongestPrefix = 48;

    private long _droppedSoFar;

    public void Drain()
    {
        while (log.TryTake(out var record))
        {
            WriteLine(record.Nanoseconds, record.Level, record.Text[..record.Length]);
        }

        if (log.Dropped - _droppedSoFar is > 0 and var dropped)
        {
            _droppedSoFar += dropped;
            WriteLine(log.Nanoseconds, EventLevel.Warning, TextBuffer.Write(
                stackalloc byte[128], $"{dropped} events were dropped, because the log was not read fast enough."));
        }
    }

    private void WriteLine(long nanoseconds, EventLevel level, ReadOnlySpan<byte> text)
    {
        monitor?.Keep(nanoseconds, level, text);
        Span<byte> buffer = stackalloc byte[LongestPrefix + EventRecord.TextCapacity + 1];
        var (seconds, milliseconds) = Math.DivRem(nanoseconds / 1_000_000, 1000);
        var label = level switch { EventLevel.Error => "error: ", EventLevel.Warning => "warning: ", _ => "" };
        var length = TextBuffer.Write(buffer, $"[{seconds}.{milliseconds:D3}s] {label}{text}").Length;
        BlankControlCharacters(buffer[..length]);
        buffer[length] = (byte)'\n';
        output(buffer[..(length + 1)]);
    }

    // Users' text must not start a line of its own, or steer the terminal.
    private static void BlankControlCharacters(Span<byte> utf8)
    {
        for (int length; utf8.Length > 0; utf8 = utf8[length..])
        {
            if (Rune.DecodeFromUtf8(utf8, out var character, out length) != OperationStatus.Done)
            {
                // The journal would show the whole line as binary data.
                utf8[..length].Fill((byte)'?');
            }
            else if (Rune.IsControl(character) || IsLayoutControl(character.Value))
            {
                utf8[..length].Fill((byte)' ');
            }
        }
    }

    // Line and paragraph separators, and the marks that reverse the direction of what follows.
    private static bool IsLayoutControl(int character) =>
        character is (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069);
}
