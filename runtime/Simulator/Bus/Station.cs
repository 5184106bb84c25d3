using Takt.MasterPort;

namespace Takt.Simulator.Bus;

/// <summary>A device's place on the bus: its cable and its supply. However frames travel, events act on this.</summary>
public sealed class Station(SimulatedDevice device)
{
    private const long BootNanoseconds = 200_000_000;

    private long _bootRemaining;

    public SimulatedDevice Device { get; } = device;

    /// <summary>The cable into the device.</summary>
    public bool IsPlugged { get; set; } = true;

    /// <summary>An alias from a switch or a parameter, which the firmware shows from PRE-OP on; 0 for none.</summary>
    public ushort FirmwareAlias { get; set; }

    /// <summary>On a wire: the cables lead round the device, so that the next one answers in its place.</summary>
    public bool IsBypassed { get; set; }

    /// <summary>Whether frames get into the device, and so on to the next one.</summary>
    public bool PassesFrames => IsPlugged && HasPower;

    /// <summary>Raised when the slave controller forgets what the master wrote.</summary>
    public event Action? PowerLost;

    internal bool ShowsFirmwareAlias => FirmwareAlias != 0 && Device.State != EtherCatState.Init;

    internal bool HasPower => _bootRemaining <= 0;

    internal CableWear Cable { get; } = new();

    internal ErrorCounters Errors { get; } = new();

    public void CyclePower()
    {
        Errors.PowerUp();
        _bootRemaining = BootNanoseconds;
        Device.PowerUp();
        PowerLost?.Invoke();
    }

    public void Advance(long nanoseconds, bool sync0)
    {
        if (_bootRemaining > 0)
        {
            _bootRemaining -= nanoseconds;
        }
        else
        {
            Device.Advance(nanoseconds, sync0);
        }
    }
}
