using System.Runtime.InteropServices;
using Takt.MasterPort;

namespace Takt.Soem.Native;

/// <summary>Zeroed memory between pages that cannot be touched. Only the pages that are used take up room.</summary>
internal sealed unsafe class GuardedMemory : IDisposable
{
    private const int GuardBytes = 1 << 16;
    private const int ReadAndWrite = 3;
    private const int PrivateAnonymousUnreserved = 0x4022;

    private readonly nuint _mappedBytes;

    public GuardedMemory(int bytes)
    {
        _mappedBytes = (nuint)bytes + (2 * GuardBytes);
        var mapping = Libc.MapMemory(null, _mappedBytes, 0, PrivateAnonymousUnreserved, -1, 0);
        Start = mapping + GuardBytes;
        if ((nint)mapping == -1 || Libc.ProtectMemory(Start, (nuint)bytes, ReadAndWrite) != 0)
        {
            throw new BusException($"Cannot reserve memory for SOEM: {Marshal.GetLastPInvokeErrorMessage()}. "
                + "Raise the limits of the process (ulimit -v, ulimit -l).");
        }
    }

    public byte* Start { get; }

    public void Dispose() => _ = Libc.UnmapMemory(Start - GuardBytes, _mappedBytes);
}
