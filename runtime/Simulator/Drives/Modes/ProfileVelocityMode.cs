using Takt.Simulator.Coe;
using Takt.Simulator.Devices;

namespace Takt.Simulator.Drives.Modes;

/// <summary>PV: the motor ramps to 60FF as soon as the drive is enabled.</summary>
internal sealed class ProfileVelocityMode(Drive drive) : ProfileMode(drive, 3)
{
    private readonly Entry _target = drive.Objects[Standard.TargetVelocity];
    private double _wanted;

    /// <summary>Bits 10 and 12 as CiA 402 has them.</summary>
    public int StandardBits => (Math.Abs(Drive.Motor.Velocity - _wanted) < 1e-3 ? Status.TargetReached : 0)
        | (IsAtRest ? Status.ZeroSpeed : 0);

    public override void Run(in DeviceCycle cycle)
    {
        if (Drive.IsHalted)
        {
            _wanted = 0;
            Brake(Drive.HaltDeceleration, cycle.Seconds);
            return;
        }

        var isStarted = !Drive.Family.PvNeedsStartBit || (Drive.Controlword & Control.Start) != 0;
        _wanted = isStarted ? Math.Clamp(_target.Value * Drive.VelocityUnit, -Drive.TopSpeed, Drive.TopSpeed) : 0;
        Move(PresentRamps.Next(Drive.Motor.Velocity, _wanted, cycle.Seconds) * cycle.Seconds, cycle.Seconds);
    }

    public override void Stop() => (_wanted, IsAtLimit) = (0, false);
}
