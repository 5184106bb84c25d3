namespace Takt.Engine.Tests;

public class ClockWrapTests
{
    private const long WrapMilliseconds = 1L << 32;

    private const string Source = """
        PROGRAM Main
        VAR
          onDelay : TON; offDelay : TOF; pulse : TP;
          scan, onAt, offAt, pulseEndedAt, wrappedAt, wrong : DINT; first, last : TIME;
        END_VAR
          onDelay(IN := TRUE, PT := T#100ms);
          offDelay(IN := scan = 0, PT := T#100ms);
          pulse(IN := TRUE, PT := T#100ms);
          IF scan = 0 THEN first := TIME(); ELSIF TIME() < last THEN wrappedAt := scan; END_IF
          last := TIME();
          IF TIME() - first <> DINT_TO_TIME(scan) THEN wrong := wrong + 1; END_IF
          IF onDelay.ET <> DINT_TO_TIME(MIN(scan, 100)) OR pulse.ET <> onDelay.ET
            OR offDelay.ET <> DINT_TO_TIME(LIMIT(0, scan - 1, 100)) THEN wrong := wrong + 1; END_IF
          scan := scan + 1;
          IF NOT onDelay.Q THEN onAt := scan; END_IF
          IF offDelay.Q THEN offAt := scan; END_IF
          IF pulse.Q THEN pulseEndedAt := scan; END_IF
        END_PROGRAM
        """;

    [Theory]
    [InlineData(1)]
    [InlineData(50)]
    [InlineData(100)]
    public void Timers_are_exact_while_TIME_wraps(int millisecondsLeft)
    {
        using var rig = new Rig(Source);
        var start = (WrapMilliseconds - millisecondsLeft) * 1_000_000;

        rig.Run(new(Pace.Virtual) { MostScans = 200, ClockStartNanoseconds = start });

        Assert.Equal($"{millisecondsLeft}", rig["Main.wrappedAt"]);
        Assert.Equal($"T#{199 - millisecondsLeft}ms", rig["Main.last"]);
        Assert.Equal(("100", "101", "100"), (rig["Main.onAt"], rig["Main.offAt"], rig["Main.pulseEndedAt"]));
        Assert.Equal("0", rig["Main.wrong"]);
    }
}
