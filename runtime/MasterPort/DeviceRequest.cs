namespace Takt.MasterPort;

public enum EtherCatState : byte
{
    None = 0,
    Init = 1,
    PreOperational = 2,
    Bootstrap = 3,
    SafeOperational = 4,
    Operational = 8,
}

public readonly record struct ObjectAddress(ushort Index, byte SubIndex = 0)
{
    public override string ToString() => $"0x{Index:X4}:{SubIndex:X2}";
}

public enum RequestKind
{
    /// <summary>
    /// Finds the device at its position again, gives it its address and mailbox, leaves it in INIT, and fills in
    /// <see cref="DeviceRequest.Vendor"/> and <see cref="DeviceRequest.Product"/>.
    /// </summary>
    Attach,

    /// <summary>Fills in the state, the error flag and the AL status code.</summary>
    ReadState,

    /// <summary>Writes AL control with the error acknowledged, and does not wait for the device to get there.</summary>
    RequestState,
    ReadSdo,
    WriteSdo,

    /// <summary>
    /// Writes the mapped sync managers and FMMUs, and the watchdog (<see cref="DeviceRequest.Nanoseconds"/>).
    /// </summary>
    ConfigureProcessData,

    /// <summary>Sets the device's clock offset and delay against the reference clock.</summary>
    AlignClock,

    /// <summary>
    /// Starts SYNC0 in the future by the device's clock, on a multiple of <see cref="DeviceRequest.Nanoseconds"/>.
    /// </summary>
    StartSync0,
    StopSync0,
}

public enum RequestOutcome
{
    Pending,
    Done,

    /// <summary>The device refused an SDO; see <see cref="DeviceRequest.AbortCode"/>.</summary>
    Aborted,
    NoAnswer,
}

/// <summary>
/// One acyclic request. It is made once and reused, so that none is allocated while the bus cycles. It belongs to the
/// port from <see cref="IMasterPort.Submit"/> until <see cref="Outcome"/> is no longer pending.
/// </summary>
public sealed class DeviceRequest(int position, int capacity = 256)
{
    private volatile RequestOutcome _outcome = RequestOutcome.Done;

    public int Position { get; } = position;

    public RequestKind Kind { get; set; }

    /// <summary>Submit sets it to pending; the port writes it last, perhaps from another thread.</summary>
    public RequestOutcome Outcome { get => _outcome; set => _outcome = value; }

    /// <summary>The state asked for, or the one read.</summary>
    public EtherCatState State { get; set; }

    public bool HasStateError { get; set; }

    public ushort AlStatusCode { get; set; }

    public ObjectAddress Address { get; set; }

    /// <summary>An SDO's value, little-endian, in the first <see cref="Length"/> bytes.</summary>
    public byte[] Data { get; } = new byte[capacity];

    public int Length { get; set; }

    public uint AbortCode { get; set; }

    public long Nanoseconds { get; set; }

    /// <summary>The ESI's AssignActivate word, for <see cref="RequestKind.StartSync0"/>.</summary>
    public ushort AssignActivate { get; set; } = 0x0300;

    public uint Vendor { get; set; }

    public uint Product { get; set; }
}
