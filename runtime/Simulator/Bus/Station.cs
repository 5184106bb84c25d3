namespace Takt.Simulator.Bus;

/// <summary>A device's place on the bus: its cable and its supply. However frames travel, events act on this.</summary>
public sealed class Station(SimulatedDevice device)
{
    private const long BootNanoseconds = 200_000_000;

    private long _bootRemaining;

    public SimulatedDevice Device { get; } = device;

    /// <summary>The cable into the device.</summary>
    public bool IsPlugged { get; set; } = true;

    /// <summary>Whether frames get into the device, and so on to the next one.</summary>
    public bool PassesFrames => IsPlugged && _bootRemaining <= 0;

    /// <summary>Raised when the slave controller forgets what the master wrote.</summary>
    public event Action? PowerLost;

    public void CyclePower()
    {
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
