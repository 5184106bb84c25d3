using Takt.MasterPort;
using Takt.Simulator.Coe;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Takt.Simulator.Wire;

/// <summary>
/// A device's side of the mailbox (ETG.1000.4 and 6): expedited and normal SDOs, emergencies, and SDO information
/// where the device has it. Complete access and segments are refused.
/// </summary>
public sealed class CoeMailbox(SimulatedDevice device)
{
    private const int HeaderBytes = 6, SdoBytes = 10, ExpeditedBytes = 4, LargestMailbox = 1486;
    private const int PollsToAnswer = 2;
    private const int ErrorType = 0, CoeType = 3;
    private const int Emergency = 1, SdoRequest = 2, SdoResponse = 3, Information = 8;
    private const int InformationError = 7, Incomplete = 0x80, FragmentAt = 12;
    private const int Download = 1, Upload = 2, AbortTransfer = 4;
    private const int SizeGiven = 1, Expedited = 2, CompleteAccess = 0x10;
    private const int UnsupportedProtocol = 2, UnsupportedService = 4, TooShort = 6, InvalidSize = 8;

    private readonly byte[] _request = new byte[LargestMailbox];
    private int _requestBytes;
    private int _pollsLeft;
    private int _requestCounter;
    private int _replyCounter;
    private ReadOnlyMemory<byte> _informationLeft;
    private int _informationOpcode;

    /// <summary>A request waits for its answer, so the next must stay in its sync manager.</summary>
    public bool IsBusy => _requestBytes > 0;

    /// <summary>Takes the whole mailbox that the master wrote. A repeat, known by its counter, is dropped.</summary>
    public void Accept(ReadOnlySpan<byte> request)
    {
        if (request.Length < HeaderBytes)
        {
            return;
        }

        var counter = (request[5] >> 4) & 7;
        if (counter == 0 || counter != _requestCounter)
        {
            (_requestCounter, _pollsLeft) = (counter, PollsToAnswer);
            _requestBytes = Math.Min(request.Length, LargestMailbox);
            request[.._requestBytes].CopyTo(_request);
        }
    }

    /// <summary>Call it once a device cycle while the reply mailbox is empty. An answer takes two calls.</summary>
    public bool TryTakeReply(Span<byte> mailbox)
    {
        if (mailbox.Length < HeaderBytes + SdoBytes)
        {
            return false;
        }

        if (!_informationLeft.IsEmpty)
        {
            return SendFragment(mailbox);
        }

        if (IsBusy && --_pollsLeft <= 0)
        {
            var request = _request.AsSpan(0, _requestBytes);
            _requestBytes = 0;
            return Answer(request, mailbox);
        }

        if (!device.TryTakeEmergency(out var code, out var register))
        {
            return false;
        }

        mailbox.Clear();
        mailbox[7] = Emergency << 4;
        WriteUInt16LittleEndian(mailbox[8..], code);
        mailbox[10] = register;
        return Seal(mailbox, CoeType, SdoBytes);
    }

    /// <summary>For INIT and power-up.</summary>
    public void Reset()
    {
        (_requestBytes, _requestCounter, _replyCounter) = (0, 0, 0);
        _informationLeft = default;
    }

