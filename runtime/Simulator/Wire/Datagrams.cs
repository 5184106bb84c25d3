using static System.Buffers.Binary.BinaryPrimitives;

namespace Takt.Simulator.Wire;

/// <summary>A frame's datagrams, and what each command does as it passes the devices (ETG.1000.4).</summary>
internal static class Datagrams
{
    private const int FrameHeaderBytes = 2, HeaderBytes = 10, CounterBytes = 2;
    private const int LengthBits = 0x07FF, MoreFollow = 0x8000, DatagramFrame = 1;

    private enum Command : byte
    {
        Nop, Aprd, Apwr, Aprw, Fprd, Fpwr, Fprw, Brd, Bwr, Brw, Lrd, Lwr, Lrw, Armw, Frmw,
    }

    /// <summary>Whether the chain of datagrams ends within both the stated and the real length.</summary>
    public static bool AreWellFormed(ReadOnlySpan<byte> payload)
    {
        var header = payload.Length < FrameHeaderBytes ? 0 : ReadUInt16LittleEndian(payload);
        if (header >> 12 != DatagramFrame || (header & LengthBits) > payload.Length - FrameHeaderBytes)
        {
            return false;
        }

        var rest = payload.Slice(FrameHeaderBytes, header & LengthBits);
        while (rest.Length >= HeaderBytes && SizeOf(rest) <= rest.Length)
        {
            if (IsLast(rest))
            {
                return true;
            }

            rest = rest[SizeOf(rest)..];
        }

        return false;
    }

    public static void Serve(Span<byte> payload, ReadOnlySpan<SlaveController> devices)
    {
        for (var rest = payload[FrameHeaderBytes..]; ; rest = rest[SizeOf(rest)..])
        {
            var data = rest[HeaderBytes..(SizeOf(rest) - CounterBytes)];
            var count = (Command)rest[0] switch
            {
                Command.Nop or > Command.Frmw => 0,
                >= Command.Lrd and <= Command.Lrw => ServeLogical(rest, data, devices),
                _ => ServePhysical(rest, data, devices),
            };
            var counter = rest[(HeaderBytes + data.Length)..];
            WriteUInt16LittleEndian(counter, (ushort)(ReadUInt16LittleEndian(counter) + count));
            if (IsLast(rest))
            {
                return;
            }
        }
    }

    private static int SizeOf(ReadOnlySpan<byte> datagram) =>
        HeaderBytes + (ReadUInt16LittleEndian(datagram[6..]) & LengthBits) + CounterBytes;

    private static bool IsLast(ReadOnlySpan<byte> datagram) =>
        (ReadUInt16LittleEndian(datagram[6..]) & MoreFollow) == 0;

    private static int ServeLogical(ReadOnlySpan<byte> header, Span<byte> data, ReadOnlySpan<SlaveController> devices)
    {
        var (command, address, count) = ((Command)header[0], ReadUInt32LittleEndian(header[2..]), 0);
        foreach (var device in devices)
        {
            // Outputs go first, as a master may map the inputs over them.
            if (command != Command.Lrd && device.Fmmus.Transfer(address, data, isWrite: true))
            {
                count += command == Command.Lrw ? 2 : 1;
            }

            if (command != Command.Lwr && device.Fmmus.Transfer(address, data, isWrite: false))
            {
                count++;
            }
        }

        return count;
    }

    private static int ServePhysical(Span<byte> header, Span<byte> data, ReadOnlySpan<SlaveController> devices)
    {
        var (command, count) = ((Command)header[0], 0);
        var (station, address) = (ReadUInt16LittleEndian(header[2..]), ReadUInt16LittleEndian(header[4..]));
        var isByAddress = command is (>= Command.Fprd and <= Command.Fprw) or Command.Frmw;
        var isBroadcast = command is >= Command.Brd and <= Command.Brw;
        Span<byte> found = stackalloc byte[data.Length];
        foreach (var device in devices)
        {
            var isAddressed = isByAddress ? device.HasAddress(station) : station++ == 0 || isBroadcast;
            var (reads, writes) = command switch
            {
                Command.Armw or Command.Frmw => (isAddressed, !isAddressed),
                Command.Aprd or Command.Fprd or Command.Brd => (isAddressed, false),
                Command.Apwr or Command.Fpwr or Command.Bwr => (false, isAddressed),
                _ => (isAddressed, isAddressed),
            };
            if (reads)
            {
                data.CopyTo(found);
            }

            var isRead = reads && device.Read(address, found);
            if (writes && device.Write(address, data))
            {
                count += reads ? 2 : 1;
            }

            for (var index = 0; isRead && index < data.Length; index++)
            {
                data[index] = (byte)(found[index] | (isBroadcast ? data[index] : 0));
            }

            count += isRead ? 1 : 0;
        }

        WriteUInt16LittleEndian(header[2..], station);
        return count;
    }
}
