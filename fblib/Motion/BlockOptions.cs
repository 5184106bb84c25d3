using Takt.Blocks.Library;

namespace Takt.Blocks.Motion;

[NativeType("MC_EXECUTION_MODE")]
public enum ExecutionMode : short
{
    [NativeMember("mcImmediately")] Immediately,
    [NativeMember("mcQueued")] Queued,
}

/// <summary>The commanded and the set values are the same: the profile's.</summary>
[NativeType("MC_SOURCE")]
public enum ValueSource : short
{
    [NativeMember("mcCommandedValue")] Commanded,
    [NativeMember("mcSetValue")] Set,
    [NativeMember("mcActualValue")] Actual,
}
