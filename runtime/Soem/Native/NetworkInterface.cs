using System.Runtime.InteropServices;
using System.Text;
using Takt.MasterPort;

namespace Takt.Soem.Native;

/// <summary>An interface that is fit for EtherCAT, kept from other Takt processes until it is disposed.</summary>
internal sealed unsafe class NetworkInterface : IDisposable
{
    private const int LongestName = 15;
    private const int UnixFamily = 1;
    private const int PacketFamily = 17;
    private const int DatagramSocket = 2;
    private const int RawSocket = 3;
    private const uint GetFlags = 0x8913;
    private const uint GetHardware = 0x8927;
    private const uint GetIndex = 0x8933;
    private const int Up = 0x1;
    private const int Running = 0x40;
    private const int Ethernet = 1;
    private const int AddressInUse = 98;

    // The kernel reports a carrier up to a second after it came.
    private const int CarrierMilliseconds = 1200;

    private readonly int _socket = Libc.Socket(UnixFamily, DatagramSocket | Libc.CloseOnExec, 0);
    private readonly int _claimedIndex;

    private NetworkInterface(string name)
    {
        Name = name;
        _claimedIndex = Index;
    }

    public string Name { get; }

    public int Index => Ask(GetIndex) ?? 0;

    /// <summary>One that comes back under the same name is another interface, which sockets do not follow.</summary>
    public bool IsGone => Index != _claimedIndex;

    /// <summary>Sends nothing.</summary>
    /// <exception cref="BusException">The interface cannot be used.</exception>
    public static NetworkInterface Claim(string name)
    {
        var nic = new NetworkInterface(name);
        if ((nic.FindFault() ?? FindMissingRight(name) ?? nic.Reserve()) is { } fault)
        {
            nic.Dispose();
            throw new BusException(fault);
        }

        return nic;
    }

    public void Dispose() => _ = Libc.Close(_socket);

    private string? FindFault()
    {
        if (Encoding.UTF8.GetByteCount(Name) > LongestName)
        {
            return $"The interface name '{Name}' is too long: Linux allows {LongestName} bytes. {Choices()}";
        }

        // The kernel would take "eth0:1" for eth0.
        if (Name.AsSpan().ContainsAny('\0', ':') || Index == 0)
        {
            return $"There is no network interface '{Name}'. {Choices()}";
        }

        if ((ushort?)Ask(GetHardware) != Ethernet)
        {
            return $"{Name} is not an Ethernet interface. {Choices()}";
        }

        if ((Ask(GetFlags) & Up) == 0)
        {
            return $"The interface {Name} is down. Bring it up: sudo ip link set {Name} up";
        }

        return SpinWait.SpinUntil(() => (Ask(GetFlags) & Running) != 0, CarrierMilliseconds)
            ? null
            : $"The interface {Name} has no carrier. Plug its cable into the IN port of the first device, "
                + "and switch that device on.";
    }

    private static string? FindMissingRight(string name)
    {
        const int NotPermitted = 1;
        const int AccessDenied = 13;
        var socket = Libc.Socket(PacketFamily, RawSocket | Libc.CloseOnExec, 0);
        if (socket >= 0)
        {
            _ = Libc.Close(socket);
            return null;
        }

        return Marshal.GetLastPInvokeError() is NotPermitted or AccessDenied
            ? $"Takt may not send raw frames on {name}: it lacks CAP_NET_RAW. Run it as root, give its service "
                + "AmbientCapabilities=CAP_NET_RAW, or grant it once: "
                + $"sudo setcap cap_net_raw+ep {Environment.ProcessPath}"
            : $"Cannot open a raw socket for {name}: {Marshal.GetLastPInvokeErrorMessage()}. "
                + "Check that the kernel, and any sandbox around Takt, allow AF_PACKET.";
    }

    /// <summary>
    /// A second master would take a running machine's drives to INIT. An abstract socket's name belongs to the network
    /// namespace, as the interface does, and is freed however the process ends.
    /// </summary>
    private string? Reserve()
    {
        byte[] address = [UnixFamily, 0, 0, .. Encoding.UTF8.GetBytes($"takt-master-{Index}")];
        fixed (byte* start = address)
        {
            return Libc.Bind(_socket, start, address.Length) != 0 && Marshal.GetLastPInvokeError() == AddressInUse
                ? $"Another Takt process is the master on {Name}. Stop it first: a bus can have only one."
                : null;
        }
    }

    private int? Ask(uint question)
    {
        const int RequestBytes = 40;
        Span<byte> request = stackalloc byte[RequestBytes];
        request.Clear();
        _ = Encoding.UTF8.TryGetBytes(Name, request, out _);
        fixed (byte* start = request)
        {
            return Libc.Control(_socket, question, start) == 0 ? *(int*)(start + LongestName + 1) : null;
        }
    }

    private static string Choices()
    {
        const string Table = "/proc/self/net/dev";
        var names = (File.Exists(Table) ? File.ReadAllLines(Table) : [])
            .Where(line => line.Contains(':'))
            .Select(line => line.Split(':')[0].Trim())
            .Where(name => name != "lo")
            .Order(StringComparer.Ordinal)
            .ToArray();
        return "Name the one that the EtherCAT cable is plugged into"
            + (names.Length > 0 ? $"; this machine has {string.Join(", ", names)}." : "; `ip link` lists them.");
    }
}
