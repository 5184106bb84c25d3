namespace Takt.Simulator.Wire;

/// <summary>Addresses in a slave controller (ETG.1000.4).</summary>
internal static class Register
{
    public const int Type = 0x0000, FmmuCount = 0x0004, SyncManagerCount = 0x0005, RamSize = 0x0006;
    public const int Ports = 0x0007, Features = 0x0008, StationAddress = 0x0010, StationAlias = 0x0012;
    public const int Forwarding = 0x0100, LoopControl = 0x0101, AliasControl = 0x0103, DlStatus = 0x0110;
    public const int AlControl = 0x0120, AlStatus = 0x0130, AlStatusCode = 0x0134, PdiControl = 0x0140;
    public const int Configuration = 0x0141, EventMask = 0x0200;
    public const int ReceiveErrors = 0x0300, ProcessingErrors = 0x030C, LostLinks = 0x0310;
    public const int WatchdogDivider = 0x0400, PdiWatchdog = 0x0410, ProcessDataWatchdog = 0x0420;
    public const int WatchdogStatus = 0x0440, WatchdogExpiries = 0x0442;
    public const int EepromOwner = 0x0500, EepromHeld = 0x0501;
    public const int EepromControl = 0x0502, EepromAddress = 0x0504, EepromData = 0x0508;
    public const int Fmmus = 0x0600, SyncManagers = 0x0800;
    public const int ReceiveTimes = 0x0900, SystemTime = 0x0910, LocalReceiveTime = 0x0918, ClockOffset = 0x0920;
    public const int ClockDelay = 0x0928, ClockDifference = 0x092C, SpeedCounterStart = 0x0930, FilterDepths = 0x0934;
    public const int SyncAssignment = 0x0980, SyncActivation = 0x0981, Sync0Start = 0x0990, Sync0Cycle = 0x09A0;
    public const int ClockEnd = 0x0A00, DigitalOutputs = 0x0F00, ProcessRam = 0x1000;
}

/// <summary>The bytes of a slave controller that one access covers.</summary>
internal readonly record struct Extent(int Start, int Length)
{
    public int End => Start + Length;

    public bool Touches(int start, int length = 1) => Start < start + length && start < End;

    public bool Covers(int start, int length) => Start <= start && start + length <= End;
}
