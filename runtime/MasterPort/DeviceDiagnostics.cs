namespace Takt.MasterPort;

/// <summary>
/// What a device's slave controller tells about its cables and its clock. The port writes it, perhaps on a thread of
/// its own, and any thread may read it.
/// </summary>
/// <param name="portDescriptor">Register 0x0007: two bits for each port.</param>
public sealed class DeviceDiagnostics(Uplink uplink, byte portDescriptor, ErrorTally errors)
{
    public const int PortCount = 4;

    private const long NoDeviation = long.MinValue;

    private volatile int _linkedPorts;
    private volatile bool _isReachable = true;
    private long _clockDeviation = NoDeviation;

    /// <summary>As it was when the bus was opened.</summary>
    public Uplink Uplink => uplink;

    public ErrorTally Errors => errors;

    /// <summary>The device answered when it was last asked. If not, all else here is from before.</summary>
    public bool IsReachable { get => _isReachable; set => _isReachable = value; }

    /// <summary>Bit N is set if port N has a partner.</summary>
    public int LinkedPorts { get => _linkedPorts; set => _linkedPorts = value; }

    /// <summary>How many ns its clock is ahead of the reference; null without a clock that is set.</summary>
    public long? ClockDeviation
    {
        get => Volatile.Read(ref _clockDeviation) is not NoDeviation and var deviation ? deviation : null;
        set => Volatile.Write(ref _clockDeviation, value ?? NoDeviation);
    }

    public PortKind KindOf(int port) => (PortKind)((portDescriptor >> (2 * port)) & 0b11);

    public bool HasLink(int port) => (LinkedPorts & (1 << port)) != 0;
}
