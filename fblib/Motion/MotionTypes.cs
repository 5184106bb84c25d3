using Takt.Blocks.Library;

namespace Takt.Blocks.Motion;

/// <summary>The states of PLCopen's diagram.</summary>
[NativeType("MC_AXIS_STATE")]
public enum AxisState : short
{
    Disabled,
    Standstill,
    Homing,
    DiscreteMotion,
    ContinuousMotion,
    SynchronizedMotion,
    Stopping,
    ErrorStop,
}

[NativeType("MC_BUFFER_MODE", "MC_BufferMode")]
public enum BufferMode : short
{
    [NativeMember("mcAborting", "MC_Aborting")] Aborting,
    [NativeMember("mcBuffered", "MC_Buffered")] Buffered,
    [NativeMember("mcBlendingLow", "MC_BlendingLow")] BlendingLow,
    [NativeMember("mcBlendingPrevious", "MC_BlendingPrevious")] BlendingPrevious,
    [NativeMember("mcBlendingNext", "MC_BlendingNext")] BlendingNext,
    [NativeMember("mcBlendingHigh", "MC_BlendingHigh")] BlendingHigh,
}

[NativeType("MC_DIRECTION")]
public enum Direction : short
{
    [NativeMember("mcPositiveDirection", "MC_Positive_Direction")] Positive,
    [NativeMember("mcShortestWay", "MC_Shortest_Way")] ShortestWay,
    [NativeMember("mcNegativeDirection", "MC_Negative_Direction")] Negative,
    [NativeMember("mcCurrentDirection", "MC_Current_Direction")] Current,
}
