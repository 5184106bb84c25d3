using System.Net.Sockets;
using System.Text;

namespace Takt.Tests;

/// <summary>Stands in for systemd's notification socket.</summary>
internal sealed class ManagerSocket : IDisposable
{
    private readonly Socket _socket = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);

    /// <param name="address">As NOTIFY_SOCKET has it.</param>
    public ManagerSocket(string address)
    {
        _socket.Bind(new UnixDomainSocketEndPoint(address.Replace('@', '\0')));
        _socket.ReceiveTimeout = 60_000;
    }

    /// <summary>The messages up to and with the first that has <paramref name="text"/>.</summary>
    public string ReadUntil(string text)
    {
        var (heard, buffer) = ("", new byte[4096]);
        while (!heard.Contains(text))
        {
            heard += Encoding.UTF8.GetString(buffer, 0, _socket.Receive(buffer)) + '\n';
        }

        return heard;
    }

    /// <summary>The messages that come within <paramref name="time"/> from now.</summary>
    public string Listen(TimeSpan time)
    {
        Thread.Sleep(time);
        var heard = "";
        while (_socket.Available > 0)
        {
            heard += ReadUntil("\n");
        }

        return heard;
    }

    public void Dispose() => _socket.Dispose();
}
