using System.Runtime.CompilerServices;
using Takt.Blocks.Library;

namespace Takt.Blocks.Motion;

[NativeType("MC_START_MODE", "MC_StartMode")]
public enum StartMode : short
{
    [NativeMember("mcAbsolute", "MC_STARTMODE_ABSOLUTE")] Absolute,
    [NativeMember("mcRelative", "MC_STARTMODE_RELATIVE")] Relative,
    [NativeMember("mcRampIn")] RampIn,
}

[NativeType("MC_CAM_ID")]
public struct CamId
{
    [Field("Given by MC_CamTableSelect; 0 names no table")] public int Number;
}

[NativeType("MC_CAM_POINT")]
public struct CamPoint
{
    [Field("The master's position; it rises from point to point")] public double Master;
    [Field("The slave's position there")] public double Slave;
}

[NativeType("MC_CAM_REF")]
public struct CamRef
{
    public const int MostPoints = 1024;

    [Field("How many of the points count; at least 2")] public ushort NumberOfPoints;
    [Field("The table", Type = "ARRAY[1..1024] OF MC_CAM_POINT")] public CamPoints Points;
}

[InlineArray(CamRef.MostPoints)]
public struct CamPoints
{
    private CamPoint _first;
}

[NativeType("MC_TP")]
public struct TimePosition
{
    [Field("The time since the pair before", Type = "TIME")] public uint DeltaTime;
    [Field("Where the axis is at the end of that time")] public double Position;
}

[NativeType("MC_TV")]
public struct TimeVelocity
{
    [Field("The time since the pair before", Type = "TIME")] public uint DeltaTime;
    [Field("The signed velocity at the end of that time")] public double Velocity;
}

[NativeType("MC_TA")]
public struct TimeAcceleration
{
    [Field("How long the acceleration lasts", Type = "TIME")] public uint DeltaTime;
    [Field("Signed")] public double Acceleration;
}

/// <summary>The pairs of any of the three time tables, which are laid out alike.</summary>
[InlineArray(Most)]
public struct TimePairs
{
    public const int Most = 256;

    private TimePosition _first;
}

[NativeType("MC_TP_REF")]
public struct PositionTable
{
    [Field("How many of the pairs count")] public ushort NumberOfPairs;
    [Field("FALSE counts the positions from where the profile starts")] public bool IsAbsolute;
    [Field("The table", Name = "MC_TP_Array", Type = "ARRAY[1..256] OF MC_TP")] public TimePairs Pairs;
}

[NativeType("MC_TV_REF")]
public struct VelocityTable
{
    [Field("How many of the pairs count")] public ushort NumberOfPairs;
    [Field("The table", Name = "MC_TV_Array", Type = "ARRAY[1..256] OF MC_TV")] public TimePairs Pairs;
}

[NativeType("MC_TA_REF")]
public struct AccelerationTable
{
    [Field("How many of the pairs count")] public ushort NumberOfPairs;
    [Field("The table", Name = "MC_TA_Array", Type = "ARRAY[1..256] OF MC_TA")] public TimePairs Pairs;
}
