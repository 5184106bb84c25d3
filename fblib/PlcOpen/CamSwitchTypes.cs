using System.Runtime.CompilerServices;
using Takt.Blocks.Library;

namespace Takt.Blocks.PlcOpen;

[NativeType("MC_CAMSWITCH")]
public struct CamSwitch
{
    [Field("Where the switch begins")] public double FirstOnPosition;
    [Field("Where it ends. Below FirstOnPosition, the switch is off between the two")] public double LastOnPosition;
    [Field("How long a time switch stays on", Type = "TIME")] public uint Duration;
    [Field("1 to 32; 0 for a row that is not used")] public short TrackNumber;
    [Field("0 both, 1 positive, 2 negative")] public short AxisDirection;
    [Field("0 by position, 1 by time")] public short CamSwitchMode;
}

[NativeType("MC_CAMSWITCH_REF")]
public struct CamSwitchTable
{
    [Field("The switches, in any order", Type = "ARRAY[1..64] OF MC_CAMSWITCH")] public CamSwitches Switches;
}

[NativeType("MC_TRACK")]
public struct TrackOption
{
    [Field("Seconds by which switching on is delayed; negative to advance it")] public double OnCompensation;
    [Field("The same for switching off")] public double OffCompensation;
    [Field("How far the axis must go back before the track sees it turn")] public double Hysteresis;
}

[NativeType("MC_TRACK_REF")]
public struct TrackTable
{
    public const int Count = 32;

    [Field("By TrackNumber", Type = "ARRAY[1..32] OF MC_TRACK")] public PerTrack<TrackOption> Tracks;
}

[InlineArray(64)]
public struct CamSwitches
{
    private CamSwitch _first;
}

[InlineArray(TrackTable.Count)]
public struct PerTrack<T>
{
    private T _first;
}
