using System.Buffers.Binary;
using Takt.MasterPort;

namespace Takt.Soem.Requests;

/// <summary>Expedited, normal and segmented SDOs (ETG.1000.6 §5.6.2), a step at a time.</summary>
internal sealed class SdoClient(Mailbox mailbox)
{
    private const int HeaderBytes = 8;
    private const int ValueOffset = 4;
    private const int ShortestSegment = 7;
    private const int ServiceMask = 0xE0;
    private const byte Download = 0x20;
    private const byte Upload = 0x40;
    private const byte UploadSegment = 0x60;
    private const byte Abort = 0x80;
    private const byte UploadedSegment = 0x00;
    private const byte DownloadedSegment = 0x20;
    private const byte Downloaded = 0x60;
    private const byte HasSize = 0x01;
    private const byte IsLast = 0x01;
    private const byte IsExpedited = 0x02;
    private const byte Toggle = 0x10;
    private const uint OutOfMemory = 0x0504_0005;
    private const uint WrongLength = 0x0607_0010;
    private const uint GeneralError = 0x0800_0000;

    private Phase _phase;
    private bool _isSegmented;
    private bool _mayBePosted;
    private int _toggle;
    private int _transferred;

    private enum Phase
    {
        Clearing,
        Posting,
        Awaiting,
        Aborting,
    }

    public void Start() =>
        (_phase, _isSegmented, _mayBePosted, _toggle, _transferred) = (Phase.Clearing, false, false, 0, 0);

    public Progress Step(DeviceRequest request)
    {
        if (_phase == Phase.Aborting)
        {
            _ = mailbox.Post();
            return Progress.Aborted;
        }

        if (_phase == Phase.Posting)
        {
            var posted = mailbox.Post();
            _phase = posted == Progress.Done ? Phase.Awaiting : _phase;
            if (posted != Progress.Waiting)
            {
                _mayBePosted = true;
                return posted == Progress.Done ? Progress.Advanced : posted;
            }
        }

        var progress = mailbox.Fetch(out var answer);
        if (_phase == Phase.Clearing)
        {
            // An answer that is there already belongs to a request that was given up.
            return progress == Progress.Waiting ? Initiate(request) : progress;
        }

        // A mailbox that will not take the message holds an older one, or this one from a frame that did not return.
        return (_mayBePosted ? mailbox.Fetched : MessageKind.None) switch
        {
            MessageKind.Refusal => Refuse(request, GeneralError),
            MessageKind.Sdo when answer.Length >= HeaderBytes => Accept(request, answer),
            MessageKind.Sdo or MessageKind.Malformed => request.FailAsMalformed(),
            MessageKind.Information or MessageKind.Stray => request.PassOverReply(),
            _ => progress,
        };
    }

    private Progress Initiate(DeviceRequest request)
    {
        if (request.Kind == RequestKind.ReadSdo)
        {
            Compose(Upload, request, 0);
        }
        else if ((uint)request.Length > request.Data.Length)
        {
            return Refuse(request, WrongLength);
        }
        else if (request.Length is > 0 and <= sizeof(uint))
        {
            _transferred = request.Length;
            var command = Download | IsExpedited | HasSize | ((sizeof(uint) - _transferred) << 2);
            request.Data.AsSpan(0, _transferred).CopyTo(Compose(command, request, 0));
        }
        else
        {
            _transferred = Math.Min(request.Length, mailbox.Room - HeaderBytes);
            var value = Compose(Download | HasSize, request, _transferred);
            BinaryPrimitives.WriteInt32LittleEndian(value, request.Length);
            request.Data.AsSpan(0, _transferred).CopyTo(value[sizeof(int)..]);
        }

        _phase = Phase.Posting;
        return Progress.Advanced;
    }

    private Span<byte> Compose(int command, DeviceRequest request, int extraBytes)
    {
        var sdo = mailbox.Compose(HeaderBytes + extraBytes);
        (sdo[0], sdo[3]) = ((byte)command, request.Address.SubIndex);
        BinaryPrimitives.WriteUInt16LittleEndian(sdo[1..], request.Address.Index);
        return sdo[ValueOffset..];
    }

