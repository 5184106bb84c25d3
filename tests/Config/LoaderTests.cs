using Takt.Diagnostics;
using static Takt.Config.Tests.Sample;

namespace Takt.Config.Tests;

public class LoaderTests
{
    internal const string Everything = """
        version: 1
        cycle: 2ms
        programs: [Main, Panel]
        watchdog: 50ms             # longest scan
        encoding: gbk
        libraries: [../common]
        ethercat:
          interface: eth1
          lost_frames: 5
          devices:
            - name: x_drive
              model: leadshine-dm3c-ec882ac
              alias: 7
              steps_per_rev: 10000
              current: 2.5A
              sdo: {"0x2003:00": 40}
        axes:
          X:
            drive: X_Drive
            unit: mm
            travel_per_rev: 10
            invert: true
            mode: profile
            limits: {min: -100, max: 300, velocity: 200, acceleration: 2000, jerk: 1e5, following_error: 2}
            homing: {method: 19, fast: 20, slow: 2, acceleration: 200, timeout: 1m30s, required: true, offset: -5}
          Table: {virtual: true, unit: deg, modulo: 360}
        io:
          StartButton: x_drive.di5
        simulation:
          axes:
            x: {start: 10, home_switch: [50, 60], negative_limit: -80, positive_limit: 400, probe_mark: [122, 120]}
          devices:
            x_drive: {factory: true}
          events:
            - {at: 3s, device: x_drive, clear: overvoltage}
            - {at: 2s, device: x_drive, fault: overvoltage}
            - {at: 4s, device: x_drive, link: down}
            - {at: 4s, device: x_drive, link: up}
            - {at: 4.5s, device: x_drive, power: cycle}
            - {at: 5s, device: x_drive, input: di5, value: false}
            - {at: 6s, device: x_drive, stall: true}

        """;

    [Fact]
    public void Every_key_reaches_the_model()
    {
        Assert.Empty(Check(Everything));
        var config = Load(Everything);

        Assert.Equal((2, 50), (config.Cycle.TotalMilliseconds, config.Watchdog.TotalMilliseconds));
        Assert.Equal(["Main", "Panel"], config.Programs.Select(program => program.Span.Text));
        Assert.Equal(("gbk", "../common"), (config.Encoding!.Text, config.Libraries[0].Text));
        Assert.Equal(("eth1", 5), (config.EtherCat.Interface, config.EtherCat.LostFrames));
        var device = Assert.Single(config.EtherCat.Devices);
        Assert.Equal((7, 10000, 2500), ((int)device.Alias!, device.StepsPerRev, (int)device.CurrentMilliamps!));
        var x = config.Axes[0];
        Assert.Equal(("x_drive", 1000, true, AxisMode.Profile), (x.Drive, x.StepsPerUnit, x.Invert, x.Mode));
        Assert.Equal(new LimitsConfig(200, 2000) { Min = -100, Max = 300, Jerk = 1e5, FollowingError = 2 }, x.Limits);
        Assert.Equal(
            new HomingConfig(19, HomingBy.Drive, 20, 2, 200)
            {
                Timeout = TimeSpan.FromSeconds(90),
                Required = true,
                Offset = -5,
            },
            x.Homing);
        Assert.Equal((true, 360), (config.Axes[1].IsVirtual, config.Axes[1].Modulo));
        Assert.Equal(("StartButton", "DI5", 21),
            (config.Io[0].Span.Text, config.Io[0].Channel.Name, config.Io[0].Channel.Bit));
    }

