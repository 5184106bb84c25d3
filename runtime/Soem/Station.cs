using Takt.MasterPort;

namespace Takt.Soem;

internal readonly record struct SyncManager(ushort Start, ushort Length, byte Control)
{
    /// <summary>Its eight bytes of registers, enabled unless it is empty.</summary>
    public long Registers => Start | ((long)Length << 16) | ((long)Control << 32) | (Length > 0 ? 1L << 48 : 0);
}

/// <summary>What a scan of the bus found out about a device.</summary>
internal sealed class Station
{
    private volatile bool _isClockSet;

    public required int Position { get; init; }

    /// <summary>The configured station address.</summary>
    public required ushort Address { get; init; }

    public required DeviceIdentity Identity { get; init; }

    /// <summary>As the SII has them. With a mailbox, the first two are its way out and its way in.</summary>
    public required SyncManager[] SyncManagers { get; init; }

    public bool HasMailbox { get; init; }

    /// <summary>The device cannot take LRW, so its outputs and inputs go in separate datagrams.</summary>
    public bool RefusesReadWrite { get; init; }

    /// <summary>How much later than the first clock it sees a frame, in ns.</summary>
    public int Delay { get; set; }

    /// <summary>Its controller copies AL control to AL status by itself.</summary>
    public bool EmulatesStates { get; set; }

    /// <summary>The ports that had a neighbour at the start, as bits of the link status.</summary>
    public int LinkedPorts { get; set; }

    /// <summary>Whoever has its address has not been shown to be this device.</summary>
    public bool IsInDoubt { get; set; }

    public int FmmuCount { get; set; }

    /// <summary>The width of its system time: 4 or 8.</summary>
    public int ClockBytes { get; set; } = sizeof(long);

    /// <summary>Its clock tells the bus's time. The worker writes this, and the bus task reads it.</summary>
    public bool IsClockSet { get => _isClockSet; set => _isClockSet = value; }

    /// <summary>From the survey, which comes before either link's scan.</summary>
    public DeviceDiagnostics Diagnostics { get; set; } = new(new(Uplink.Unknown, 0, 0), 0, new([]));

    public ProcessDataMap Map { get; set; } = ProcessDataMap.None;
}
