using System.Net.Sockets;
using System.Runtime.InteropServices;
using Takt.Monitoring.Shared;

namespace Takt.Engine.Monitoring;

/// <summary>
/// Takes requests from a datagram socket, and hands them to the scan task one at a time. The kernel delivers a datagram
/// whole or not at all, so no client can leave anything half done.
/// </summary>
internal sealed unsafe partial class RequestInbox : IDisposable
{
    private const int DoNotWait = 0x40;

    private readonly Socket _socket = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
    private readonly byte[] _buffer = new byte[RequestHeader.LargestRequest];
    private readonly long _run;
    private int _length;

    public RequestInbox(string path, long run)
    {
        const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        _run = run;
        File.Delete(path);

        // The name takes its mode from the socket, so there is no moment at which others may write.
        File.SetUnixFileMode(
            new Microsoft.Win32.SafeHandles.SafeFileHandle(_socket.Handle, ownsHandle: false), OwnerOnly);
        _socket.Bind(new UnixDomainSocketEndPoint(path));
    }

    /// <summary>The scan task's, until it calls <see cref="Release"/>.</summary>
    public ReadOnlySpan<byte> Waiting => _buffer.AsSpan(0, Volatile.Read(ref _length));

    public void Release() => Volatile.Write(ref _length, 0);

    /// <summary>Takes the next request if there is room. A stop needs no scan, so it is returned instead.</summary>
    /// <param name="hasScans">Without them, requests would only block the way of a stop, and are dropped.</param>
    public bool TryReceiveStop(bool hasScans, out ReadOnlySpan<byte> description)
    {
        description = default;
        while (Volatile.Read(ref _length) == 0
            && (int)Receive((int)_socket.Handle, _buffer, (nuint)_buffer.Length, DoNotWait) is >= 0 and var length)
        {
            ref readonly var header = ref MemoryMarshal.AsRef<RequestHeader>((ReadOnlySpan<byte>)_buffer);
            if (length < sizeof(RequestHeader) || header.Run != _run)
            {
                continue;
            }

            if (header.Kind == RequestKind.Stop)
            {
                description = header.Description.Utf8;
                return true;
            }

            Volatile.Write(ref _length, hasScans ? length : 0);
        }

        return false;
    }

    public void Dispose() => _socket.Dispose();

    [LibraryImport("libc", EntryPoint = "recv")]
    private static partial nint Receive(int socket, Span<byte> buffer, nuint length, int flags);
}