    [Fact]
    public void The_simulation_uses_declared_names_and_orders_its_events()
    {
        var simulation = Load(Everything).Simulation;

        Assert.Equal("X", Assert.Single(simulation.Axes.Keys));
        Assert.Equal(
            new SimulatedAxisConfig
            {
                Start = 10,
                HomeSwitch = (50, 60),
                NegativeLimit = -80,
                PositiveLimit = 400,
                ProbeMark = (120, 122),
            },
            simulation.Axes["X"]);
        Assert.True(simulation.Devices["x_drive"].Factory);
        Assert.Equal(
            ["2 Fault overvoltage True", "3 Clear overvoltage True", "4 LinkDown  True", "4 LinkUp  True",
                "4.5 PowerCycle  True", "5 Input DI5 False", "6 Stall  True"],
            simulation.Events.Select(each => $"{each.At.TotalSeconds} {each.Kind} {each.Name} {each.Value}"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("# nothing yet\n")]
    [InlineData("---\nversion: 1\naxes:\nio:\nethercat:\n  devices:\n---\n")]
    public void An_empty_file_has_the_defaults(string yaml)
    {
        var config = Load(yaml);

        Assert.Equal((ProjectConfig.Default.Cycle, null, 0), (config.Cycle, config.CycleSpan, config.Axes.Count));
    }

    [Theory]
    [InlineData("500us", 500)]
    [InlineData("500\u00B5s", 500)]
    [InlineData("500 \u03BCs", 500)]
    [InlineData("0.5ms", 500)]
    [InlineData("1\u00A0ms", 1000)]
    [InlineData("T#1s500MS", 1_500_000)]
    [InlineData("'250_000ns'", 250)]
    public void Times_are_read_as_typed(string text, double microseconds) =>
        Assert.Equal(microseconds, Load($"cycle: {text}").Cycle.TotalMicroseconds);

    [Theory]
    [InlineData("2.3A")]
    [InlineData("2300mA")]
    [InlineData("2.3 a")]
    public void Currents_are_read_as_typed(string text) =>
        Assert.Equal(2300, Device(Machine(Xinje, $"current: {text}")).CurrentMilliamps);

    [Fact]
    public void A_file_saved_on_Windows_reads_like_a_clean_one()
    {
        var config = Load("\uFEFF" + Everything.ReplaceLineEndings("\r\n").Replace("  X:", "\u00A0\u00A0X:\t# 轴 🙂"));

        Assert.Equal(Load(Everything).Axes[0].Limits, config.Axes[0].Limits);
        Assert.Equal(("Table", 26, 3),
            (config.Axes[1].Span.Text, config.Axes[1].Span.Line, config.Axes[1].Span.Column));
    }

    [Fact]
    public void Axes_share_values_through_aliases_and_merge_keys()
    {
        var axes = Load("""
            axes:
              A: &first {virtual: true, unit: mm, limits: &gentle {velocity: 5, acceleration: 6}}
              B: {<<: *first, unit: deg}
              C: {virtual: true, limits: *gentle}
            """).Axes;

        Assert.Equal([("mm", 5), ("deg", 5), ("rev", 5)], axes.Select(axis => (axis.Unit, axis.Limits.Velocity)));
    }

    [Fact]
    public void One_run_reports_every_mistake_in_order_and_still_gives_the_axes()
    {
        var yaml = Everything.Replace("2ms", "1.1ms").Replace("2.5A", "25A").Replace("travel_per_rev", "travel_per_rv")
            .Replace("x_drive.di5", "y_drive.di5").Replace("link: up", "link: upp");
        DiagnosticBag diagnostics = [];

        Assert.Null(ConfigLoader.Load(new SourceText("takt.yaml", yaml), diagnostics, out var outline));

        Assert.Equal([2, 15, 21, 28, 38], diagnostics.Select(diagnostic => diagnostic.Span.Line));
        Assert.Equal(["X", "Table"], outline!.Axes.Select(axis => axis.Name));
    }

    [Theory]
    [InlineData(Leadshine, 24, HomingBy.Drive)]
    [InlineData(HollySys, 22, HomingBy.Drive)]
    [InlineData(HollySys, 24, HomingBy.Controller)]
    [InlineData(HollySys, 37, HomingBy.Controller)]
    public void The_controller_homes_where_the_drive_cannot(string model, int method, HomingBy by)
    {
        var config = Load(Machine(model, axis: $"{Limits}, homing: {{method: {method}}}"));

        Assert.Equal(new HomingConfig(method, by, 20, 2, 2000), config.Axes[0].Homing);
        Assert.Equal(by == HomingBy.Drive, config.EtherCat.Devices[0].Startup.Any(write => write.Id.Index == 0x6098));
    }
}
