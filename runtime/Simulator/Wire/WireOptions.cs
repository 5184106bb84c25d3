namespace Takt.Simulator.Wire;

public sealed record WireOptions
{
    /// <summary>
    /// For hosts that stall. From SAFE-OP on, the devices' time stands still while a frame is overdue, for at most
    /// this long in each pause. Only whole cycles are left out, so the frames keep their phase against SYNC0.
    /// Frames that queue up meanwhile make the targets jump, so the motors then lose no steps.
    /// </summary>
    public TimeSpan ForgivenPause { get; init; }

    /// <summary>
    /// How often the firmware reads AL control. Until it has, the register takes no other write. 0 is at once.
    /// </summary>
    public TimeSpan AlControlPeriod { get; init; }

    /// <summary>The firmware keeps an EEPROM that it is offered, until the master takes it back by force.</summary>
    public bool KeepsEeprom { get; init; }

    /// <summary>The devices have slave controllers of several makes, and not all the most capable one.</summary>
    public bool MixesControllers { get; init; }

    /// <summary>What a frame takes from one device to the next.</summary>
    public long HopNanoseconds { get; init; } = WireBus.HopNanoseconds;

    /// <summary>Chooses each clock's reading at power-up and its drift.</summary>
    public int Seed { get; init; }
}
