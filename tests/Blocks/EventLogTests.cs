using System.Text;
using Takt.Blocks.Logging;

namespace Takt.Blocks.Tests;

public class EventLogTests
{
    [Fact]
    public void Events_leave_in_order_with_their_values_in_words()
    {
        var log = new EventLog { Nanoseconds = 5 };
        ushort code = 0x3211;
        log.Write(EventLevel.Error, TextBuffer.Write(stackalloc byte[80], $"{"X"}: fault 0x{code:X4} at {12.5}"));
        log.Write(EventLevel.Info, "next"u8);

        Assert.Equal(["X: fault 0x3211 at 12.5", "next"], Drain(log));
    }

    [Fact]
    public void A_full_ring_drops_and_counts_new_events()
    {
        var log = new EventLog();
        for (var i = 0; i < 600; i++)
        {
            log.Write(EventLevel.Info, "again"u8);
        }

        Assert.Equal(600, Drain(log).Count + log.Dropped);
        Assert.Equal(88, log.Dropped);
    }

    [Fact]
    public void Text_is_never_cut_inside_a_character()
    {
        Assert.Equal("速"u8, TextBuffer.Write(stackalloc byte[5], $"{"速度"u8}"));
    }

    private static List<string> Drain(EventLog log)
    {
        List<string> texts = [];
        while (log.TryTake(out var record))
        {
            texts.Add(Encoding.UTF8.GetString(record.Text[..record.Length]));
        }

        return texts;
    }
}
