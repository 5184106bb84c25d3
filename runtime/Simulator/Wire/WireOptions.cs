namespace Takt.Simulator.Wire;

public sealed record WireOptions
{
    /// <summary>
    /// For hosts that stall. From SAFE-OP on, the devices' time stands still while a frame is overdue, for at most
    /// this long in each pause. Only whole cycles are left out, so the frames keep their phase against SYNC0.
    /// </summary>
    public TimeSpan ForgivenPause { get; init; }

    /// <summary>Chooses each clock's reading at power-up and its drift.</summary>
    public int Seed { get; init; }
}
