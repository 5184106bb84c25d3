using System.Runtime.InteropServices;
using System.Text;

namespace Takt.Engine.Service;

/// <summary>The service manager's end of sd_notify(3). Sending neither allocates nor waits.</summary>
internal sealed partial class NotifySocket : IDisposable
{
    private const byte UnixFamily = 1;
    private const int DatagramClosedOnExec = 2 | 0x80000;
    private const int NoWaitNoSignal = 0x40 | 0x4000;

    private readonly int _socket = Open(UnixFamily, DatagramClosedOnExec, 0);
    private readonly byte[] _address;

    /// <param name="path">A file, or with a leading '@' a name in the abstract namespace.</param>
    public NotifySocket(string path) =>
        _address = [UnixFamily, 0, .. Encoding.UTF8.GetBytes(path is ['@', .. var name] ? $"\0{name}" : path)];

    /// <returns>False if the manager is absent or busy.</returns>
    public bool TrySend(ReadOnlySpan<byte> message) =>
        SendTo(_socket, message, (nuint)message.Length, NoWaitNoSignal, _address, _address.Length) >= 0;

    public void Dispose() => _ = Close(_socket);

    [LibraryImport("libc", EntryPoint = "socket")]
    private static partial int Open(int family, int type, int protocol);

    [LibraryImport("libc", EntryPoint = "sendto")]
    private static partial nint SendTo(
        int socket, ReadOnlySpan<byte> bytes, nuint count, int flags, ReadOnlySpan<byte> address, int addressLength);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int file);
}
