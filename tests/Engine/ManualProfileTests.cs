using System.Runtime.InteropServices;
using Takt.Blocks;
using Takt.Blocks.Motion;
using Takt.Engine.Tasks;
using Takt.Simulator;
using Takt.Tests;

namespace Takt.Engine.Tests;

/// <summary>Steering by hand where the drive plans the moves, and so would go on by itself.</summary>
public class ManualProfileTests
{
    public static TheoryData<string> Models => [.. Families.Models];

    [Theory]
    [MemberData(nameof(Models))]
    public void Control_stops_the_program_and_a_jog_ends_by_itself(string model)
    {
        using var rig = new Rig("""
            PROGRAM Main
            VAR power : MC_Power; spin : MC_MoveVelocity; END_VAR
              power(Axis := X, Enable := TRUE);
              spin(Axis := X, Execute := power.Status, Velocity := 50);
            END_PROGRAM
            """, $$"""
            version: 1
            ethercat:
              devices:
                - {name: drive, model: {{model}}, steps_per_rev: 10000}
            axes:
              X: {drive: drive, travel_per_rev: 10, mode: profile, limits: {velocity: 200, acceleration: 2000} }
            """);
        var drive = new DeviceDescription("drive", model)
        {
            StepsPerRev = 10_000,
            Carriage = new() { Start = 0, TravelPerRev = 10 },
        };
        var machine = new SimulatedMachine(new(TimeSpan.FromMilliseconds(1), [drive]));
        List<MotionError> answers = [];
        var jogStart = 0.0;
        rig.Controller.Hooks.Add(new Script(scan =>
        {
            var host = (BlockHost)GCHandle.FromIntPtr(rig.Controller.Variables.Memory.Header.Host).Target!;
            if (scan == 500)
            {
                answers.Add(host.Steer(0, ManualCommand.TakeControl, 0));
            }
            else if (scan == 900)
            {
                jogStart = machine.Carriage("drive").Position;
                answers.Add(host.Steer(0, ManualCommand.Jog, -20));
            }
        }));

        rig.Run(new(Pace.Virtual) { MostScans = 3000 }, machine.Port);

        Assert.Equal([MotionError.None, MotionError.None], answers);
        Assert.Equal(("TRUE", "Standstill"), (rig["Main.spin.CommandAborted"], rig["X.State"]));
        Assert.Equal(-10, machine.Carriage("drive").Position - jogStart, 0.5);
        Assert.Contains("X: manual control has lapsed.", rig.Log);
    }

    private sealed class Script(Action<int> beforeScan) : IScanHook
    {
        private int _scans;

        public void BeforeScan(long nanoseconds) => beforeScan(_scans++);

        public void AfterScan(long nanoseconds, bool isWhole)
        {
        }
    }
}
