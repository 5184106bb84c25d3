using Takt.Simulator;

namespace Takt.Engine.Tests;

/// <summary>One powered axis X on a simulated drive, with limit switches at -20 and 30 and home from 5 to 10.</summary>
internal sealed class SwitchRig(string model, double start) : IDisposable
{
    private Rig? _rig;

    public CarriageDescription Carriage { get; set; } = new()
    {
        TravelPerRev = 10,
        Start = start,
        HomeSwitch = new(5, 10),
        NegativeLimit = -20,
        PositiveLimit = 30,
    };

    public string Homing { get; init; } = "method: 24, by: controller";

    public string DeviceKeys { get; init; } = "";

    public MachineEvent[] Events { get; init; } = [];

    /// <summary>Where the carriage really is.</summary>
    public double Position { get; private set; }

    public string Log => _rig!.Log;

    public string this[string name] => _rig![$"Main.{name}"];

    /// <summary>Runs until the body sets `over`.</summary>
    public SwitchRig Run(string body)
    {
        _rig = new($"""
            PROGRAM Main
            VAR
              power : MC_Power; home : MC_Home; move, back : MC_MoveRelative; reset : MC_Reset; stop : MC_Stop;
              enable : BOOL := TRUE; over : BOOL; scans : DINT; held : LREAL;
            END_VAR
              scans := scans + 1;
              power(Axis := X, Enable := enable);
              {body}
            END_PROGRAM
            """, $$"""
            version: 1
            ethercat:
              devices:
                - {name: drive, model: {{model}}, steps_per_rev: 10000{{DeviceKeys}}}
            axes:
              X:
                drive: drive
                travel_per_rev: 10
                invert: {{(Carriage.Invert ? "true" : "false")}}
                {{(Carriage.Modulo is { } modulo ? $"modulo: {modulo}" : "")}}
                limits: {velocity: 200, acceleration: 2000}
                homing: {fast: 50, slow: 5, acceleration: 1000, {{Homing}}}
            """);
        var drive = new DeviceDescription("drive", model) { StepsPerRev = 10_000, Carriage = Carriage };
        var machine = new SimulatedMachine(new(TimeSpan.FromMilliseconds(1), [drive]) { Events = Events });
        machine.StartEvents();
        var over = _rig.Controller.Variables.Find("Main.over");
        var plan = new RunPlan(Pace.Virtual) { MostScans = 30_000, Until = over };
        Assert.True(_rig.Run(plan, machine.Port).End == RunEnd.Condition, Log);
        Position = machine.Carriage("drive").Position;
        return this;
    }

    public SwitchRig Home(string more = "") => Run($"""
        home(Axis := X, Execute := power.Status OR home.Execute);
        over := home.Done OR home.Error OR home.CommandAborted;
        {more}
        """);

    public void Dispose() => _rig?.Dispose();
}
