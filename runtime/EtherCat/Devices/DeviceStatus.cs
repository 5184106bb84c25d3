using Takt.MasterPort;

namespace Takt.EtherCat.Devices;

public enum DevicePhase : byte
{
    /// <summary>On its way to OP for the first time.</summary>
    Starting,
    Operational,

    /// <summary>Out of reach or out of OP, and waiting for the next attempt to bring it back.</summary>
    Lost,
    Recovering,

    /// <summary>It could not be started.</summary>
    Failed,

    /// <summary>The bus is going down, and waits for the drive to be disabled.</summary>
    Disabling,
    Stopping,
    Stopped,
}

/// <summary>A device as monitors show it. It holds no references, so it can be copied into shared memory.</summary>
public struct DeviceStatus
{
    public DevicePhase Phase;

    /// <summary>As last read; <see cref="EtherCatState.None"/> while the device is out of reach.</summary>
    public EtherCatState State;

    public ushort AlStatusCode;

    /// <summary>Cycles in OP that brought no process data from the device.</summary>
    public long LostFrames;

    /// <summary>How often the device went offline.</summary>
    public int Losses;

    public int Recoveries;

    public int Emergencies;
}
