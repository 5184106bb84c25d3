using Takt.Blocks.Library;
using Takt.Blocks.Logging;
using Takt.Blocks.Motion;
using Takt.Blocks.PlcOpen;

namespace Takt.Blocks.Devices;

[PinGroup]
public struct SdoInputs
{
    [Input] public bool Execute;
    [Input("The device's name in takt.yaml")] public String255 Device;
    [Input("The object's index")] public ushort Index;
    [Input("The object's subindex")] public byte SubIndex;
    [Input("How long to wait for the answer; 0 for 2 s", Type = "TIME")] public uint Timeout;
}

[PinGroup]
public struct SdoOutputs
{
    public TaskPins Task;
    [Output("The device's reason for refusing, else 0", Type = "DWORD")] public uint AbortCode;
    [Output("What went wrong and what to do")] public String255 Message;

    internal void Clear() => (Task, AbortCode, Message[0]) = (default, 0, 0);

    internal void Fail(in SdoResult result, ushort index, byte subIndex)
    {
        var words = MotionErrors.Find((ushort)result.Error)!;
        var text = TextBuffer.Write(
            Message[..String255.Capacity],
            $"16#{index:X4}:{subIndex:X2}: {result.Meaning ?? words.Meaning}. {result.Remedy ?? words.Remedy}.");
        (Message[text.Length], AbortCode, Task.Done, Task.Busy) = (0, result.AbortCode, false, false);
        Task.Failure.Show(result.Error);
    }
}
