using System.Net;
using System.Net.Sockets;
using Takt.Config;
using Takt.Monitoring;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Takt.Serve.Modbus;

/// <summary>Takes connections and frames. <paramref name="answer"/> turns a request's PDU into the reply's.</summary>
internal sealed class ModbusServer(ModbusConfig config, Func<byte[], IPAddress, byte[]> answer) : IDisposable
{
    public const int MostConnections = 16;

    private const int HeaderBytes = 7, LongestPdu = 253;

    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(60);

    private readonly TcpListener _listener = new(config.Listen);
    private int _connections;

    /// <returns>Where it listens.</returns>
    public IPEndPoint Start()
    {
        _listener.Start();
        _ = Task.Run(Accept);
        return (IPEndPoint)_listener.LocalEndpoint;
    }

    public void Dispose() => _listener.Dispose();

    private async Task Accept()
    {
        while (true)
        {
            try
            {
                _ = Serve(await _listener.AcceptSocketAsync());
            }
            catch (SocketException)
            {
                // One failed connection, or a passing lack of descriptors, must not end the server.
                await Task.Delay(100);
            }
            catch (Exception e) when (e is ObjectDisposedException or InvalidOperationException)
            {
                return;
            }
        }
    }

    private async Task Serve(Socket socket)
    {
        await using var stream = new NetworkStream(socket, ownsSocket: true);
        var peer = ((IPEndPoint)socket.RemoteEndPoint!).Address;
        var isAllowed =
            config.Allow.Count == 0 ? IPAddress.IsLoopback(peer) : config.Allow.Any(net => net.Contains(peer));
        try
        {
            socket.NoDelay = true;
            var isAdmitted = Interlocked.Increment(ref _connections) <= MostConnections && isAllowed;
            await Task.Yield();
            while (isAdmitted && await ServeFrame(stream, peer))
            {
            }
        }
        catch (Exception e) when (e is IOException or OperationCanceledException)
        {
            // The panel has gone, or fallen silent.
        }
        finally
        {
            Interlocked.Decrement(ref _connections);
        }
    }

    /// <returns>
    /// False after a header that is not Modbus: there is then no telling where the next frame starts.
    /// </returns>
    private async Task<bool> ServeFrame(NetworkStream stream, IPAddress peer)
    {
        using var patience = new CancellationTokenSource(Idle);
        var header = new byte[HeaderBytes];
        await stream.ReadExactlyAsync(header, patience.Token);
        var length = ReadUInt16BigEndian(header.AsSpan(4)) - 1;
        if (ReadUInt16BigEndian(header.AsSpan(2)) != 0 || length is < 1 or > LongestPdu)
        {
            return false;
        }

        var request = new byte[length];
        await stream.ReadExactlyAsync(request, patience.Token);
        var reply = ReplyTo(request, peer);
        WriteUInt16BigEndian(header.AsSpan(4), (ushort)(reply.Length + 1));
        await stream.WriteAsync((byte[])[.. header, .. reply], patience.Token);
        return true;
    }

    private byte[] ReplyTo(byte[] request, IPAddress peer)
    {
        try
        {
            return answer(request, peer);
        }
        catch (Exception failure) when (failure is ModbusException or MonitorException)
        {
            return
                [(byte)(request[0] | 0x80), (byte)((failure as ModbusException)?.Error ?? ModbusError.DeviceFailure)];
        }
    }
}
