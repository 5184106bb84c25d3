using Takt.Simulator.Coe;

namespace Takt.Simulator.Drives.Modes;

/// <summary>What PP and PV share: the ramps of 6083 and 6084, halt, and stopping at a limit.</summary>
internal abstract class ProfileMode(Drive drive, int number) : OperationMode(number)
{
    private readonly Entry _acceleration = drive.Objects[Standard.ProfileAcceleration];
    private readonly Entry _deceleration = drive.Objects[Standard.ProfileDeceleration];

    /// <summary>A halt or a limit keeps the motor from what it was told.</summary>
    public bool IsHeldBack => Drive.IsHalted || IsAtLimit;

    protected Drive Drive { get; } = drive;

    protected bool IsAtLimit { get; set; }

    protected bool IsAtRest => Drive.Motor.Velocity == 0;

    protected Ramps PresentRamps => new(_acceleration.Value, _deceleration.Value);

    /// <summary>A limit stops the motor dead.</summary>
    protected void Move(double steps, double seconds)
    {
        if (steps == 0 || Drive.MayMove(steps))
        {
            IsAtLimit &= steps == 0;
            Drive.Motor.Step(steps, seconds);
        }
        else
        {
            IsAtLimit = true;
            Drive.Motor.Hold();
        }
    }

    protected void Brake(double deceleration, double seconds) =>
        Move(new Ramps(0, deceleration).Next(Drive.Motor.Velocity, 0, seconds) * seconds, seconds);
}

/// <summary>In steps/s². With no acceleration the motor never starts; with no deceleration it stops at once.</summary>
internal readonly record struct Ramps(double Acceleration, double Deceleration)
{
    /// <summary>The velocity a cycle later. A motor that turns round rests for one cycle.</summary>
    public double Next(double velocity, double wanted, double seconds)
    {
        wanted = velocity * wanted < 0 ? 0 : wanted;
        var rate = Math.Abs(wanted) > Math.Abs(velocity) ? Math.Max(0, Acceleration)
            : Deceleration > 0 ? Deceleration
            : double.PositiveInfinity;
        return Math.Clamp(wanted, velocity - (rate * seconds), velocity + (rate * seconds));
    }
}
