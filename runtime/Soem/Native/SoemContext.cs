using System.Runtime.InteropServices;
using Takt.MasterPort;

namespace Takt.Soem.Native;

/// <summary>
/// A SOEM context with its socket, for one thread. The cycle and the requests have one each, so that they share none of
/// SOEM's mutexes.
/// </summary>
internal sealed unsafe class SoemContext : IDisposable
{
    private readonly GuardedMemory _memory = new(SoemLayout.Expected.ContextBytes);

    public SoemContext(NetworkInterface nic)
    {
        // SOEM also reports failure when it may not make the interface promiscuous. Its frames are broadcasts and
        // come back without that, so what counts is whether the socket is bound.
        _ = SoemCalls.Open(Pointer, nic.Name);
        if (!SoemLayout.HasOpenPort(Pointer))
        {
            Dispose();
            throw SoemLibrary.Differs("SOEM", "its port has other members");
        }

        if (!IsBoundTo(nic.Index))
        {
            Dispose();
            throw new BusException($"SOEM could not open {nic.Name}. Check with `ip link` that it is still there.");
        }

        *(int*)(Pointer + SoemLayout.Expected.ManualStateChange) = 1;
    }

    public byte* Pointer => _memory.Start;

    private int Socket => *(int*)(Pointer + SoemLayout.Socket);

    /// <summary>SOEM's record of a device; it numbers them from 1.</summary>
    public ReadOnlySpan<byte> Slave(int position) =>
        new(Pointer + SoemLayout.Expected.Slaves + ((position + 1) * SoemLayout.SlaveBytes), SoemLayout.SlaveBytes);

    /// <summary>
    /// Has the kernel hand this socket only the frames with these indexes, and makes a send fail where it would wait.
    /// </summary>
    public void Restrict(byte firstIndex, byte lastIndex)
    {
        const int SocketLevel = 1;
        const int AttachFilter = 26;
        const uint SetNonBlocking = 0x5421;
        const uint IndexOffset = 17;
        var filter = stackalloc FilterStep[]
        {
            new(FilterStep.LoadByte, 0, 0, IndexOffset),
            new(FilterStep.IfAtLeast, 0, 2, firstIndex),
            new(FilterStep.IfAbove, 1, 0, lastIndex),
            new(FilterStep.Keep, 0, 0, SoemLayout.BufferBytes),
            new(FilterStep.Keep, 0, 0, 0),
        };
        var program = stackalloc nint[] { 5, (nint)filter };
        if (Libc.SetSocketOption(Socket, SocketLevel, AttachFilter, program, 2 * sizeof(nint)) != 0)
        {
            throw new BusException($"Cannot filter EtherCAT frames: {Marshal.GetLastPInvokeErrorMessage()}. "
                + "Check that any sandbox around Takt allows socket filters.");
        }

        var on = 1;
        _ = Libc.Control(Socket, SetNonBlocking, (byte*)&on);
    }

    public void Dispose()
    {
        SoemCalls.Close(Pointer);
        _memory.Dispose();
    }

    private bool IsBoundTo(int interfaceIndex)
    {
        var address = stackalloc int[5];
        var length = 5 * sizeof(int);
        return Libc.GetSocketName(Socket, address, &length) == 0 && address[1] == interfaceIndex;
    }

    /// <summary>An instruction of classic BPF.</summary>
    private readonly record struct FilterStep(ushort Code, byte SkipIfTrue, byte SkipIfFalse, uint Operand)
    {
        public const ushort LoadByte = 0x30;
        public const ushort IfAtLeast = 0x35;
        public const ushort IfAbove = 0x25;
        public const ushort Keep = 0x06;
    }
}
