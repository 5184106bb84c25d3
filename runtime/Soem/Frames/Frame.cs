using System.Buffers.Binary;
using Takt.Soem.Native;

namespace Takt.Soem.Frames;

/// <summary>Where a datagram's data lies in its frame.</summary>
internal readonly record struct Datagram(int Offset, int Length);

/// <summary>
/// One of SOEM's frame buffers: add datagrams, send them, and read the answer. SOEM tells frames apart by one of
/// sixteen indexes, and would take a late answer for a later frame's, so each ends in a NOP with a serial number.
/// </summary>
internal sealed unsafe class Frame(SoemContext context, byte index)
{
    public const int DatagramOverhead = 12;

    /// <summary>The room for datagrams, after the EtherCAT header and the NOP.</summary>
    public const int Capacity = 1500 - 2 - (DatagramOverhead + StampBytes);

    private const int StampBytes = 2;
    private const int AddressBeforeData = 8;
    private const int AwaitsAnswer = 2;
    private const int NothingReceived = -1;

    private readonly byte* _port = context.Pointer;
    private readonly byte* _sent = context.Pointer + SoemLayout.SendBuffers + (index * SoemLayout.BufferBytes);
    private readonly byte* _answer = context.Pointer + SoemLayout.ReceiveBuffers + (index * SoemLayout.BufferBytes);
    private uint _serial = (uint)Random.Shared.Next();
    private Datagram _stamp;
    private int _bytes;
    private bool _isSent;

    public long NanosecondsInSoem { get; private set; }

    public Datagram Read(ushort station, ushort register, int bytes) => Add(Command.Read, station, register, bytes, 0);

    public Datagram Write(ushort station, ushort register, int bytes, long value) =>
        Add(Command.Write, station, register, bytes, value);

    public Datagram Write(ushort station, ushort register, ReadOnlySpan<byte> data) =>
        Add(Command.Write, station, register, data);

    /// <summary>Only a read may be longer than the value.</summary>
    public Datagram Add(Command command, ushort device, ushort register, int bytes, long value) =>
        Add(command, device, register, (byte*)&value, bytes, isLast: false);

    public Datagram Add(Command command, ushort device, ushort register, ReadOnlySpan<byte> data)
    {
        fixed (byte* start = data)
        {
            return Add(command, device, register, start, data.Length, isLast: false);
        }
    }

    public void Send()
    {
        _serial++;
        _stamp = Add(Command.Nop, (ushort)_serial, (ushort)(_serial >> 16), null, StampBytes, isLast: true);
        var start = HostTime.Now;
        (_isSent, _bytes) = (SoemCalls.Send(_port, index) > 0, 0);
        NanosecondsInSoem += HostTime.Now - start;
    }

    /// <summary>Whether the answer to the last <see cref="Send"/> came by the deadline.</summary>
    public bool Receive(long deadline)
    {
        var start = HostTime.Now;
        var hasArrived = _isSent && Await(deadline);
        NanosecondsInSoem += HostTime.Now - start;
        return hasArrived;
    }

    /// <summary>Sends and waits, for as long as suits a thread that is not cycling.</summary>
    public bool Transact()
    {
        Send();
        return Receive(HostTime.Now + (20 * HostTime.Millisecond));
    }

    public ReadOnlySpan<byte> Data(Datagram datagram) => new(_answer + datagram.Offset, datagram.Length);

    /// <summary>The first eight bytes of a datagram at most, as an unsigned number.</summary>
    public long Value(Datagram datagram)
    {
        var value = 0L;
        Data(datagram)[..Math.Min(datagram.Length, sizeof(long))].CopyTo(new(&value, sizeof(long)));
        return value;
    }

    public int WorkingCounter(Datagram datagram) =>
        BinaryPrimitives.ReadUInt16LittleEndian(new(_answer + datagram.Offset + datagram.Length, sizeof(ushort)));

    /// <summary>Whether exactly one device served the datagram.</summary>
    public bool IsServed(Datagram datagram) => WorkingCounter(datagram) == 1;

    private bool Await(long deadline)
    {
        // Late answers may be queued before this one, so some are still looked at when the time is up.
        for (var spareLooks = SoemLayout.BufferCount; spareLooks > 0;)
        {
            var microseconds = (int)((deadline - HostTime.Now) / HostTime.Microsecond);
            var result = microseconds > 0
                ? SoemCalls.Receive(_port, index, microseconds)
                : SoemCalls.TryReceive(_port, index, 0);
            if (result >= 0 && *(uint*)(_answer + _stamp.Offset - AddressBeforeData) == _serial)
            {
                return true;
            }

            SoemCalls.SetBufferState(_port, index, AwaitsAnswer);
            spareLooks = microseconds > 0 ? spareLooks : result == NothingReceived ? 0 : spareLooks - 1;
        }

        return false;
    }

    private Datagram Add(Command command, ushort device, ushort register, byte* data, int length, bool isLast)
    {
        // SOEM copies without looking at the length.
        ArgumentOutOfRangeException.ThrowIfGreaterThan(isLast ? 0 : _bytes + DatagramOverhead + length, Capacity);
        var (start, offset) = (HostTime.Now, DatagramOverhead);
        if (_bytes == 0)
        {
            _ = SoemCalls.BeginFrame(_port, _sent, (byte)command, index, device, register, (ushort)length, data);
        }
        else
        {
            var more = (byte)(isLast ? 0 : 1);
            offset = SoemCalls.AddDatagram(
                _port, _sent, (byte)command, index, more, device, register, (ushort)length, data);
        }

        NanosecondsInSoem += HostTime.Now - start;
        _bytes += DatagramOverhead + length;
        return new(offset, length);
    }
}
