using Takt.Blocks.Library;

namespace Takt.Blocks.Motion;

/// <summary>Which repetition of its sync position a modulo slave goes to.</summary>
[NativeType("MC_SYNC_MODE")]
public enum SyncMode : short
{
    [NativeMember("mcShortest")] Shortest,
    [NativeMember("mcCatchUp")] CatchUp,
    [NativeMember("mcSlowDown")] SlowDown,
}

[NativeType("MC_COMBINE_MODE")]
public enum CombineMode : short
{
    [NativeMember("mcAddAxes")] Add,
    [NativeMember("mcSubAxes")] Subtract,
}
