namespace Takt.Simulator.Coe;

/// <summary>Why an SDO was refused (ETG.1000.6).</summary>
public enum SdoAbort : uint
{
    None = 0,
    UnknownCommand = 0x05040001,
    OutOfMemory = 0x05040005,
    UnsupportedAccess = 0x06010000,
    WriteOnly = 0x06010001,
    ReadOnly = 0x06010002,
    CountNotZero = 0x06010003,
    NoSuchObject = 0x06020000,
    NotMappable = 0x06040041,
    TooLong = 0x06070012,
    TooShort = 0x06070013,
    NoSuchSubIndex = 0x06090011,
    BadValue = 0x06090030,
    TooHigh = 0x06090031,
    TooLow = 0x06090032,
    CannotStore = 0x08000020,
    WrongState = 0x08000022,
}
