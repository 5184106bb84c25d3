using Takt.Blocks.Devices;
using Takt.Blocks.Motion;
using Takt.EtherCat.Devices;
using Takt.EtherCat.Messages;
using Takt.MasterPort;

namespace Takt.Engine.Io;

/// <summary>One SDO on its way from a block to the bus and back. <see cref="Stage"/> says which task has it.</summary>
internal sealed class SdoSlot
{
    private const int MostBytes = 256;

    private readonly SdoTransfer _transfer = new(MostBytes);
    private readonly byte[] _data = new byte[MostBytes];
    private volatile SdoStage _stage;
    private volatile bool _isForgotten;
    private ObjectAddress _address;
    private int _length;

    public SdoStage Stage { get => _stage; set => _stage = value; }

    public bool IsForgotten { get => _isForgotten; set => _isForgotten = value; }

    public long Ticket { get; private set; }

    public int Device { get; private set; }

    public bool IsPending => _transfer.IsPending;

    public SdoResult Result => _transfer.Outcome switch
    {
        RequestOutcome.Done => new() { Data = _transfer.Data },
        RequestOutcome.Aborted when SdoAborts.Explain(_transfer.AbortCode) is var (meaning, remedy) => new()
        {
            Error = MotionError.SdoAborted,
            AbortCode = _transfer.AbortCode,
            Meaning = meaning,
            Remedy = remedy,
        },
        _ => new() { Error = MotionError.DeviceUnreachable },
    };

    public void Request(long ticket, int device, ObjectAddress address, ReadOnlySpan<byte> data)
    {
        data.CopyTo(_data);
        (Ticket, Device, _address, _length, _isForgotten) = (ticket, device, address, data.Length, false);
        _stage = SdoStage.Requested;
    }

    public bool TrySend(SdoQueue queue) => _length == 0
        ? queue.TryRead(_transfer, _address)
        : queue.TryWrite(_transfer, _address, _data.AsSpan(0, _length));
}

internal enum SdoStage
{
    Free,

    /// <summary>The bus task has the slot in this stage and the next, and the scan task in all others.</summary>
    Requested,
    Sent,
    Answered,

    /// <summary>The answer came before this scan began, so blocks may see it.</summary>
    Shown,
}
