using Takt.MasterPort;

namespace Takt.EtherCat.Devices;

/// <summary>
/// One SDO at run time. Its user makes it before the bus cycles, starts it through a device's <see cref="SdoQueue"/>
/// as often as needed, and watches <see cref="Outcome"/>.
/// </summary>
public sealed class SdoTransfer(int capacity = sizeof(long))
{
    public ObjectAddress Address { get; internal set; }

    public bool IsWrite { get; internal set; }

    public RequestOutcome Outcome { get; internal set; } = RequestOutcome.Done;

    public bool IsPending => Outcome == RequestOutcome.Pending;

    public uint AbortCode { get; internal set; }

    /// <summary>What was read or written, little-endian. A longer value than the capacity is cut.</summary>
    public ReadOnlySpan<byte> Data => Buffer.AsSpan(0, Length);

    /// <summary><see cref="Data"/> as an unsigned number.</summary>
    public long Value => LittleEndian.ReadUnsigned(Data);

    internal byte[] Buffer { get; } = new byte[capacity];

    internal int Length { get; set; }
}
