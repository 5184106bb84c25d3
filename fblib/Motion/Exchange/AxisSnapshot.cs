using Takt.Blocks.Drives;

namespace Takt.Blocks.Motion;

/// <summary>An axis at the end of a bus cycle. It is written for each axis in each cycle, so it stays small.</summary>
internal struct AxisSnapshot
{
    public double ActualPosition;
    public double ActualVelocity;
    public double ActualTorque;
    public double SetPosition;
    public double SetVelocity;
    public double SetAcceleration;

    /// <summary>The set position, with a rotary axis's turns.</summary>
    public double UnwrappedPosition;
    public double PositionShift;
    public AxisParameters Parameters;
    public ManualSnapshot Manual;
    public AxisError Error;
    public ushort Statusword;
    public ushort Controlword;
    public AxisState State;
    public bool Homed;
    public bool IsOnline;
    public bool IsPowered;

    /// <summary>The error keeps the drive switched off until it is reset.</summary>
    public bool IsPowerBlocked;

    /// <summary>In the axis's direction.</summary>
    public DriveSwitches Switches;
}
