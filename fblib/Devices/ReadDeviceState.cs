using Takt.Blocks.Library;
using Takt.Blocks.Motion;
using Takt.Blocks.PlcOpen;

namespace Takt.Blocks.Devices;

[NativeBlock("EC_ReadState", "Shows how a device stands on the bus.")]
public struct ReadDeviceState
{
    [Input] public bool Enable;
    [Input("The device's name in takt.yaml")] public String255 Device;
    [Output("The outputs are current")] public bool Valid;
    public ErrorPins Failure;
    [Output("The device is in OP, so its inputs and outputs work")] public bool Operational;
    [Output("As last read: 1 INIT, 2 PRE-OP, 4 SAFE-OP, 8 OP; 0 while out of reach")] public byte State;
    [Output("The AL status code last read")] public ushort AlStatusCode;
    [Output("How often the device has been lost")] public int Losses;

    public void Run(BlockHost host)
    {
        var device = Enable ? SdoCall.FindDevice(host, Device) : -1;
        Valid = device >= 0;
        Failure.Show(Enable && !Valid ? MotionError.NoSuchDevice : MotionError.None);
        (Operational, State, AlStatusCode, Losses) = Valid ? host.Devices!.StateOf(device) : default;
    }
}
