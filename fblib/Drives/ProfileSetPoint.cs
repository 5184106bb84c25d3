namespace Takt.Blocks.Drives;

/// <summary>A move for the drive to plan, in steps and seconds, whatever units its objects have.</summary>
public struct ProfileSetPoint
{
    /// <summary>A new number makes this a new set-point, which replaces the last at once.</summary>
    public uint Number;

    /// <summary>False halts the drive on <see cref="Deceleration"/>.</summary>
    public bool Run;

    /// <summary>The target in profile position mode.</summary>
    public long Position;

    /// <summary>Its sign counts in profile velocity mode alone.</summary>
    public double Velocity;
    public double Acceleration;
    public double Deceleration;
}

/// <summary>What became of a <see cref="ProfileSetPoint"/>.</summary>
/// <param name="Number">The last set-point that was handed over or refused.</param>
public readonly record struct SetPointAnswer(uint Number, bool IsRefused);
