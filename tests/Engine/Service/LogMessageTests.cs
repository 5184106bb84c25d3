using Takt.Blocks.Logging;
using Takt.Engine.Logging;

namespace Takt.Engine.Tests.Service;

public class LogMessageTests
{
    [Theory]
    [InlineData("Message := 'Ready.'", "program: Ready.")]
    [InlineData("Level := logWarning, Message := '{} mm {}', Value := 0.1 + 0.2", "warning: program: 0.3 mm {}")]
    [InlineData("Level := logError, Message := 'n={}', Value := 123456789", "error: program: n=123456789")]
    [InlineData("Message := 'a$N<3>b$1B[2J %s {0}'", "program: a <3>b [2J %s {0}")]
    [InlineData("Message := 'Größe 夹爪\u202E'", "program: Größe 夹爪   ")]
    public void A_rising_edge_writes_one_line(string pins, string expected)
    {
        using var rig = new Rig(Program($"n := n + 1; say(Execute := n > 2, {pins});"));

        rig.Run(new(Pace.Virtual) { MostScans = 10 });

        Assert.Equal($"[0.002s] {expected}\n", rig.Log);
    }

    [Fact]
    public void Broken_text_without_an_end_is_cut_and_stays_text()
    {
        using var rig = new Rig(Program("""
            bytes := ADR(say.Message);
            FOR n := 0 TO 255 DO bytes[n] := 16#FF; END_FOR
            say(Execute := TRUE);
            """));

        rig.Run(new(Pace.Virtual) { MostScans = 1 });

        Assert.Equal($"[0.000s] program: {new string('?', 255)}\n", rig.Log);
    }

    [Fact]
    public void A_flood_is_limited_and_counted_and_leaves_the_other_levels_alone()
    {
        using var rig = new Rig(Program("""
            say(Execute := FALSE); say(Execute := TRUE, Message := 'flood');
            n := n + 1;
            alarm(Execute := n = 2500, Level := logError, Message := 'alarm');
            """));

        rig.Run(new(Pace.Virtual) { MostScans = 3000 });

        Assert.InRange(rig.Log.Split("flood").Length - 1, 100 + 59, 100 + 60);
        Assert.Contains("warning: Left out 980 of the programs' messages", rig.Log);
        Assert.Contains("error: program: alarm", rig.Log);
        Assert.Equal(("TRUE", "FALSE"), (rig["Main.say.Dropped"], rig["Main.alarm.Dropped"]));
    }

    [Fact]
    public void Programs_cannot_fill_a_ring_that_nobody_reads()
    {
        var log = new EventLog();
        for (var i = 0; i < 5000; i++)
        {
            log.WriteMinor(EventLevel.Error, "flood"u8);
        }

        log.Write(EventLevel.Error, "The drive is lost."u8);

        using var text = new MemoryStream();
        new LogWriter(log, text.Write).Drain();
        Assert.Contains("The drive is lost.", System.Text.Encoding.UTF8.GetString(text.ToArray()));
    }

    private static string Program(string body) =>
        $"PROGRAM Main VAR say, alarm : LogMessage; n : INT; bytes : POINTER TO BYTE; END_VAR {body} END_PROGRAM";
}
