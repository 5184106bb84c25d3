using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Takt.MasterPort;
using Takt.Soem.Native;

namespace Takt.Soem;

/// <summary>
/// The devices' end of an EtherCAT cable, which needs no SOEM. Being bound to one EtherType, it is not shown the frames
/// that leave the interface.
/// </summary>
public sealed unsafe partial class DeviceSocket : IDisposable
{
    public const int LongestFrame = 1518;

    private const int PacketFamily = 17, RawSocket = 3, AddressBytes = 20;
    private const int PacketLevel = 263, AddMembership = 1, Promiscuous = 1;
    private const int Readable = 1, DoNotWait = 0x40;
    private const ushort EtherType = 0x88A4;

    private readonly NetworkInterface _nic;
    private readonly int _socket;

    /// <exception cref="BusException">The interface cannot be used.</exception>
    public DeviceSocket(string name)
    {
        _nic = NetworkInterface.Claim(name);
        _socket = Libc.Socket(PacketFamily, RawSocket | Libc.CloseOnExec, 0);
        var address = stackalloc int[] { PacketFamily, _nic.Index, 0, 0, 0 };
        BinaryPrimitives.WriteUInt16BigEndian(new((byte*)address + 2, 2), EtherType);

        // A slave controller takes a frame whatever its destination.
        var membership = stackalloc int[] { _nic.Index, Promiscuous, 0, 0 };
        if (Libc.Bind(_socket, (byte*)address, AddressBytes) != 0
            || Libc.SetSocketOption(_socket, PacketLevel, AddMembership, membership, 4 * sizeof(int)) != 0)
        {
            var cause = Marshal.GetLastPInvokeErrorMessage();
            Dispose();
            throw new BusException($"Cannot listen on {name}: {cause}.");
        }
    }

    /// <summary>Puts the calling thread under SCHED_FIFO, if the process may.</summary>
    public static bool TryRunInRealTime(int priority)
    {
        const int Fifo = 1;
        return SetScheduler(0, Fifo, &priority) == 0;
    }

    /// <summary>The length of the next frame, or 0 if none came in that time.</summary>
    public int Receive(Span<byte> frame, long nanoseconds)
    {
        var wanted = stackalloc int[] { _socket, Readable };
        var timeout = stackalloc long[] { nanoseconds / 1_000_000_000, nanoseconds % 1_000_000_000 };
        return Libc.Poll(wanted, 1, timeout, null) > 0
            ? (int)Math.Max(0, Read(_socket, frame, frame.Length, DoNotWait))
            : 0;
    }

    /// <summary>A frame that cannot be sent is lost, as on a cable.</summary>
    public void Send(ReadOnlySpan<byte> frame) => _ = Write(_socket, frame, frame.Length, DoNotWait);

    public void Dispose()
    {
        _ = Libc.Close(_socket);
        _nic.Dispose();
    }

    [LibraryImport("libc", EntryPoint = "recv")]
    private static partial nint Read(int socket, Span<byte> data, nint length, int flags);

    [LibraryImport("libc", EntryPoint = "send")]
    private static partial nint Write(int socket, ReadOnlySpan<byte> data, nint length, int flags);

    [LibraryImport("libc", EntryPoint = "sched_setscheduler")]
    private static partial int SetScheduler(int thread, int policy, int* priority);
}
