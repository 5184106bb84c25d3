using System.Buffers.Binary;
using Takt.Soem.Native;

namespace Takt.Soem.Frames;

/// <summary>Where a datagram's data lies in its frame.</summary>
internal readonly record struct Datagram(int Offset, int Length);

/// <summary>
/// One of a link's frame buffers: add datagrams, send them, and read the answer. A link tells frames apart by one of
/// sixteen indexes, and would take a late answer for a later frame's, so each ends in a NOP with a serial number.
/// </summary>
internal sealed unsafe class Frame(Link link, byte index)
{
    public const int DatagramOverhead = 12;

    /// <summary>The room for datagrams, after the EtherCAT header and the NOP.</summary>
    public const int Capacity = 1500 - 2 - (DatagramOverhead + StampBytes);

    private const int StampBytes = 2;

    private readonly byte* _answer = link.Answer(index);
    private uint _serial = (uint)Random.Shared.Next();
    private int _bytes;
    private bool _isSent;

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
        Add(Command.Nop, (ushort)_serial, (ushort)(_serial >> 16), null, StampBytes, isLast: true);
        _isSent = link.Send(index);
        _bytes = 0;
    }

    /// <summary>Whether the answer to the last <see cref="Send"/> came by the deadline.</summary>
    public bool Receive(long deadline) => _isSent && link.Await(index, deadline);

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

    private Datagram Add(Command command, ushort device, ushort register, byte* data, int length, bool isLast)
    {
        // SOEM copies without looking at the length.
        ArgumentOutOfRangeException.ThrowIfGreaterThan(isLast ? 0 : _bytes + DatagramOverhead + length, Capacity);
        var offset = link.Add(index, new(command, device, register, length, IsFirst: _bytes == 0, isLast), data);
        _bytes += DatagramOverhead + length;
        return new(offset, length);
    }
}
