using Takt.Blocks.Library;

namespace Takt.Blocks.Motion;

/// <summary>An axis as a program sees it. Blocks take only its identity from here, never its values.</summary>
[NativeType("AXIS_REF", "MC_INPUT_REF", "MC_OUTPUT_REF")]
public struct AxisRef
{
    [ReadOnlyField("Where the drive says that the axis is")] public double ActualPosition;
    [ReadOnlyField("From the actual positions of the last 8 cycles")] public double ActualVelocity;
    [ReadOnlyField("The profile's position, before rounding to steps")] public double SetPosition;
    [ReadOnlyField("The profile's velocity")] public double SetVelocity;
    [ReadOnlyField("The profile's acceleration")] public double SetAcceleration;
    [ReadOnlyField("Positions count from the home point, and position limits apply")] public bool Homed;
    [ReadOnlyField("The drive's object 6041")] public ushort Statusword;
    [ReadOnlyField("The drive's object 6040")] public ushort Controlword;
    [ReadOnlyField("The state in PLCopen's diagram")] public AxisState State;

    // The index and its complement, so that neither zeros nor stray bytes name an axis.
    [Hidden(Name = "native_index")] private int _index;
    [Hidden(Name = "native_check")] private int _check;

    /// <summary>Negative where no axis has filled this.</summary>
    internal readonly int AxisIndex => _check == ~_index ? _index : -1;

    internal void Fill(int index, in AxisSnapshot axis)
    {
        (ActualPosition, ActualVelocity) = (axis.ActualPosition, axis.ActualVelocity);
        (SetPosition, SetVelocity, SetAcceleration) = (axis.SetPosition, axis.SetVelocity, axis.SetAcceleration);
        (Homed, Statusword, Controlword, State) = (axis.Homed, axis.Statusword, axis.Controlword, axis.State);
        (_index, _check) = (index, ~index);
    }
}