    private bool Answer(ReadOnlySpan<byte> request, Span<byte> reply)
    {
        var length = ReadUInt16LittleEndian(request);
        var error = length > request.Length - HeaderBytes ? InvalidSize
            : (request[5] & 0x0F) != CoeType || !device.Identity.HasCoe ? UnsupportedProtocol
            : length < 2 ? TooShort
            : request[7] >> 4 == Information ? 0
            : request[7] >> 4 != SdoRequest ? UnsupportedService
            : length < SdoBytes ? TooShort
            : 0;
        if (error == 0 && request[7] >> 4 == Information)
        {
            return Inform(request, reply);
        }

        if (error == 0 && request[8] >> 5 == AbortTransfer)
        {
            return false;
        }

        reply.Clear();
        if (error != 0)
        {
            (reply[6], reply[8]) = (1, (byte)error);
            return Seal(reply, ErrorType, 4);
        }

        var sdo = request[8..(HeaderBytes + length)];
        var answer = reply[8..];
        var address = new ObjectAddress(ReadUInt16LittleEndian(sdo[1..]), sdo[3]);
        var extraBytes = 0;
        var abort = sdo[0] >> 5 is not (Download or Upload) ? SdoAbort.UnknownCommand
            : (sdo[0] & CompleteAccess) != 0 ? SdoAbort.UnsupportedAccess
            : sdo[0] >> 5 == Upload ? Read(address, answer, out extraBytes)
            : Write(address, sdo, answer);
        sdo[1..4].CopyTo(answer[1..]);
        reply[7] = (byte)((abort == SdoAbort.None ? SdoResponse : SdoRequest) << 4);
        if (abort != SdoAbort.None)
        {
            answer[0] = AbortTransfer << 5;
            WriteUInt32LittleEndian(answer[4..], (uint)abort);
        }

        return Seal(reply, CoeType, SdoBytes + extraBytes);
    }

    // A device that has none gives no mailbox error, on which SOEM 2.0 crashes: its slaveinfo asks every device.
    private bool Inform(ReadOnlySpan<byte> request, Span<byte> reply)
    {
        var question = (SdoQuestion)request[8];
        var address = request.Length > FragmentAt + 2
            ? new ObjectAddress(ReadUInt16LittleEndian(request[FragmentAt..]), request[FragmentAt + 2])
            : default;
        var abort = SdoInformation.Answer(device, question, address, out var answer);
        _informationOpcode = abort == SdoAbort.None ? (int)question + 1 : InformationError;
        _informationLeft = abort == SdoAbort.None ? answer : BitConverter.GetBytes((uint)abort);
        return SendFragment(reply);
    }

    private bool SendFragment(Span<byte> reply)
    {
        var room = (reply.Length - FragmentAt) & ~1;
        var fragment = _informationLeft.Span[..Math.Min(room, _informationLeft.Length)];
        _informationLeft = _informationLeft[fragment.Length..];
        reply.Clear();
        reply[7] = Information << 4;
        reply[8] = (byte)(_informationOpcode | (_informationLeft.IsEmpty ? 0 : Incomplete));
        WriteUInt16LittleEndian(reply[10..], (ushort)((_informationLeft.Length + room - 1) / room));
        fragment.CopyTo(reply[FragmentAt..]);
        return Seal(reply, CoeType, FragmentAt - HeaderBytes + fragment.Length);
    }

    private SdoAbort Read(ObjectAddress address, Span<byte> answer, out int extraBytes)
    {
        var abort = device.ReadSdo(address, answer[8..], out var size);
        if (size is > 0 and <= ExpeditedBytes)
        {
            answer[0] = (byte)((Upload << 5) | ((ExpeditedBytes - size) << 2) | Expedited | SizeGiven);
            answer.Slice(8, size).CopyTo(answer[4..]);
            answer[8..].Clear();
            extraBytes = 0;
        }
        else
        {
            answer[0] = (Upload << 5) | SizeGiven;
            WriteInt32LittleEndian(answer[4..], extraBytes = size);
        }

        return abort;
    }

    private SdoAbort Write(ObjectAddress address, ReadOnlySpan<byte> sdo, Span<byte> answer)
    {
        answer[0] = 0x60;
        if ((sdo[0] & Expedited) != 0)
        {
            var unused = (sdo[0] & SizeGiven) != 0 ? (sdo[0] >> 2) & 3 : 0;
            return device.WriteSdo(address, sdo.Slice(4, ExpeditedBytes - unused));
        }

        var size = ReadUInt32LittleEndian(sdo[4..]);
        return size > sdo.Length - 8
            ? SdoAbort.UnsupportedAccess
            : device.WriteSdo(address, sdo.Slice(8, (int)size));
    }

    private bool Seal(Span<byte> reply, int type, int length)
    {
        _replyCounter = (_replyCounter % 7) + 1;
        WriteUInt16LittleEndian(reply, (ushort)length);
        reply[5] = (byte)(type | (_replyCounter << 4));
        return true;
    }
}
