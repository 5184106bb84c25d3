using System.Buffers.Binary;
using Takt.MasterPort;
using Takt.Soem.Frames;

namespace Takt.Soem.Requests;

/// <summary>
/// A device's CoE mailbox (ETG.1000.4 §5.6). SOEM's own calls wait for one device at a time, and in 2.0.0 they take an
/// emergency for the answer to an SDO.
/// </summary>
internal sealed class Mailbox(Station station, Frame frame, EmergencyQueue emergencies)
{
    public const byte Full = 0x08;

    private const int HeaderBytes = 6;
    private const int CoeHeaderBytes = 2;
    private const int ErrorType = 0;
    private const int CoeType = 3;
    private const int EmergencyService = 1;
    private const int RequestService = 2;
    private const int ResponseService = 3;
    private const int InformationService = 8;
    private const int VendorType = 15;
    private const int LastStandardType = 5;
    private const byte RepeatBit = 0x02;

    private readonly byte[] _outgoing = new byte[IsUsable(station) ? station.SyncManagers[0].Length : 0];
    private int _counter;

    /// <summary>The frame that emptied the mailbox may have been lost, with the message in it.</summary>
    public bool MayHaveLostMessage { get; private set; }

    /// <summary>What the last <see cref="Fetch"/> took.</summary>
    public MessageKind Fetched { get; private set; }

    /// <summary>The most bytes of an SDO that fit in one message.</summary>
    public int Room => _outgoing.Length - HeaderBytes - CoeHeaderBytes;

    public static bool IsUsable(Station station) =>
        station.Identity.HasCoe && Fits(station.SyncManagers[0]) && Fits(station.SyncManagers[1]);

    /// <summary>
    /// A device that kept its power may remember the last counter, and would ignore it if it came again.
    /// </summary>
    public void Reset(bool hasLostPower) => (_counter, MayHaveLostMessage) = (hasLostPower ? 0 : _counter, false);

    /// <summary>Begins a new message, and gives the zeroed room for its SDO.</summary>
    public Span<byte> Compose(int bytes, bool isInformation = false)
    {
        _counter = (_counter % 7) + 1;
        _outgoing.AsSpan().Clear();
        BinaryPrimitives.WriteUInt16LittleEndian(_outgoing, (ushort)(CoeHeaderBytes + bytes));
        _outgoing[HeaderBytes - 1] = (byte)((_counter << 4) | CoeType);
        _outgoing[HeaderBytes + 1] = (byte)((isInformation ? InformationService : RequestService) << 4);
        return _outgoing.AsSpan(HeaderBytes + CoeHeaderBytes, bytes);
    }

    /// <summary>
    /// Sent again after a lost frame, the message has the same counter, so the device acts on it once.
    /// </summary>
    public Progress Post()
    {
        var write = frame.Write(station.Address, station.SyncManagers[0].Start, _outgoing);
        return !frame.Transact() ? Progress.Lost : frame.IsServed(write) ? Progress.Done : Progress.Waiting;
    }

    /// <summary>Takes one message, and passes on an emergency. Waiting means that the mailbox is empty.</summary>
    /// <param name="sdo">The SDO or its information, if the message was one. It lasts until the next frame.</param>
    public Progress Fetch(out ReadOnlySpan<byte> sdo)
    {
        sdo = default;
        Fetched = MessageKind.None;
        var state = frame.Read(station.Address, Register.AlStatus, 1);
        var status = frame.Read(station.Address, Register.InMailboxStatus, 3);
        if (!frame.Transact())
        {
            return Progress.Lost;
        }

        if (!frame.IsServed(status) || (frame.Value(state) & 0x0F) == (int)EtherCatState.Init)
        {
            MayHaveLostMessage = false;
            return Progress.Absent;
        }

        var registers = frame.Data(status);
        if ((registers[0] & Full) == 0)
        {
            return MayHaveLostMessage ? AskForRepeat(registers[1], registers[2]) : Progress.Waiting;
        }

        var read = frame.Read(station.Address, station.SyncManagers[1].Start, station.SyncManagers[1].Length);
        MayHaveLostMessage = !frame.Transact();
        if (MayHaveLostMessage || !frame.IsServed(read))
        {
            return MayHaveLostMessage ? Progress.Lost : Progress.Waiting;
        }

        sdo = Sort(frame.Data(read));
        return Progress.Advanced;
    }

    private static bool Fits(SyncManager manager) =>
        manager.Length is >= 16 and <= Frame.Capacity - Frame.DatagramOverhead;

    private static MessageKind KindOf(ReadOnlySpan<byte> message)
    {
        const int ShortestCoe = CoeHeaderBytes + 3;
        var length = BinaryPrimitives.ReadUInt16LittleEndian(message);
        var type = message[HeaderBytes - 1] & 0x0F;
        var service = message[HeaderBytes + 1] >> 4;
        return (type, service) switch
        {
            _ when length == 0 => MessageKind.Stray,
            (ErrorType, _) => MessageKind.Refusal,
            _ when length > message.Length - HeaderBytes => MessageKind.Malformed,
            (CoeType, _) when length < ShortestCoe => MessageKind.Malformed,
            (CoeType, EmergencyService) => MessageKind.Emergency,

            // An abort comes as a request.
            (CoeType, RequestService or ResponseService) => MessageKind.Sdo,
            (CoeType, InformationService) => MessageKind.Information,
            (CoeType, 0 or > InformationService) => MessageKind.Malformed,
            (VendorType, _) => MessageKind.Stray,
            ( <= LastStandardType, _) => MessageKind.None,
            _ => MessageKind.Malformed,
        };
    }

    private Progress AskForRepeat(byte activation, byte acknowledgement)
    {
        var toggled = (activation & ~RepeatBit) | (~acknowledgement & RepeatBit);
        frame.Write(station.Address, Register.InMailboxActivation, 1, toggled);
        MayHaveLostMessage = !frame.Transact();
        return MayHaveLostMessage ? Progress.Lost : Progress.Waiting;
    }

    private ReadOnlySpan<byte> Sort(ReadOnlySpan<byte> message)
    {
        Fetched = KindOf(message);
        if (Fetched is not (MessageKind.Emergency or MessageKind.Sdo or MessageKind.Information))
        {
            return default;
        }

        var length = BinaryPrimitives.ReadUInt16LittleEndian(message);
        var body = message.Slice(HeaderBytes + CoeHeaderBytes, length - CoeHeaderBytes);
        if (Fetched != MessageKind.Emergency)
        {
            return body;
        }

        emergencies.Add(new(station.Position, BinaryPrimitives.ReadUInt16LittleEndian(body), body[2]));
        return default;
    }
}
