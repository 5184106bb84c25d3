using Spectre.Console;
using Spectre.Console.Rendering;
using Takt.Compiler.Layout;
using Takt.Diagnostics;
using Takt.Monitoring;

namespace Takt.Cli.Monitoring;

/// <summary>Lays a snapshot out for the terminal. Every cell is plain text, so users' text is never markup.</summary>
internal sealed class StatusView(ControllerInfo info, Snapshot snapshot)
{
    public static IAnsiConsole Screen()
    {
        const int Unwrapped = 400;
        var screen = AnsiConsole.Console;
        screen.Profile.Width = Console.IsOutputRedirected ? Unwrapped : screen.Profile.Width;
        return screen;
    }

    public IRenderable Whole() => new Rows([Heading(), Cycle(), .. Axes(), .. Devices(), .. Cables(), .. Forces()]);

    /// <param name="doubt">Why the values are not current, if they are not. It takes the heading's place.</param>
    public IRenderable Watched(IReadOnlyList<VariableLayout> variables, string? doubt) => new Rows(
    [
        doubt is null ? Heading() : Line($"{info.Name}: {doubt}", Color.Red),
        .. variables.Count == 0 ? Axes() : Values("Variable", variables),
        .. Forces(),
    ]);

    /// <summary>The PLC time and the values, between tabs.</summary>
    public string WatchedLine(IReadOnlyList<VariableLayout> variables, string? doubt)
    {
        var values = variables.Count > 0
            ? variables.Select(variable => $"{variable.Name} = {ValueText.Format(variable, snapshot.Memory)}"
                + (snapshot.IsForced(variable) ? " (forced)" : ""))
            : info.Axes.Zip(snapshot.Axes, (about, axis) =>
                $"{about.Name} = {axis.Position:0.000} {about.Unit} ({axis.State})");
        doubt ??= snapshot.State == RunState.Running ? null : $"{snapshot.State}";
        string?[] fields = [$"{snapshot.Nanoseconds / 1e9:0.000} s", .. values, doubt];
        return string.Join('\t', fields.OfType<string>().Select(field => TerminalText.Neutralize(field)));
    }

    private static Text Line(string text, Color? color = null) => new(TerminalText.Neutralize(text), new Style(color));

    private static IRenderable[] TableOf(string[] headings, IEnumerable<string[]> rows)
    {
        var table = new Table().Border(TableBorder.None).AddColumns(headings);
        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => Line(cell)));
        }

        return table.Rows.Count == 0 ? [] : [new Text(" "), table];
    }

    private static string Flags(AxisStatus axis) => string.Join(", ", ((string?[])
    [
        axis.IsHomed ? "homed" : null, axis.NegativeLimit ? "negative limit" : null,
        axis.PositiveLimit ? "positive limit" : null, axis.HomeSwitch ? "home switch" : null,
        axis.EmergencyStop ? "emergency stop" : null, axis.IsManual ? "steered by hand" : null,
    ]).OfType<string>());

    private static string[] CableRow(CableState cable)
    {
        static string Count(long now, long earlier) => earlier == 0 ? $"{now}" : $"{now} ({earlier} earlier)";

        return
        [
            cable.Name,
            cable.HasLink switch { true => "up", false => "DOWN", null => "unknown" },
            Count(cable.Errors.DamagedFrames, cable.EarlierErrors.DamagedFrames),
            Count(cable.Errors.SignalErrors, cable.EarlierErrors.SignalErrors),
            Count(cable.Errors.LostLinks, cable.EarlierErrors.LostLinks),
        ];
    }

    private Text Heading() => Line(
        $"{info.Name}: {snapshot.State}{(info.IsSimulated ? " on simulated drives" : "")}, process {info.ProcessId}, "
        + $"scan {snapshot.Scan}, {snapshot.Nanoseconds / 1e9:0.0} s",
        snapshot.State == RunState.Running ? Color.Green : Color.Yellow);

    private Text Cycle()
    {
        var (latency, scan) = (snapshot.Cycle.Latency, snapshot.Cycle.ScanTime);
        return Line($"Cycle {info.CycleNanoseconds / 1e6} ms; latency p99 {latency.P99 / 1e3:0} µs, worst "
            + $"{latency.Max / 1e3:0} µs; scan p99 {scan.P99 / 1e3:0.#} µs, worst {scan.Max / 1e3:0} µs; "
            + $"{snapshot.Cycle.Overruns} overruns; {snapshot.Cycle.LostFrames} lost frames, "
            + $"{snapshot.Cycle.IncompleteFrames} incomplete, {snapshot.Cycle.SlowFrames} slow");
    }

    private IRenderable[] Axes() =>
    [
        .. TableOf(["Axis", "State", "Position", "Velocity", "Drive", ""], info.Axes.Zip(snapshot.Axes, (about, axis) =>
            (string[])[
                about.Name, axis.State, $"{axis.Position:0.000} {about.Unit}", $"{axis.Velocity:0.0}", axis.DriveState,
                Flags(axis)])),
        .. snapshot.Axes.Where(axis => axis.Error != "").Select(axis => Line(axis.Error, Color.Red)),
    ];

    private IRenderable[] Devices() => TableOf(
        ["Device", "Model", "State", "Lost frames", "Sync", "Clock", ""],
        info.Devices.Zip(snapshot.Devices, (about, device) => (string[])
        [
            about.Name, about.Model, device.State, $"{device.LostFrames}", device.SyncMode ?? "-",
            device.ClockDeviation is { } nanoseconds ? $"{nanoseconds} ns" : "-", device.Problem,
        ]));

    private IRenderable[] Cables()
    {
        List<CableState> cables =
            [.. snapshot.Devices.OrderBy(device => device.Number).Select(device => device.Cable).OfType<CableState>()];
        return
        [
            .. TableOf(["Cable", "Link", "Damaged", "Signal errors", "Lost links"], cables.Select(CableRow)),
            .. from cable in cables
               where cable.Problem != ""
               select Line(cable.Problem, cable.Errors == default ? Color.Yellow : Color.Red),
        ];
    }

    private IRenderable[] Forces() => Values("Forced variable", snapshot.Forces);

    private IRenderable[] Values(string heading, IEnumerable<VariableLayout> variables) =>
        TableOf([heading, "Value", ""], variables.Select(variable => (string[])
            [variable.Name, ValueText.Format(variable, snapshot.Memory), snapshot.IsForced(variable) ? "FORCED" : ""]));
}
