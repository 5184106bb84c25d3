using Takt.Blocks.Drives;
using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.PlcOpen;

[NativeBlock("MC_ReadAxisInfo", "Tells how the axis's switches and its drive stand.")]
public struct ReadAxisInfo
{
    private const ushort WarningBit = 1 << 7;

    [InOut] public AxisPin Axis;
    [Input] public bool Enable;
    public EnablePins Outputs;
    [Output("The home switch is active")] public bool HomeAbsSwitch;
    [Output("The limit switch in the axis's positive direction is active")] public bool LimitSwitchPos;
    [Output("The limit switch in its negative direction is active")] public bool LimitSwitchNeg;
    [Output("The axis is virtual, or its drive is simulated")] public bool Simulation;
    [Output("The drive is in OP and set up")] public bool CommunicationReady;
    [Output("The drive can be reached, and no error keeps it off")] public bool ReadyForPowerOn;
    [Output("The drive is powered")] public bool PowerOn;
    [Output("The axis is homed")] public bool IsHomed;
    [Output("The drive shows a warning, in bit 7 of its statusword")] public bool AxisWarning;

    public void Run(BlockHost host)
    {
        var axis = Outputs.Begin(host, Axis, Enable);
        var now = axis is null ? default : axis.Snapshot;
        HomeAbsSwitch = (now.Switches & DriveSwitches.Home) != 0;
        LimitSwitchPos = (now.Switches & DriveSwitches.PositiveLimit) != 0;
        LimitSwitchNeg = (now.Switches & DriveSwitches.NegativeLimit) != 0;
        Simulation = axis is not null && (axis.Binding.Drive is null || host.IsSimulated);
        (CommunicationReady, PowerOn, IsHomed) = (now.IsOnline, now.IsPowered, now.Homed);
        ReadyForPowerOn = now.IsOnline && !now.IsPowerBlocked && (now.Switches & DriveSwitches.EmergencyStop) == 0;
        AxisWarning = now.IsOnline && (now.Statusword & WarningBit) != 0;
    }
}
