using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.PlcOpen;

[NativeBlock("MC_ReadDigitalInput", "Reads an input terminal of an axis's drive.")]
public struct ReadDigitalInput
{
    [InOut("The axis")] public AxisPin Input;
    [Input] public bool Enable;
    [Input("The number in the terminal's name: 5 for DI5")] public short InputNumber;
    public EnablePins Outputs;
    [Output("The input is active; FALSE while not valid")] public bool Value;
    private TerminalAccess _terminals;

    public void Run(BlockHost host) =>
        Value = _terminals.Show(host, Outputs.BeginOnline(host, Input, Enable), false, InputNumber, ref Outputs);
}

[NativeBlock("MC_ReadDigitalOutput", "Tells what an output terminal of an axis's drive is sent.")]
public struct ReadDigitalOutput
{
    [InOut("The axis")] public AxisPin Output;
    [Input] public bool Enable;
    [Input("The number in the terminal's name: 1 for DO1")] public short OutputNumber;
    public EnablePins Outputs;
    [Output("The output is on; FALSE while not valid")] public bool Value;
    private TerminalAccess _terminals;

    public void Run(BlockHost host) =>
        Value = _terminals.Show(host, Outputs.BeginOnline(host, Output, Enable), true, OutputNumber, ref Outputs);
}

[NativeBlock("MC_WriteDigitalOutput", "Sets an output terminal of an axis's drive, once.")]
public struct WriteDigitalOutput
{
    [InOut("The axis")] public AxisPin Output;
    [Input] public bool Execute;
    [Input("The number in the terminal's name: 1 for DO1")] public short OutputNumber;
    [Input("On or off")] public bool Value;
    [Input(AdjustmentState.ModeDescription)] public ExecutionMode ExecutionMode;
    public TaskPins Outputs;
    private AdjustmentState _command;
    private TerminalAccess _terminals;
    private int _axis;
    private short _number;
    private bool _value;
    private bool _isOwed;

    public void Run(BlockHost host)
    {
        var hasRisen = _command.HasRisen(Execute);
        if (hasRisen)
        {
            var axis = host.FindAxis(Output);
            var error = axis is null ? MotionError.NoSuchAxis
                : _terminals.Read(host, axis, isOutput: true, OutputNumber, out _)
                    .Or(axis.Snapshot.IsOnline ? MotionError.None : MotionError.DeviceUnreachable);
            _command.Send(host, Output, CommandKind.AwaitTurn, ExecutionMode, default, error);
            (_axis, _number, _value, _isOwed) = (axis?.Index ?? -1, OutputNumber, Value, error == MotionError.None);
        }

        var report = _command.Poll(host);
        var isDue = report.Status == CommandStatus.Done
            || (hasRisen && !report.HasEnded && ExecutionMode == ExecutionMode.Immediately);
        if (_isOwed && isDue && host.Motion.AxisAt(_axis) is { } owner)
        {
            _isOwed = false;
            _terminals.Write(host, owner, _number, _value);
        }

        _isOwed &= !report.HasEnded;
        Outputs.Show(report);
    }
}
