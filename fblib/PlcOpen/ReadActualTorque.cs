using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.PlcOpen;

[NativeBlock("MC_ReadActualTorque", "Tells the torque that the drive reports.")]
public struct ReadActualTorque
{
    [InOut] public AxisPin Axis;
    [Input] public bool Enable;
    public EnablePins Outputs;
    [Output("Signed, in percent of the rated torque. Keeps its last value while not valid")] public double Torque;
    private bool _hasWarned;

    public void Run(BlockHost host)
    {
        if (Outputs.Begin(host, Axis, Enable) is { Binding.Drive: not { Torque: not null } } lacking)
        {
            Outputs.Withdraw(MotionError.NoTorqueMode);
            _hasWarned = _hasWarned || lacking.TrySignal(CommandKind.TorqueControl);
        }
        else if (Outputs.BeginOnline(host, Axis, Enable) is { } axis)
        {
            Torque = axis.Snapshot.ActualTorque;
        }
    }
}
