using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.PlcOpen;

[NativeBlock("MC_ReadStatus", "Tells the axis's state. While Valid, exactly one of the state outputs is TRUE.")]
public struct ReadStatus
{
    [InOut] public AxisPin Axis;
    [Input] public bool Enable;
    public EnablePins Outputs;
    [Output("An error has stopped the axis")] public bool ErrorStop;
    [Output("The drive is not powered")] public bool Disabled;
    [Output("MC_Stop holds the axis, or it ramps down to be switched off")] public bool Stopping;
    [Output("MC_Home is running")] public bool Homing;
    [Output("Powered, with no command")] public bool Standstill;
    [Output("A move that ends by itself is running")] public bool DiscreteMotion;
    [Output("A move without an end is running")] public bool ContinuousMotion;
    [Output("The axis follows another")] public bool SynchronizedMotion;

    public void Run(BlockHost host)
    {
        var state = Outputs.Begin(host, Axis, Enable)?.Snapshot.State;
        ErrorStop = state == AxisState.ErrorStop;
        Disabled = state == AxisState.Disabled;
        Stopping = state == AxisState.Stopping;
        Homing = state == AxisState.Homing;
        Standstill = state == AxisState.Standstill;
        DiscreteMotion = state == AxisState.DiscreteMotion;
        ContinuousMotion = state == AxisState.ContinuousMotion;
        SynchronizedMotion = state == AxisState.SynchronizedMotion;
    }
}
