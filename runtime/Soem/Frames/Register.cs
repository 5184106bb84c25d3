namespace Takt.Soem.Frames;

/// <summary>The datagram commands of ETG.1000.4.</summary>
internal enum Command : byte
{
    Nop = 0,
    PositionRead = 1,
    PositionWrite = 2,
    Read = 4,
    Write = 5,
    BroadcastRead = 7,
    LogicalRead = 10,
    LogicalWrite = 11,
    LogicalReadWrite = 12,
    ReadAndDistribute = 14,
}

/// <summary>Addresses in an EtherCAT slave controller.</summary>
internal static class Register
{
    public const ushort FmmuCount = 0x0004;
    public const ushort PortDescriptor = 0x0007;
    public const ushort Features = 0x0008;
    public const ushort Station = 0x0010;
    public const ushort StationAlias = 0x0012;
    public const ushort LinkControl = 0x0100;
    public const ushort LinkStatus = 0x0110;
    public const ushort AlControl = 0x0120;
    public const ushort AlStatus = 0x0130;
    public const ushort AlStatusCode = 0x0134;
    public const ushort EscConfiguration = 0x0141;
    public const ushort ErrorCounters = 0x0300;
    public const ushort PdiErrors = 0x030D;
    public const ushort LostLinks = 0x0310;
    public const ushort WatchdogDivider = 0x0400;
    public const ushort ProcessDataWatchdog = 0x0420;
    public const ushort SiiOwner = 0x0500;
    public const ushort SiiControl = 0x0502;
    public const ushort SiiData = 0x0508;
    public const ushort Fmmus = 0x0600;
    public const ushort SyncManagers = 0x0800;
    public const ushort InMailboxStatus = 0x080D;
    public const ushort InMailboxActivation = 0x080E;
    public const ushort SystemTime = 0x0910;
    public const ushort ClockOffset = 0x0920;
    public const ushort ClockDelay = 0x0928;
    public const ushort ClockDifference = 0x092C;
    public const ushort ClockSpeedStart = 0x0930;
    public const ushort ClockFilterDepths = 0x0934;
    public const ushort SyncAssignment = 0x0980;
    public const ushort SyncActivation = 0x0981;
    public const ushort Sync0Start = 0x0990;
    public const ushort SyncCycles = 0x09A0;

    /// <summary>The first address that a sync manager can guard.</summary>
    public const ushort DigitalOutputs = 0x0F00;

    public const int FmmuBytes = 16;
    public const int SyncManagerBytes = 8;
}
