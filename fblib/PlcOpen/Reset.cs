using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.PlcOpen;

[NativeBlock("MC_Reset", "Leaves ErrorStop. While MC_Power is enabled, Done waits until the drive is powered again.")]
public struct Reset
{
    [InOut] public AxisPin Axis;
    [Input] public bool Execute;
    public TaskPins Outputs;
    private ExecuteState _command;

    public void Run(BlockHost host)
    {
        if (_command.WantsArguments(Execute))
        {
            _command.Send(host, Axis, CommandKind.Reset, default);
        }

        Outputs.Show(_command.Poll(host));
    }
}
