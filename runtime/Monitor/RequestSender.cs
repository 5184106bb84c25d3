using System.Diagnostics;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;
using Takt.Compiler.Layout;
using Takt.Monitoring.Shared;

namespace Takt.Monitoring;

/// <summary>Sends requests to a controller's socket, and finds their answers in its shared file.</summary>
internal sealed class RequestSender(string socketPath, SharedFile file) : IDisposable
{
    private const int PatienceInSeconds = 2;

    private readonly Socket _socket = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified)
    {
        SendTimeout = PatienceInSeconds * 1000,
    };

    public static Place PlaceOf(VariableLayout variable) =>
        new(variable.Offset, variable.Type.Size, variable.Bit ?? -1);

    public static RequestHeader Request(RequestKind kind, string description, string name = "")
    {
        var header = new RequestHeader { Kind = kind };
        header.Description.Set(Encoding.UTF8.GetBytes(description));
        header.Name.Set(Encoding.UTF8.GetBytes(name));
        return header;
    }

    /// <summary>Returns once the controller has applied the request.</summary>
    public void Ask(RequestHeader header, params IEnumerable<Assignment> items)
    {
        var (id, deadline) = Send(header, items);

        // An answer may still come for a request that was taken just before its deadline.
        for (; Stopwatch.GetTimestamp() < deadline + Stopwatch.Frequency && file.HasController; Thread.Sleep(1))
        {
            foreach (ref var reply in file.Replies)
            {
                if (Volatile.Read(ref reply.Id) == id)
                {
                    if (reply.Refusal.Length > 0)
                    {
                        throw new MonitorException(MonitorFailure.Refused, reply.Refusal.ToString());
                    }

                    return;
                }
            }
        }

        throw file.HasController ? NotScanning() : ControllerLink.Gone();
    }

    public (long Id, long Deadline) Send(RequestHeader header, params IEnumerable<Assignment> items)
    {
        header.Id = Random.Shared.NextInt64(1, long.MaxValue);
        header.Deadline = Stopwatch.GetTimestamp() + (PatienceInSeconds * Stopwatch.Frequency);
        header.Run = file.Header.Run;
        header.Items = items.Count();
        List<byte> datagram = [.. BytesOf(header)];
        foreach (var item in items)
        {
            datagram.AddRange([.. BytesOf(PlaceOf(item.Variable)), .. item.Value]);
        }

        if (datagram.Count > RequestHeader.LargestRequest)
        {
            throw new MonitorException(MonitorFailure.Refused, "One write holds at most 64 KB. Write less at a time.");
        }

        try
        {
            _socket.SendTo([.. datagram], new UnixDomainSocketEndPoint(socketPath));
            return (header.Id, header.Deadline);
        }
        catch (SocketException failure)
        {
            throw failure.SocketErrorCode switch
            {
                SocketError.AccessDenied => new(MonitorFailure.Forbidden,
                    $"You may look at this controller, but not steer it: that needs write access to {socketPath}."),
                SocketError.TimedOut or SocketError.WouldBlock => NotScanning(),
                _ => ControllerLink.Gone(),
            };
        }
    }

    public void Dispose() => _socket.Dispose();

    private static byte[] BytesOf<T>(T value)
        where T : unmanaged => MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)).ToArray();

    private static MonitorException NotScanning() => new(
        MonitorFailure.TimedOut,
        "The controller is not scanning, so nothing was changed. `takt status` shows its state.");
}
