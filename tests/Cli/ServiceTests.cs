using System.Diagnostics;
using Takt.Tests;

namespace Takt.Cli.Tests;

public sealed class ServiceTests : IDisposable
{
    private const string Talker = """
        PROGRAM Main
        VAR say : LogMessage; n : INT; END_VAR
          n := n + 1;
          say(Execute := n MOD 2 = 1, Level := logWarning, Message := 'Scan {}.', Value := n / 3.0);
        END_PROGRAM
        """;

    private readonly ScratchFolder _scratch = new();

    [Fact]
    public void A_full_pipe_that_nobody_reads_stalls_neither_the_scans_nor_the_stop()
    {
        using var manager = new ManagerSocket(_scratch.PathOf("notify"));
        using var takt = Shell("""
            mkfifo pipe && exec 3<>pipe
            dd if=/dev/zero of=pipe bs=4096 count=1024 oflag=nonblock 2>/dev/null
            NOTIFY_SOCKET=$PWD/notify WATCHDOG_USEC=400000 exec "$0" run main.st --print Main.say.Dropped 2>pipe
            """);
        manager.ReadUntil("READY=1");
        for (var report = 0; report < 5; report++)
        {
            manager.ReadUntil("WATCHDOG=1");
        }

        takt.Signal(TaktProcess.Terminate);

        manager.ReadUntil("STOPPING=1");
        var result = takt.Wait(TimeSpan.FromSeconds(20));
        Assert.Equal(0, result.ExitCode);
        Assert.StartsWith("Main.say.Dropped = ", result.Output);
    }

    [Fact]
    public void Under_systemd_lines_have_priorities_and_nothing_is_allocated()
    {
        using var manager = new ManagerSocket(_scratch.PathOf("notify"));
        using var takt = Shell("""
            export JOURNAL_STREAM=$(stat -L -c %d:%i /proc/$$/fd/2) NOTIFY_SOCKET=$PWD/notify WATCHDOG_USEC=400000
            exec "$0" run main.st --cycles 500 --stats
            """);

        var heard = manager.ReadUntil("STATUS=Stopped after 500 scans");
        var result = takt.Wait();

        Assert.Matches("(?s)READY=1.*WATCHDOG=1.*STOPPING=1", heard);
        Assert.Contains("<4>[0.000s] warning: program: Scan 0.333", result.Errors);
        Assert.Contains("<6>Stopped after 500 scans", result.Errors);
        Assert.Equal(("0", "0"), (result["allocated_bytes"], result["compiled_methods"]));
    }

    [Fact]
    public void A_journal_that_is_not_our_stderr_changes_nothing()
    {
        using var takt = Shell("""JOURNAL_STREAM=8:1 exec "$0" run main.st --fast --cycles 1""");

        Assert.StartsWith("[0.000s] warning: program:", takt.Wait().Errors);
    }

    [Theory]
    [InlineData("takt.service", "no")]
    [InlineData("takt-serve.service", "on-failure")]
    public void Systemd_accepts_the_unit(string name, string restart)
    {
        const string Analyzer = "/usr/bin/systemd-analyze";
        Assert.SkipUnless(File.Exists(Analyzer), "systemd-analyze is not installed.");
        var unit = File.ReadAllText(Repository.PathOf($"packaging/{name}"));

        // It insists that the program exists, and only warns of a key that it does not know.
        var path = _scratch.Write(name, unit.Replace("/usr/bin/takt", $"\"{TaktProcess.Program}\""));
        using var verify = new TaktProcess(new(Analyzer, ["verify", path]));
        var result = verify.Wait();

        Assert.True(result.ExitCode == 0 && !result.Errors.Contains(name), result.ToString());
        Assert.Contains($"\nRestart={restart}\n", unit);
    }

    [Fact]
    public void The_doctor_measures_and_fails_for_an_interface_that_is_not_there()
    {
        var result = TaktProcess.Run("doctor", "--for", "100ms", "--interface", "takt-absent");

        Assert.Equal(1, result.ExitCode);
        Assert.Matches("problem +interface +there is no interface 'takt-absent'", result.Output);
        Assert.Matches(@"latency +median \d+ us, p99 \d+ us, worst \d+ us, in [1-9]\d* wake-ups", result.Output);
        Assert.Matches("This machine (can keep a cycle of|woke too late)", result.Output);
    }

    public void Dispose() => _scratch.Dispose();

    private TaktProcess Shell(string script)
    {
        _scratch.Write("main.st", Talker);
        return new(new ProcessStartInfo("sh", ["-c", script, TaktProcess.Program])
        {
            WorkingDirectory = _scratch.Path,
        });
    }
}
