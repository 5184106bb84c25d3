namespace Takt.Simulator.Devices;

/// <summary>Why a device refused or left an EtherCAT state (ETG.1000.6).</summary>
public enum AlStatus : ushort
{
    None = 0,
    InvalidStateChange = 0x11,
    UnknownState = 0x12,
    NoBootstrap = 0x13,
    InvalidMailbox = 0x16,
    Watchdog = 0x1B,
    InvalidOutputConfiguration = 0x1D,
    InvalidInputConfiguration = 0x1E,
    InvalidWatchdog = 0x1F,
    InvalidInputMapping = 0x24,
    InvalidOutputMapping = 0x25,
    FatalSyncError = 0x2C,
    NoSync = 0x2D,
    CycleTooShort = 0x2E,
    InvalidDcConfiguration = 0x30,
    InvalidCycle = 0x35,
    InvalidSync0Cycle = 0x36,
}
