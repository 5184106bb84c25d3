using Takt.MasterPort;

namespace Takt.Engine.Tests;

public class IoTests
{
    private const string Model = "leadshine-dm3c-ec882ac";

    [Theory]
    [InlineData(Pace.Virtual, "done := TRUE;", RunEnd.Condition)]
    [InlineData(Pace.Virtual, "n := n / zero;", RunEnd.ProgramFault)]
    [InlineData(Pace.Threaded, "WHILE zero = 0 DO done := FALSE; END_WHILE", RunEnd.ProgramFault)]
    public void An_output_follows_an_input_and_is_off_before_the_bus_leaves_OP(Pace pace, string ending, RunEnd end)
    {
        using var rig = new Rig(
            $"""
            PROGRAM Main
            VAR n, zero : INT; done : BOOL; lamps : ARRAY[1..2] OF BOOL; END_VAR
            lamps[2] := Button;
            IF Button THEN n := n + 1; END_IF
            IF n = 20 THEN {ending} END_IF
            END_PROGRAM
            """,
            Yaml("Main.lamps[2]"));
        var machine = ShutdownTests.MachineOf(Model);
        var device = machine.Devices[0];
        List<bool> lamp = [];
        using var port = new ObservedPort(machine.Port, () =>
        {
            if (device.State == EtherCatState.Operational)
            {
                lamp.Add(device.Peek(new ObjectAddress(0x60FE, 1)) == 1 << 17);
                device.SetInput(4, lamp.Count > 100);
            }
        });

        var until = rig.Controller.Variables.Find("Main.done");
        var result = rig.Run(new(pace) { Until = until, MostScans = 2000 }, port);

        Assert.Equal(end, result.End);
        Assert.InRange(lamp.IndexOf(true), 101, 2000);
        Assert.False(lamp[^1]);
    }

    [Theory]
    [InlineData("Main.lamb", "Did you mean")]
    [InlineData("count", "needs a BOOL")]
    [InlineData("Main.fixed", "constant")]
    public void A_variable_that_does_not_fit_is_refused(string variable, string words)
    {
        const string Source = """
            VAR_GLOBAL count : INT; END_VAR
            PROGRAM Main VAR lamp : BOOL; END_VAR VAR CONSTANT fixed : BOOL := TRUE; END_VAR lamp := fixed; END_PROGRAM
            """;

        var refusal = Assert.ThrowsAny<Exception>(() => new Rig(Source, Yaml(variable)));

        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_safe_value_is_sent_before_the_first_scan_and_after_the_last()
    {
        var yaml = Yaml("Lamp").Replace("drive.DO1", "{channel: drive.DO1, invert: true, safe: true}");
        using var rig = new Rig("PROGRAM Main Lamp := TRUE; END_PROGRAM", yaml);
        var machine = ShutdownTests.MachineOf(Model);
        List<bool> changes = [];
        using var port = new ObservedPort(machine.Port, () =>
        {
            var isOn = machine.Devices[0].Peek(new ObjectAddress(0x60FE, 1)) != 0;
            if (machine.Devices[0].State == EtherCatState.Operational && isOn != changes.LastOrDefault())
            {
                changes.Add(isOn);
            }
        });

        rig.Run(new(Pace.Virtual) { MostScans = 50 }, port);

        Assert.Equal([true, false, true], changes);
    }

    private static string Yaml(string output) => $$"""
        version: 1
        watchdog: 500ms
        ethercat:
          devices:
            - {name: drive, model: {{Model}}}
        io:
          Button: drive.DI5
          "{{output}}": drive.DO1
        """;
}
