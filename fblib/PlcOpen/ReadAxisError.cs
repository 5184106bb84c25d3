using Takt.Blocks.Library;
using Takt.Blocks.Logging;
using Takt.Blocks.Motion;

namespace Takt.Blocks.PlcOpen;

[NativeBlock("MC_ReadAxisError", "Tells why the axis is in ErrorStop.")]
public struct ReadAxisError
{
    [InOut] public AxisPin Axis;
    [Input] public bool Enable;
    public EnablePins Outputs;

    [Output("The drive's object 603F, or else one of Takt's codes; 0 for no error", Name = "AxisErrorID")]
    public ushort AxisErrorId;

    [Output("What happened and what to do, for this model of drive")] public String255 Message;

    // What Message describes, so that it is written only when that changes.
    private AxisError _described;
    private int _describedAxis;

    public void Run(BlockHost host)
    {
        var axis = Outputs.Begin(host, Axis, Enable);
        var error = axis is null ? default : axis.Snapshot.Error;
        AxisErrorId = error.Id;
        if (axis is null || error.Code == MotionError.None)
        {
            Message[0] = 0;
        }
        else if (error.Code != _described.Code || error.Id != _described.Id || axis.Index != _describedAxis)
        {
            var text = new TextBuffer(Message[..String255.Capacity]);
            error.Describe(axis.Binding, ref text);
            Message[text.Length] = 0;
            _describedAxis = axis.Index;
        }

        _described = error;
    }
}
