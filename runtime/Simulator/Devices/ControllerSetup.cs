namespace Takt.Simulator.Devices;

/// <summary>What the master has written to a device's EtherCAT slave controller. A power cycle loses it.</summary>
public readonly record struct ControllerSetup
{
    /// <summary>The AssignActivate word for cyclic operation with SYNC0 and without SYNC1.</summary>
    public const ushort Sync0Only = 0x0300;

    private const ushort Sync0Bit = 0x0200;

    public bool HasMailbox { get; init; }

    public int OutputBytes { get; init; }

    public int InputBytes { get; init; }

    /// <summary>0 turns the process-data watchdog off.</summary>
    public long WatchdogNanoseconds { get; init; }

    public ushort AssignActivate { get; init; }

    public long Sync0Nanoseconds { get; init; }

    /// <summary>A terminal that only stamps its inputs with the time activates the unit without SYNC0.</summary>
    public bool UsesSync0 => (AssignActivate & Sync0Bit) != 0;
}
