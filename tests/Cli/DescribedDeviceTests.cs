using Takt.Tests;

namespace Takt.Cli.Tests;

/// <summary>Devices that the simulator knows only from a description.</summary>
public sealed class DescribedDeviceTests : IDisposable
{
    private const string Terminal = """
        version: 1
        vendor: 2
        product: 2
        objects: {"0x6020:01": {name: level, type: i16, access: ro, pdo: true}}
        rx:
          fixed: [{index: 0x1600, sync_manager: 0, entries: [{bits: 3}, {object: "0x7000:01", bits: 1}]}]
        tx:
          fixed:
            - {index: 0x1A00, sync_manager: 1, entries: [{bits: 5}, {object: "0x6000:01", bits: 1}]}
            - {index: 0x1A01, sync_manager: 1, entries: [{object: "0x6020:01", bits: 16}]}
        inputs: {In1: {object: "0x6000:01"}, Level: {object: "0x6020:01", bits: 16}}
        outputs: {Out1: {object: "0x7000:01"}}
        """;

    private const string Machine = """
        version: 1
        cycle: 1ms
        ethercat:
          devices:
            - {name: coupler, profile: coupler.yaml}
            - {name: box, profile: terminal.yaml}
            - {name: servo, profile: servo.yaml, steps_per_rev: 131072}
        axes:
          X:
            drive: servo
            travel_per_rev: 10
            limits: {min: -100, max: 300, velocity: 200, acceleration: 2000}
            homing: {method: 19, fast: 20, slow: 2, acceleration: 200}
        simulation:
          axes:
            X: {start: 10, home_switch: [50, 60]}
          events:

        """;

    private const string Program = """
        PROGRAM Main
        VAR power : MC_Power; home : MC_Home; move : MC_MoveAbsolute; homed : BOOL; END_VAR
          power(Axis := X, Enable := TRUE);
          home(Axis := X, Execute := power.Status AND NOT homed, Position := 0.0);
          homed := homed OR home.Done;
          move(Axis := X, Execute := homed, Position := 25.0, Velocity := 100.0, Acceleration := 500.0,
               Deceleration := 500.0);
        END_PROGRAM
        """;

    private readonly ScratchFolder _scratch = new();

    [Fact]
    public void A_standard_drive_behind_terminals_homes_and_moves()
    {
        var result = Run("box, input: level, value: -1234", "--until Main.move.Done --for 60s --stats "
            + "--print sim.X.position --print sim.box.Level --print sim.box.In1");

        Assert.True(result.ExitCode == 0, result.ToString());
        Assert.Equal(75, result.Number("sim.X.position"), 0.05);
        Assert.Equal(("-1234", "FALSE"), (result["sim.box.Level"], result["sim.box.In1"]));
        Assert.Equal("0", result["allocated_bytes"]);
    }

    [Theory]
    [InlineData("box, input: In1", "sim.box.In1")]
    [InlineData("servo, input: home_switch", "sim.servo.home_switch")]
    public void An_event_closes_an_input(string happening, string path) =>
        Assert.Equal("TRUE", Run(happening, $"--for 20ms --print {path}")[path]);

    [Theory]
    [InlineData("box, input: Level, value: 32768", "from -32768 to 32767")]
    [InlineData("box, input: In1, value: 2", "true or false")]
    [InlineData("box, stall: true", "cannot stall")]
    [InlineData("box, fault: overvoltage", "It has none")]
    public void An_event_that_cannot_happen_is_refused(string happening, string message) =>
        Assert.Contains(message, Run(happening, "--for 20ms").Errors);

    public void Dispose() => _scratch.Dispose();

    private TaktResult Run(string happening, string options)
    {
        _scratch.Write("coupler.yaml", "{version: 1, vendor: 2, product: 1, tx: {fixed: []}}");
        _scratch.Write("terminal.yaml", Terminal);
        _scratch.Write("servo.yaml", "{version: 1, extends: cia402, vendor: 2, product: 3, homing: {methods: [19]}}");
        _scratch.Write("takt.yaml", $"{Machine}    - {{at: 5ms, device: {happening}}}");
        _scratch.Write("main.st", Program);
        return TaktProcess.Run(["run", _scratch.Path, "--sim", "--fast", .. options.Split(' ')]);
    }
}
