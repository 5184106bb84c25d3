using Takt.Blocks.Library;
using Takt.Blocks.Motion;

namespace Takt.Blocks.Devices;

/// <summary>PLCopen's rules for Execute, around one SDO.</summary>
internal struct SdoCall
{
    private const long DefaultMilliseconds = 2000;

    private long _ticket;
    private long _deadline;

    /// <summary>The scan through which a result is shown although Execute has fallen.</summary>
    private long _endedAt;
    private ushort _index;
    private byte _subIndex;
    private bool _execute;

    public static int FindDevice(BlockHost host, in String255 name)
    {
        ReadOnlySpan<byte> text = name;
        return host.Devices?.Find(text.IndexOf((byte)0) is >= 0 and var end ? text[..end] : text) ?? -1;
    }

    public bool HasRisen(bool execute)
    {
        var hasRisen = execute && !_execute;
        _execute = execute;
        return hasRisen;
    }

    /// <param name="data">Empty for a read.</param>
    /// <param name="error">What the block itself finds wrong with its inputs.</param>
    public void Start(
        BlockHost host, in SdoInputs inputs, ref SdoOutputs outputs, ReadOnlySpan<byte> data, MotionError error = 0)
    {
        host.Devices?.Forget(_ticket);
        outputs.Clear();
        (_ticket, _index, _subIndex, _endedAt) = (0, inputs.Index, inputs.SubIndex, -1);
        _deadline = host.ClockNanoseconds + ((inputs.Timeout == 0 ? DefaultMilliseconds : inputs.Timeout) * 1_000_000);
        if (error == MotionError.None)
        {
            error = FindDevice(host, inputs.Device) is >= 0 and var device
                ? host.Devices!.Start(device, _index, _subIndex, data, out _ticket)
                : MotionError.NoSuchDevice;
        }

        outputs.Task.Busy = true;
        if (error != MotionError.None)
        {
            Fail(ref outputs, error);
        }
    }

    /// <summary>True in the one call in which the transfer succeeds.</summary>
    public bool Poll(BlockHost host, ref SdoOutputs outputs, out ReadOnlySpan<byte> data)
    {
        data = default;
        if (_ticket == 0 || host.Devices is not { } devices)
        {
            if (!_execute && _endedAt != host.ClockNanoseconds)
            {
                outputs.Clear();
            }

            return false;
        }

        if (!devices.TryCollect(_ticket, out var result))
        {
            if (host.ClockNanoseconds < _deadline)
            {
                return false;
            }

            devices.Forget(_ticket);
            result = new() { Error = MotionError.SdoTimeout };
        }

        (_ticket, _endedAt) = (0, _execute ? -1 : host.ClockNanoseconds);
        if (result.Error != MotionError.None)
        {
            outputs.Fail(result, _index, _subIndex);
            return false;
        }

        (outputs.Task.Busy, outputs.Task.Done) = (false, true);
        data = result.Data;
        return true;
    }

    public readonly void Fail(ref SdoOutputs outputs, MotionError error) =>
        outputs.Fail(new() { Error = error }, _index, _subIndex);
}
