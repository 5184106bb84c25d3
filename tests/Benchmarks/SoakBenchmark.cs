using Takt.Tests;

namespace Takt.Benchmarks;

/// <summary>
/// A day in virtual time. Every 4 s one axis goes there and back, and a rotary one indexes with a third geared to it.
/// No distance is a whole number of steps, and the rotary drive's 32-bit position wraps.
/// TAKT_SOAK_HOURS sets another length.
/// </summary>
internal sealed class SoakBenchmark : IBenchmark
{
    private const int PeriodSeconds = 4;
    private const decimal IndexDegrees = 7000.1237m;
    private const int StepsPerTurn = 10_000;

    private const string Yaml = """
        version: 1
        cycle: 8ms
        ethercat:
          devices:
            - {name: x, model: leadshine-dm3c-ec882ac, steps_per_rev: 10000}
            - {name: r, model: leadshine-dm3c-ec882ac, steps_per_rev: 10000}
            - {name: s, model: leadshine-dm3c-ec882ac, steps_per_rev: 10000}
        axes:
          X: {drive: x, travel_per_rev: 10, limits: {velocity: 200, acceleration: 2000}}
          R: {drive: r, unit: deg, travel_per_rev: 360, modulo: 360, limits: {velocity: 3600, acceleration: 20000}}
          S: {drive: s, unit: deg, travel_per_rev: 360, modulo: 360, limits: {velocity: 3600, acceleration: 20000}}
        """;

    private static readonly string Source = $"""
        PROGRAM Main
        VAR
          powerX, powerR, powerS : MC_Power; there, back, index : MC_MoveRelative; gear : MC_GearIn;
          t, strokes, indexes : DINT;
        END_VAR
          t := TIME_TO_DINT(TIME()) MOD {PeriodSeconds * 1000};
          powerX(Axis := X, Enable := TRUE); powerR(Axis := R, Enable := TRUE); powerS(Axis := S, Enable := TRUE);
          gear(Master := R, Slave := S, Execute := powerR.Status AND powerS.Status,
            RatioNumerator := 3, RatioDenominator := 7);
          there(Axis := X, Execute := t = 1000, Distance := 33.33337, Velocity := 150);
          back(Axis := X, Execute := t = 2000, Distance := -33.33337, Velocity := 70);
          index(Axis := R, Execute := t = 1000, Distance := {IndexDegrees}, Velocity := 3000);
          IF back.Done THEN strokes := strokes + 1; END_IF
          IF index.Done THEN indexes := indexes + 1; END_IF
        END_PROGRAM
        """;

    private static readonly string[] Printed =
        ["Main.strokes", "Main.indexes", "sim.X.position", "sim.R.position", "sim.S.position"];

    public string Name => "soak";

    public bool IsLong => true;

    public void Run(Report report)
    {
        var seconds = 3600 * int.Parse(Environment.GetEnvironmentVariable("TAKT_SOAK_HOURS") ?? "24");
        using var scratch = new ScratchFolder();
        scratch.Write("main.st", Source);
        scratch.Write("takt.yaml", Yaml);
        var minute = RunFor(scratch, seconds: 60);
        var day = RunFor(scratch, seconds);

        var periods = seconds / PeriodSeconds;
        report.AtLeast("strokes there and back", day.Number("Main.strokes"), periods, "");
        report.AtLeast("indexes", day.Number("Main.indexes"), periods, "");
        var millimetresOff = Math.Abs(day.Number("sim.X.position"));
        report.AtMost("drift of the linear axis", millimetresOff / 10 * StepsPerTurn, 0, "steps");
        report.AtMost("drift of the modulo axis", StepsOff(day, "R", periods * IndexDegrees), 0.5, "steps");
        report.AtMost("drift of its geared slave", StepsOff(day, "S", periods * IndexDegrees * 3 / 7), 0.5, "steps");
        report.AtMost("allocated", day.Number("allocated_bytes"), 0, "bytes");

        // Two starts differ by about this much.
        var growth = day.Number("resident_bytes") - minute.Number("resident_bytes");
        report.AtMost("resident, more than after a minute", growth / 1e6, 2, "MB");
        report.Figure("the day took", day.Number("elapsed_s"), "s");
    }

    private static double StepsOff(TaktResult run, string axis, decimal degrees) =>
        Math.Abs(Math.IEEERemainder(run.Number($"sim.{axis}.position") - (double)(degrees % 360), 360))
        / 360 * StepsPerTurn;

    private static TaktResult RunFor(ScratchFolder project, int seconds)
    {
        using var process = TaktProcess.Start(
        [
            "run", project.Path, "--sim", "--fast", "--for", $"{seconds}s", "--stats",
            .. Printed.SelectMany(name => (string[])["--print", name]),
        ]);
        return process.Wait(TimeSpan.FromMinutes(20));
    }
}
