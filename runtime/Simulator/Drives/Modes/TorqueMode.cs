using Takt.Simulator.Coe;
using Takt.Simulator.Devices;
using Takt.Simulator.Mechanics;

namespace Takt.Simulator.Drives.Modes;

/// <summary>TQ and CST: the torque goes to 6071 at the slope of 6087, and the load sets the speed.</summary>
internal sealed class TorqueMode(Drive drive, int number) : OperationMode(number)
{
    public const int Profile = 4, Cyclic = 10;

    private readonly Entry _target = drive.Objects[Standard.TargetTorque];
    private readonly Entry? _slope = drive.Objects.Find(Standard.TorqueSlope);

    /// <summary>In thousandths of the rated torque.</summary>
    public double Torque { get; private set; }

    public bool IsTargetReached => drive.IsHalted ? drive.Motor.Velocity == 0 : Torque == Wanted;

    private double Wanted => Math.Clamp(_target.Value, -Load.RatedTorque, Load.RatedTorque);

    public override void Run(in DeviceCycle cycle)
    {
        var motor = drive.Motor;
        if (drive.IsHalted)
        {
            Torque = 0;
            motor.Ramp(0, drive.HaltDeceleration, cycle.Seconds);
            return;
        }

        var change = _slope is { Value: > 0 } ? _slope.Value * cycle.Seconds : double.PositiveInfinity;
        Torque = Math.Clamp(Wanted, Torque - change, Torque + change);
        if (motor.Carriage.IsStalled)
        {
            motor.Release();
            return;
        }

        var speed = Load.SpeedAfter(motor.Velocity / motor.StepsPerRev, Torque, cycle.Seconds) * motor.StepsPerRev;
        motor.Ramp(Math.Clamp(speed, -drive.TopSpeed, drive.TopSpeed), 0, cycle.Seconds);
    }

    public override void Stop() => Torque = 0;
}
