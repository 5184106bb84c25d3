using Takt.Blocks.Drives;
using Takt.Blocks.Logging;

namespace Takt.Blocks.Motion;

/// <summary>An axis as monitors show it. It holds no references, so it can lie in shared memory.</summary>
public struct AxisView
{
    public double Position;
    public double SetPosition;
    public double Velocity;
    public AxisState State;
    public ushort Statusword;
    public ushort ErrorCode;
    public DriveSwitches Switches;
    public PowerState Power;
    public bool IsHomed;
    public bool IsPowered;
    public bool IsManual;
    public ushort ErrorLength;
    public EventText Error;

    internal void Fill(AxisBinding binding, in AxisSnapshot axis)
    {
        (Position, SetPosition, Velocity) = (axis.ActualPosition, axis.SetPosition, axis.ActualVelocity);
        (State, Statusword, ErrorCode, Switches) = (axis.State, axis.Statusword, axis.Error.Id, axis.Switches);
        (IsHomed, IsPowered) = (axis.Homed, axis.IsPowered);
        var text = new TextBuffer(Error);
        if (axis.Error.Code != MotionError.None)
        {
            axis.Error.Describe(binding, ref text);
        }

        ErrorLength = (ushort)text.Length;
    }
}
