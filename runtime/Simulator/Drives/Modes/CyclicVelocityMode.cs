using Takt.Simulator.Coe;
using Takt.Simulator.Devices;

namespace Takt.Simulator.Drives.Modes;

/// <summary>CSV: the motor runs at 60FF, with no ramp.</summary>
internal sealed class CyclicVelocityMode(Drive drive) : OperationMode(9)
{
    private readonly Entry _target = drive.Objects[Standard.TargetVelocity];

    public override void Run(in DeviceCycle cycle)
    {
        if (drive.IsHalted)
        {
            drive.Motor.Ramp(0, drive.HaltDeceleration, cycle.Seconds);
        }
        else
        {
            var velocity = Math.Clamp(_target.Value * drive.VelocityUnit, -drive.TopSpeed, drive.TopSpeed);
            drive.Motor.Ramp(velocity, 0, cycle.Seconds);
        }
    }

    public override void Stop()
    {
    }
}
