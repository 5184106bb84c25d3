using Takt.Blocks.Motion;

namespace Takt.Blocks.Devices;

/// <summary>The bus's devices as blocks reach them. Answers change only between scans, and no call waits.</summary>
public interface IDeviceAccess
{
    /// <summary>The number of the device with this name in takt.yaml, or -1.</summary>
    int Find(ReadOnlySpan<byte> name);

    DeviceReport StateOf(int device);

    /// <summary>Queues a read, or with data a write. It is sent once the scan has ended whole.</summary>
    MotionError Start(int device, ushort index, byte subIndex, ReadOnlySpan<byte> data, out long ticket);

    /// <summary>False while the transfer runs. A result is given once; the ticket may be any number.</summary>
    bool TryCollect(long ticket, out SdoResult result);

    /// <summary>Drops the result, and the transfer too unless it is under way.</summary>
    void Forget(long ticket);
}

public readonly record struct DeviceReport(bool IsOperational, byte State, ushort AlStatusCode, int Losses);

/// <summary><see cref="Data"/> holds until the next transfer is started.</summary>
public readonly ref struct SdoResult
{
    public MotionError Error { get; init; }

    public uint AbortCode { get; init; }

    /// <summary>The abort code in words.</summary>
    public string? Meaning { get; init; }

    public string? Remedy { get; init; }

    public ReadOnlySpan<byte> Data { get; init; }
}
