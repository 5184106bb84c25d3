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

    /// <summary>Sets the device's clock offset and delay against the reference clock, and lets it settle.</summary>
    AlignClock,

    /// <summary>
    /// Starts SYNC0 in the future by the device's clock, on a multiple of <see cref="DeviceRequest.Nanoseconds"/>.
    /// </summary>
    StartSync0,
    StopSync0,

    /// <summary>Fills in <see cref="DeviceRequest.Alias"/> from the register, which firmware sets by PRE-OP.</summary>
    ReadAlias,

    /// <summary>
    /// Reads <see cref="DeviceRequest.Length"/> bytes of the slave controller, from <see cref="DeviceRequest.Offset"/>.
    /// It is aborted if the controller has none of them.
    /// </summary>
    ReadRegisters,

    /// <summary>
    /// Reads <see cref="DeviceRequest.Length"/> bytes from the word at <see cref="DeviceRequest.Offset"/>. Where the
    /// EEPROM refuses a word it is aborted, and the length is what came before.
    /// </summary>
    ReadEeprom,

    /// <summary>Writes the first two bytes of the data to the word at <see cref="DeviceRequest.Offset"/>.</summary>
    WriteEeprom,

    /// <summary>Asks <see cref="DeviceRequest.Question"/>, and gives the answer's fragments end to end.</summary>
    ReadSdoInformation,
}

/// <summary>The values are the opcodes of ETG.1000.6 §5.6.3; that of each answer is one higher.</summary>
public enum SdoQuestion : byte
{
    ObjectList = 1,
    ObjectDescription = 3,
    EntryDescription = 5,
}

public enum RequestOutcome
{
    Pending,
    Done,

    /// <summary>The device refused an SDO; see <see cref="DeviceRequest.AbortCode"/>.</summary>
    Aborted,
    NoAnswer,

    /// <summary>The port has no such thing, as a simulated bus has no registers.</summary>
    Unsupported,
}

/// <summary>Why a device of the right model was not taken for the one that belongs in its place.</summary>
public enum AttachRefusal : byte
{
    None,
    OtherAlias,

    /// <summary>It has the serial number that another device of the bus had at the start.</summary>
    OtherSerial,

    /// <summary>Nothing tells it from a like device that is away, and the bus is not as it was at the start.</summary>
    MayBeTwin,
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

    /// <summary>With no answer: the mailbox did give a message, but none that could be the answer.</summary>
    public bool HasMalformedReply { get; set; }

    /// <summary>The address of a register, or of a word of the EEPROM.</summary>
    public ushort Offset { get; set; }

    public SdoQuestion Question { get; set; }

    public long Nanoseconds { get; set; }

    /// <summary>The ESI's AssignActivate word, for <see cref="RequestKind.StartSync0"/>.</summary>
    public ushort AssignActivate { get; set; } = 0x0300;

    public uint Vendor { get; set; }

    public uint Product { get; set; }

    public ushort Alias { get; set; }

    /// <summary>Why <see cref="RequestKind.Attach"/> ended with no answer though a device is there.</summary>
    public AttachRefusal Refusal { get; set; }

    /// <summary>How many ns off a clock still was when <see cref="RequestKind.AlignClock"/> gave up; else 0.</summary>
    public int UnsettledNanoseconds { get; set; }
}
