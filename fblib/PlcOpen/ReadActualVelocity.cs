using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.PlcOpen;

[NativeBlock("MC_ReadActualVelocity", "Tells how fast the drive says that the axis moves.")]
public struct ReadActualVelocity
{
    [InOut] public AxisPin Axis;
    [Input] public bool Enable;
    public EnablePins Outputs;
    [Output("With its sign; 0 while not valid")] public double Velocity;

    public void Run(BlockHost host) =>
        Velocity = Outputs.BeginOnline(host, Axis, Enable) is { } axis ? axis.Snapshot.ActualVelocity : 0;
}
