using Takt.Blocks.Library;

namespace Takt.Blocks.Motion;

/// <summary>Names an edge at one of a drive's touch probes.</summary>
[NativeType("MC_TRIGGER_REF", "TRIGGER_REF")]
public struct TriggerRef
{
    [Field("Which of the drive's probes: 1, as by default, or 2", Initial = "1")] public short Probe;
    [Field("Latch when the input goes off, not when it comes on")] public bool FallingEdge;
}
