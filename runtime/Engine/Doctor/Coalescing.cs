using System.Runtime.InteropServices;
using System.Text;

namespace Takt.Engine.Doctor;

/// <summary>How long a network card holds back its interrupts.</summary>
public sealed partial record Coalescing(uint ReceiveMicroseconds, uint SendMicroseconds, bool IsAdaptive)
{
    /// <summary>Asks the driver, as `ethtool -c` does. Null if it does not tell.</summary>
    public static unsafe Coalescing? Of(string interfaceName)
    {
        const int UnixFamily = 1;
        const int DatagramClosedOnExec = 2 | 0x80000;
        const uint EthtoolRequest = 0x8946;
        const uint GetCoalescing = 0x0E;
        const int LongestName = 15;

        // struct ethtool_coalesce, and a struct ifreq that points to it.
        var settings = stackalloc uint[23];
        var request = stackalloc long[] { 0, 0, (long)settings, 0, 0 };
        settings[0] = GetCoalescing;
        if (!Encoding.UTF8.TryGetBytes(interfaceName, new(request, LongestName), out _))
        {
            return null;
        }

        var socket = Open(UnixFamily, DatagramClosedOnExec, 0);
        var isTold = Control(socket, EthtoolRequest, request) == 0;
        _ = Close(socket);
        return isTold ? new(settings[1], settings[5], settings[10] != 0 || settings[11] != 0) : null;
    }

    [LibraryImport("libc", EntryPoint = "socket")]
    private static partial int Open(int family, int type, int protocol);

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static unsafe partial int Control(int file, nuint request, void* argument);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int file);
}
