using Takt.Tests;

namespace Takt.Cli.Tests;

public sealed class TouchProbeTests : IDisposable
{
    private const string Machine = """
        version: 1
        ethercat:
          devices:
            - {name: a, model: leadshine-dm3c-ec882ac}
            - {name: b, model: xinje-dp3c-705}
            - {name: c, model: umot-um243e, current: 1A}
            - {name: d, model: hollysys-se-808x}
            - {name: e, model: umot-um243e, current: 1A}
            - {name: f, model: umot-um243e, current: 1A, sdo: {"0x2702:01": 32}}
            - {name: g, profile: mailbox.yaml}
        axes:
          Leadshine: {drive: a, LIMITS}
          Xinje: {drive: b, invert: true, LIMITS}
          Umot: {drive: c, LIMITS}
          Mailbox: {drive: g, LIMITS}
          Holly: {drive: d, LIMITS}
          Homer: {drive: e, homing: {method: 19, fast: 20, slow: 2, required: false}, LIMITS}
          Table: {drive: f, modulo: 100, LIMITS}
        simulation:
          axes:
            Leadshine: {start: 0, probe_mark: [60.13, 60.21]}
            Xinje: {start: 0, probe_mark: [60.13, 60.21]}
            Umot: {start: 0, probe_mark: [60.13, 60.21]}
            Mailbox: {start: 0, probe_mark: [60.13, 60.21]}
            Table: {start: 0, probe_mark: [2.5, 4]}
        """;

    private readonly ScratchFolder _scratch = new();
    private int _tests;

    public TouchProbeTests()
    {
        const string limits = "travel_per_rev: 100, limits: {velocity: 500, acceleration: 5000}";
        _scratch.Write("takt.yaml", Machine.Replace("LIMITS", limits, StringComparison.Ordinal));
        _scratch.Write("mailbox.yaml", """
            version: 1
            extends: leadshine-dm3c-ec882ac
            objects: {"0x60B8": {pdo: false}, "0x60B9": {pdo: false}, "0x60BA": {pdo: false}}
            """);
    }

    [Fact]
    public void Each_family_latches_to_the_step_or_says_why_not()
    {
        _scratch.Write("main.st", "PROGRAM Main END_PROGRAM");
        foreach (var axis in (string[])["Leadshine", "Xinje", "Umot", "Mailbox"])
        {
            // The mark is narrower than a cycle's travel. The second pass must not get the first one's latch.
            Add(axis, Pass(100) + Latched(60.13) + Pass(-100) + Latched(60.21));
            Add(axis, "t.FallingEdge := TRUE;" + Pass(100) + Latched(60.21) + Pass(-100) + Latched(60.13));
            Add(axis, Window(60.17, 70) + Pass(100) + "AssertTrue(p.Busy);" + Move(-100) + Latched(60.21));
            Add(axis, Pass(10) + "stop.Execute := TRUE; WaitUntil(stop.Done AND p.CommandAborted, T#10ms);"
                + Pass(90) + Latched(60.13));
        }

        Add("Xinje", "t.Probe := 2;" + Pass(100) + Latched(60.13));
        Add("Table", "t.Probe := 2;" + Window(95, 5) + Move(50) + Pass(200) + Latched(2.5));
        Add("Table", "t.Probe := 2;" + Window(5, 95) + Pass(250) + "AssertTrue(p.Busy);");
        Add("Leadshine", Pass(10) + "PullCable('a'); WaitUntil(p.Error, T#1s); AssertEqual(p.ErrorID, 16#E202);");
        Add("Holly", Refused("E600"));
        Add("Leadshine", "t.Probe := 2;" + Refused("E601"));
        Add("Homer", Refused("E602"));
        Add("Leadshine", Window(5, 1) + Refused("E603"));

        var result = TaktProcess.Run("test", _scratch.Path);

        Assert.True(result.Output.Contains($"{_tests} passed", StringComparison.Ordinal), result.ToString());
    }

    [Fact]
    public void Check_names_the_model_that_has_no_probe()
    {
        _scratch.Write("main.st", """
            PROGRAM Main VAR p : MC_TouchProbe; t : MC_TRIGGER_REF; END_VAR
            p(Axis := holly, TriggerInput := t);
            p(Axis := Umot, TriggerInput := t);
            END_PROGRAM
            FUNCTION_BLOCK Other VAR_IN_OUT Holly : AXIS_REF; END_VAR VAR p : MC_TouchProbe; t : MC_TRIGGER_REF; END_VAR
            p(Axis := Holly, TriggerInput := t);
            END_FUNCTION_BLOCK
            """);

        var report = TaktProcess.Run("check", _scratch.Path).ToString();

        Assert.Contains("(2,1): error TK0080", report);
        Assert.Contains("hollysys-se-808x has no touch probe", report);
        Assert.Equal(2, report.Split("error TK").Length);
    }

    public void Dispose() => _scratch.Dispose();

    private static string Move(int distance) => FormattableString.Invariant(
        $"m.Execute := FALSE; WaitScans(2); m.Distance := {distance}; m.Execute := TRUE; WaitUntil(m.Done, T#2s);\n");

    private static string Pass(int distance) => "p.Execute := FALSE; WaitScans(2); p.Execute := TRUE;" + Move(distance);

    private static string Window(double first, double last) =>
        FormattableString.Invariant($"p.WindowOnly := TRUE; p.FirstPosition := {first}; p.LastPosition := {last};\n");

    private static string Latched(double place) =>
        FormattableString.Invariant($"AssertTrue(p.Done); AssertNear(p.RecordedPosition, {place}, 0.005);\n");

    private static string Refused(string code) =>
        $"p.Execute := TRUE; WaitUntil(p.Error, T#10ms); AssertEqual(p.ErrorID, 16#{code});";

    private void Add(string axis, string body) => _scratch.Write($"test{++_tests}.st", $$"""
        {attribute 'test'} PROGRAM {{axis}}{{_tests}}
        VAR
          power : MC_Power; m : MC_MoveRelative; p : MC_TouchProbe; stop : MC_AbortTrigger;
          t : MC_TRIGGER_REF; axis : REFERENCE TO AXIS_REF;
        END_VAR
        WaitUntil(power.Status, T#2s);
        {{body}}
        ACTION EachScan
          axis REF= {{axis}};
          power(Axis := axis, Enable := TRUE);
          m(Axis := axis, Velocity := 400);
          p(Axis := axis, TriggerInput := t);
          stop(Axis := axis, TriggerInput := t);
        END_ACTION
        END_PROGRAM
        """);
}
