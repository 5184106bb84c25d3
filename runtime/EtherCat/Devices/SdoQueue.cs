using Takt.MasterPort;

namespace Takt.EtherCat.Devices;

/// <summary>
/// A device's run-time SDOs, served in order and one at a time while the bus cycles. Only the bus task may use it.
/// When the device is lost, every transfer ends with <see cref="RequestOutcome.NoAnswer"/>.
/// </summary>
public sealed class SdoQueue
{
    public const int Capacity = 16;

    private readonly Queue<SdoTransfer> _waiting = new(Capacity);
    private readonly DeviceRequest _request;
    private SdoTransfer? _current;
    private bool _isOpen;

    internal SdoQueue(DeviceRequest request) => _request = request;

    internal bool IsIdle => _current is null && _waiting.Count == 0;

    /// <summary>False, with nothing changed, if the transfer is still pending or the queue is full.</summary>
    public bool TryRead(SdoTransfer transfer, ObjectAddress address) => TryAdd(transfer, address, isWrite: false, []);

    /// <inheritdoc cref="TryRead"/>
    public bool TryWrite(SdoTransfer transfer, ObjectAddress address, long value, int bytes)
    {
        Span<byte> data = stackalloc byte[sizeof(long)];
        LittleEndian.Write(data, value);
        return TryWrite(transfer, address, data[..bytes]);
    }

    /// <summary>False also if the data is longer than the transfer or the device's request can hold.</summary>
    public bool TryWrite(SdoTransfer transfer, ObjectAddress address, ReadOnlySpan<byte> data) =>
        TryAdd(transfer, address, isWrite: true, data);

    internal void Open() => _isOpen = true;

    internal void Close()
    {
        _isOpen = false;
        _current?.Outcome = RequestOutcome.NoAnswer;
        _current = null;
        while (_waiting.TryDequeue(out var transfer))
        {
            transfer.Outcome = RequestOutcome.NoAnswer;
        }
    }

    /// <summary>Takes the result of the transfer last submitted. The request must not be pending.</summary>
    internal void Collect()
    {
        if (_current is { } finished)
        {
            if (!finished.IsWrite && _request.Outcome == RequestOutcome.Done)
            {
                finished.Length = Math.Min(_request.Length, finished.Buffer.Length);
                _request.Data.AsSpan(0, finished.Length).CopyTo(finished.Buffer);
            }

            finished.AbortCode = _request.Outcome == RequestOutcome.Aborted ? _request.AbortCode : 0;
            finished.Outcome = _request.Outcome;
            _current = null;
        }
    }

    internal void SubmitNext(IMasterPort port)
    {
        if (_waiting.TryDequeue(out _current))
        {
            _request.Kind = _current.IsWrite ? RequestKind.WriteSdo : RequestKind.ReadSdo;
            (_request.Address, _request.Length) = (_current.Address, _current.Length);
            _current.Data.CopyTo(_request.Data);
            port.Submit(_request);
        }
    }

    private bool TryAdd(SdoTransfer transfer, ObjectAddress address, bool isWrite, ReadOnlySpan<byte> data)
    {
        if (transfer.IsPending || _waiting.Count == Capacity
            || data.Length > Math.Min(transfer.Buffer.Length, _request.Data.Length))
        {
            return false;
        }

        data.CopyTo(transfer.Buffer);
        (transfer.Address, transfer.IsWrite, transfer.Length, transfer.AbortCode) = (address, isWrite, data.Length, 0);
        transfer.Outcome = _isOpen ? RequestOutcome.Pending : RequestOutcome.NoAnswer;
        if (_isOpen)
        {
            _waiting.Enqueue(transfer);
        }

        return true;
    }
}
