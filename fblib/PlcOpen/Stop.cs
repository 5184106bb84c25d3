using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.PlcOpen;

[NativeBlock("MC_Stop", "Stops the axis, and holds it in Stopping until it stands and Execute is FALSE.")]
public struct Stop
{
    [InOut] public AxisPin Axis;
    [Input("Starts the stop on its rising edge, and holds the axis while TRUE")] public bool Execute;
    public BrakingPins Braking;
    [Output("The axis stands")] public bool Done;
    public MotionPins Outputs;
    private ExecuteState _command;
    private uint _holdingId;
    private int _heldAxis;

    public void Run(BlockHost host)
    {
        var hasRisen = _command.WantsArguments(Execute);
        if (_holdingId != 0 && (!Execute || hasRisen)
            && host.Motion.AxisAt(_heldAxis)?.TrySignal(CommandKind.Stop, _holdingId) != false)
        {
            _holdingId = 0;
        }

        if (hasRisen)
        {
            _command.Send(host, Axis, CommandKind.Stop, Braking.ToArguments(BufferMode.Aborting));
            if (_command.Id != 0)
            {
                (_holdingId, _heldAxis) = (_command.Id, host.FindAxis(Axis)!.Index);
            }
        }

        Done = _command.Poll(host, ref Outputs) == CommandStatus.Done;
    }
}
