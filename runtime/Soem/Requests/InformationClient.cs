using System.Buffers.Binary;
using Takt.MasterPort;

namespace Takt.Soem.Requests;

/// <summary>
/// SDO information (ETG.1000.6 §5.6.3), a step at a time. A long answer comes in fragments, which the device sends
/// unasked, each with the number that are left.
/// </summary>
internal sealed class InformationClient(Mailbox mailbox)
{
    private const int HeaderBytes = 4, FragmentsLeftAt = 2;
    private const int ErrorOpcode = 7, Incomplete = 0x80;
    private const ushort AllObjects = 1;
    private const uint OutOfMemory = 0x0504_0005, UnsupportedAccess = 0x0601_0000, GeneralError = 0x0800_0000;

    private Phase _phase;
    private bool _mayBePosted;
    private int _received;
    private int? _fragmentsLeft;

    private enum Phase
    {
        Clearing,
        Posting,
        Awaiting,
    }

    public void Start()
    {
        _phase = Phase.Clearing;
        _mayBePosted = false;
        _received = 0;
        _fragmentsLeft = null;
    }

    public Progress Step(DeviceRequest request)
    {
        if (_phase == Phase.Posting && mailbox.Post() is not Progress.Waiting and var posted)
        {
            _mayBePosted = true;
            _phase = posted == Progress.Done ? Phase.Awaiting : Phase.Posting;
            return posted == Progress.Done ? Progress.Advanced : posted;
        }

        var progress = mailbox.Fetch(out var answer);
        if (_phase == Phase.Clearing)
        {
            return progress == Progress.Waiting ? Ask(request) : progress;
        }

        return (_mayBePosted ? mailbox.Fetched : MessageKind.None) switch
        {
            MessageKind.Refusal => Refuse(request, UnsupportedAccess),
            MessageKind.Information when answer.Length >= HeaderBytes => Accept(request, answer),
            MessageKind.Information or MessageKind.Malformed => request.FailAsMalformed(),

            // Some devices refuse with an SDO's abort.
            MessageKind.Sdo when answer is [0x80, _, _, _, _, _, _, _, ..] => Refuse(request, CodeOf(answer)),
            MessageKind.Sdo or MessageKind.Stray => request.PassOverReply(),
            _ => progress,
        };
    }

    private static uint CodeOf(ReadOnlySpan<byte> answer) =>
        BinaryPrimitives.ReadUInt32LittleEndian(answer[HeaderBytes..]);

    private static Progress Refuse(DeviceRequest request, uint code)
    {
        request.AbortCode = code;
        return Progress.Aborted;
    }

    private Progress Ask(DeviceRequest request)
    {
        // After an entry's sub-index, a zero asks for no unit, default or range.
        var isEntry = request.Question == SdoQuestion.EntryDescription;
        var question = mailbox.Compose(HeaderBytes + (isEntry ? 4 : 2), isInformation: true);
        question[0] = (byte)request.Question;
        var subject = request.Question == SdoQuestion.ObjectList ? AllObjects : request.Address.Index;
        BinaryPrimitives.WriteUInt16LittleEndian(question[HeaderBytes..], subject);
        if (isEntry)
        {
            question[HeaderBytes + 2] = request.Address.SubIndex;
        }

        _phase = Phase.Posting;
        return Progress.Advanced;
    }

    private Progress Accept(DeviceRequest request, ReadOnlySpan<byte> answer)
    {
        var opcode = answer[0] & ~Incomplete;
        if (opcode == ErrorOpcode)
        {
            // Some stacks leave the code out of the message's length.
            var hasCode = answer.Length >= HeaderBytes + sizeof(uint);
            return Refuse(request, hasCode ? CodeOf(answer) : GeneralError);
        }

        var left = BinaryPrimitives.ReadUInt16LittleEndian(answer[FragmentsLeftAt..]);
        var isRepeat = left == _fragmentsLeft;
        if (opcode != (int)request.Question + 1 || isRepeat)
        {
            return request.PassOverReply();
        }

        if (_fragmentsLeft is { } before && left != before - 1)
        {
            return request.FailAsMalformed();
        }

        var data = answer[HeaderBytes..];
        if (!data.TryCopyTo(request.Data.AsSpan(_received)))
        {
            return Refuse(request, OutOfMemory);
        }

        _phase = Phase.Awaiting;
        _fragmentsLeft = left;
        _received += data.Length;
        request.Length = _received;
        return left > 0 ? Progress.Advanced : Progress.Done;
    }
}
