using Takt.Blocks.Library;

namespace Takt.Blocks.PlcOpen;

[NativeBlock("MC_ReadActualPosition", "Tells where the drive says that the axis is.")]
public struct ReadActualPosition
{
    [InOut] public AxisPin Axis;
    [Input] public bool Enable;
    public EnablePins Outputs;
    [Output("Keeps its last value while not valid")] public double Position;

    public void Run(BlockHost host)
    {
        if (Outputs.BeginOnline(host, Axis, Enable) is { } axis)
        {
            Position = axis.Snapshot.ActualPosition;
        }
    }
}
