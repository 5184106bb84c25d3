using System.Text;
using Takt.Engine.Logging;

namespace Takt.Engine.Tests.Service;

public class LogOutputTests
{
    [Theory]
    [InlineData("[1.000s] x_drive is in OP.", 6)]
    [InlineData("[1.000s] warning: A frame was lost.", 4)]
    [InlineData("[1.000s] error: program: Jam.", 3)]
    [InlineData("[1.000s] program: error: (1): error: <0>", 6)]
    [InlineData("error: SOEM (2.0): not found", 3)]
    [InlineData("main.st(3,1): warning TK0301: narrowing", 4)]
    [InlineData("main.st(3,1): Division by zero: 'n' is 0.", 3)]
    [InlineData("<0>.st(3,1): error TK0100: unknown", 3)]
    [InlineData("Stopped after 1 scan (0.001 s of PLC time): done is TRUE.", 6)]
    public void The_journal_gets_each_line_with_its_priority(string line, int priority)
    {
        using var stream = new MemoryStream();
        using var output = new LogOutput(stream.Write, isJournal: true);

        output.Write(Encoding.UTF8.GetBytes($"{line}\n"));

        Assert.Equal($"<{priority}>{line}\n", Encoding.UTF8.GetString(stream.ToArray()));
    }

    [Fact]
    public void A_stalled_reader_later_gets_the_controllers_errors_and_a_count_of_the_rest()
    {
        const int Flood = 10_000;
        using var reading = new ManualResetEventSlim();
        var text = "";
        using var output = new LogOutput(
            bytes =>
            {
                reading.Wait();
                text += Encoding.UTF8.GetString(bytes);
            },
            isJournal: false);

        for (var i = 0; i < Flood; i++)
        {
            output.Write("[1.000s] error: program: flood\n"u8);
        }

        output.Write("[2.000s] error: The drive is lost.\n"u8);
        reading.Set();

        Assert.True(SpinWait.SpinUntil(() => text.Contains("dropped"), TimeSpan.FromSeconds(30)));
        var dropped = Flood - (text.Split("flood").Length - 1);
        Assert.Contains($"The drive is lost.\nwarning: {dropped} lines were dropped", text);
    }
}
