using System.Buffers.Binary;
using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.Devices;

[NativeBlock("EC_ReadSdo", "Reads a number of up to 8 bytes from a device.")]
public struct ReadSdo
{
    public SdoInputs Inputs;
    [Input("The object is a signed number")] public bool Signed;
    public SdoOutputs Outputs;
    [Output("The number last read")] public long Value;
    [Output("Its size in bytes")] public short Size;
    private SdoCall _call;

    public void Run(BlockHost host)
    {
        if (_call.HasRisen(Inputs.Execute))
        {
            _call.Start(host, Inputs, ref Outputs, []);
        }

        if (!_call.Poll(host, ref Outputs, out var data))
        {
            return;
        }

        if (data.Length is 0 or > sizeof(long))
        {
            _call.Fail(ref Outputs, MotionError.SdoSize);
            return;
        }

        (Value, Size) = (Signed && data[^1] >= 0x80 ? -1 : 0, (short)data.Length);
        for (var i = data.Length - 1; i >= 0; i--)
        {
            Value = (Value << 8) | data[i];
        }
    }
}

[NativeBlock("EC_WriteSdo", "Writes a number to a device.")]
public struct WriteSdo
{
    public SdoInputs Inputs;
    [Input("The object's size in bytes, 1 to 8")] public short Size;
    [Input("The number, which must fit that size, signed or unsigned")] public long Value;
    public SdoOutputs Outputs;
    private SdoCall _call;

    public void Run(BlockHost host)
    {
        if (_call.HasRisen(Inputs.Execute))
        {
            Span<byte> data = stackalloc byte[sizeof(long)];
            BinaryPrimitives.WriteInt64LittleEndian(data, Value);
            var fits = Size == 8 || (Size is >= 1 and < 8 && Value >> ((8 * Size) - 1) is >= -1 and <= 1);
            _call.Start(host, Inputs, ref Outputs, fits ? data[..Size] : [], fits ? 0 : MotionError.SdoSize);
        }

        _call.Poll(host, ref Outputs, out _);
    }
}

[NativeBlock("EC_ReadSdoString", "Reads a text, such as the device's name in 16#1008.")]
public struct ReadSdoString
{
    public SdoInputs Inputs;
    public SdoOutputs Outputs;
    [Output("The text last read, cut after 255 bytes")] public String255 Value;
    private SdoCall _call;

    public void Run(BlockHost host)
    {
        if (_call.HasRisen(Inputs.Execute))
        {
            _call.Start(host, Inputs, ref Outputs, []);
        }

        if (_call.Poll(host, ref Outputs, out var data))
        {
            var length = Math.Min(data.Length, String255.Capacity);
            data[..length].CopyTo(Value);
            Value[length] = 0;
        }
    }
}