    /// <summary>What answers something else is passed over.</summary>
    private Progress Accept(DeviceRequest request, ReadOnlySpan<byte> answer)
    {
        var (service, isRead) = (answer[0] & ServiceMask, request.Kind == RequestKind.ReadSdo);
        var address = new ObjectAddress(BinaryPrimitives.ReadUInt16LittleEndian(answer[1..]), answer[3]);
        var isForObject = address.Index == request.Address.Index && address.SubIndex == request.Address.SubIndex;
        if (service == Abort && (isForObject || _isSegmented || address.Index == 0))
        {
            return Refuse(request, BinaryPrimitives.ReadUInt32LittleEndian(answer[ValueOffset..]));
        }

        var isExpected = _isSegmented
            ? service == (isRead ? UploadedSegment : DownloadedSegment) && (answer[0] & Toggle) == _toggle
            : service == (isRead ? Upload : Downloaded) && isForObject;
        return !isExpected ? request.PassOverReply()
            : !isRead ? ContinueDownload(request)
            : _isSegmented ? TakeSegment(request, answer)
            : TakeUpload(request, answer);
    }

    private Progress TakeUpload(DeviceRequest request, ReadOnlySpan<byte> answer)
    {
        if ((answer[0] & IsExpedited) != 0)
        {
            var unused = (answer[0] & HasSize) != 0 ? (answer[0] >> 2) & 3 : 0;
            return Take(request, answer.Slice(ValueOffset, sizeof(uint) - unused), isLast: true);
        }

        var size = BinaryPrimitives.ReadUInt32LittleEndian(answer[ValueOffset..]);
        var data = answer[HeaderBytes..];
        return Take(request, size < data.Length ? data[..(int)size] : data, isLast: size <= data.Length);
    }

    private Progress TakeSegment(DeviceRequest request, ReadOnlySpan<byte> answer)
    {
        var unused = answer.Length == HeaderBytes ? (answer[0] >> 1) & 7 : 0;
        return Take(request, answer[1..^unused], (answer[0] & IsLast) != 0);
    }

    private Progress Take(DeviceRequest request, ReadOnlySpan<byte> data, bool isLast)
    {
        if (!data.TryCopyTo(request.Data.AsSpan(_transferred)))
        {
            if (isLast)
            {
                return Refuse(request, OutOfMemory);
            }

            BinaryPrimitives.WriteUInt32LittleEndian(Compose(Abort, request, 0), OutOfMemory);
            (request.AbortCode, _phase) = (OutOfMemory, Phase.Aborting);
            return Progress.Advanced;
        }

        request.Length = _transferred += data.Length;
        if (isLast)
        {
            return Progress.Done;
        }

        BeginSegment(UploadSegment, ShortestSegment);
        return Progress.Advanced;
    }

    private Progress ContinueDownload(DeviceRequest request)
    {
        var left = request.Length - _transferred;
        if (left == 0)
        {
            return Progress.Done;
        }

        var bytes = Math.Min(left, mailbox.Room - 1);
        var unused = Math.Max(ShortestSegment - bytes, 0);
        var segment = BeginSegment((unused << 1) | (bytes == left ? IsLast : 0), bytes + unused);
        request.Data.AsSpan(_transferred, bytes).CopyTo(segment);
        _transferred += bytes;
        return Progress.Advanced;
    }

    private Span<byte> BeginSegment(int command, int bytes)
    {
        (_toggle, _isSegmented, _phase) = (_isSegmented ? _toggle ^ Toggle : 0, true, Phase.Posting);
        _mayBePosted = false;
        var sdo = mailbox.Compose(1 + bytes);
        sdo[0] = (byte)(command | _toggle);
        return sdo[1..];
    }

    private static Progress Refuse(DeviceRequest request, uint code)
    {
        request.AbortCode = code;
        return Progress.Aborted;
    }
}
