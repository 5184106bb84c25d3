using Takt.MasterPort;
using Takt.Simulator;
using Takt.Tests;

namespace Takt.Engine.Tests;

/// <summary>However a run ends, the carriage ramps down, then the drive is disabled, then the bus leaves OP.</summary>
public class ShutdownTests
{
    private const double Speed = 100;
    private const double Deceleration = 1000;
    private const double Cycle = 0.001;

    // The simulated carriage moves in whole steps of 1 µm, so its speed is known to 1 mm/s.
    private const double SpeedResolution = 2;

    private static readonly ObjectAddress Statusword = new(0x6041);

    public static TheoryData<string, Pace, string, RunEnd> Endings =>
    [
        .. from model in Families.Models
           from ending in ((Pace Pace, string Code, RunEnd End)[])
           [
               (Pace.Virtual, "done := TRUE;", RunEnd.Condition),
               (Pace.Virtual, "n := 1 / n;", RunEnd.ProgramFault),
               (Pace.Virtual, "", RunEnd.Requested),
           ]
           select (model, ending.Pace, ending.Code, ending.End),
        (Families.Models[1], Pace.Threaded, "", RunEnd.Requested),
        (Families.Models[1], Pace.Threaded, "WHILE n = 0 DO done := FALSE; END_WHILE", RunEnd.ProgramFault),
    ];

    [Theory]
    [MemberData(nameof(Endings))]
    public void The_machine_stops_in_order(string model, Pace pace, string atSpeed, RunEnd end)
    {
        using var rig = new Rig(Program(atSpeed), Yaml(model));
        var machine = MachineOf(model);
        var (carriage, device) = (machine.Carriage("drive"), machine.Devices[0]);
        List<(double Speed, bool IsEnabled, EtherCatState State)> frames = [];
        using var port = new ObservedPort(machine.Port, () =>
        {
            frames.Add((carriage.Velocity, (device.Peek(Statusword) & 0x6F) == 0x27, device.State));
            if (end == RunEnd.Requested && carriage.Position > 20)
            {
                rig.Controller.RequestStop();
            }
        });

        var result = rig.Run(new(pace) { Until = rig.Controller.Variables.Find("Main.done") }, port);

        Assert.Equal(end, result.End);
        Assert.Equal(Speed, frames.Max(frame => frame.Speed), SpeedResolution);
        Assert.All(frames.Zip(frames.Skip(1)), pair =>
            Assert.InRange(pair.First.Speed - pair.Second.Speed, -Speed, (Deceleration * Cycle) + SpeedResolution));
        var lastMoving = frames.FindLastIndex(frame => frame.Speed != 0);
        var lastEnabled = frames.FindLastIndex(frame => frame.IsEnabled);
        var lastOperational = frames.FindLastIndex(frame => frame.State == EtherCatState.Operational);
        Assert.True(
            lastMoving < lastEnabled && lastEnabled < lastOperational, $"{lastMoving} {lastEnabled} {lastOperational}");
        Assert.Equal((EtherCatState.Init, 0), (device.State, device.Peek(Statusword) & 0x08));
    }

    [Fact]
    public void A_wrong_device_is_named_and_nothing_runs()
    {
        using var rig = new Rig(Program(""), Yaml(Families.Models[0]));
        var machine = MachineOf(Families.Models[3]);

        var failure = Assert.Throws<BusException>(() => rig.Run(new(Pace.Virtual), machine.Port));

        Assert.Contains(Families.Models[0], failure.Message);
        Assert.Matches("found .*UM243E.*product 0x1010", failure.Message);
        Assert.Equal(EtherCatState.Init, machine.Devices[0].State);
    }

    internal static SimulatedMachine MachineOf(string model) => new(new(TimeSpan.FromSeconds(Cycle),
    [
        new("drive", model)
        {
            StepsPerRev = 10000,
            Carriage = new() { TravelPerRev = 10, Start = 0, NegativeLimit = -1e6, PositiveLimit = 1e6 },
        },
    ]));

    private static string Program(string atSpeed) => $"""
        PROGRAM Main
        VAR power : MC_Power; spin : MC_MoveVelocity; done : BOOL; n : INT; END_VAR
          power(Axis := X, Enable := TRUE);
          spin(Axis := X, Execute := power.Status, Velocity := {Speed});
          IF X.ActualPosition > 20 THEN {atSpeed} END_IF
        END_PROGRAM
        """;

    private static string Yaml(string model) => $$"""
        version: 1
        watchdog: 500ms
        ethercat:
          devices:
            - {name: drive, model: {{model}}, steps_per_rev: 10000}
        axes:
          X: {drive: drive, travel_per_rev: 10, limits: {velocity: 200, acceleration: {{Deceleration}} } }
        """;
}
