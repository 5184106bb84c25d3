namespace Takt.Simulator.Mechanics;

/// <summary>Where a homing method of CiA 402 looks for its edge. Directions are the motor's, as 1 or -1.</summary>
/// <param name="Switch">The switch whose edge is home; none for the index alone or the present position.</param>
/// <param name="OnSide">The side of that edge on which the switch is pressed.</param>
/// <param name="Search">Where the motor heads while the switch is not pressed.</param>
/// <param name="Approach">The direction in which it last passes the edge; 0 if it does not move.</param>
internal readonly record struct HomingMethod(Signals Switch, int OnSide, int Search, int Approach)
{
    /// <summary>The limit switch in the search direction turns the search round.</summary>
    public bool TurnsAtLimit { get; init; }

    /// <summary>Home is the first index pulse after the edge.</summary>
    public bool UsesIndex { get; init; }

    public static Signals LimitToward(double direction) =>
        direction > 0 ? Signals.PositiveLimit : direction < 0 ? Signals.NegativeLimit : Signals.None;

    public static HomingMethod? Find(long number) => number switch
    {
        >= 1 and <= 14 => Find(number + 16)!.Value with { UsesIndex = true },
        17 => new(Signals.NegativeLimit, -1, -1, 1),
        18 => new(Signals.PositiveLimit, 1, 1, -1),
        19 => new(Signals.Home, 1, 1, -1),
        20 => new(Signals.Home, 1, 1, 1),
        21 => new(Signals.Home, -1, -1, 1),
        22 => new(Signals.Home, -1, -1, -1),
        23 => new(Signals.Home, 1, 1, -1) { TurnsAtLimit = true },
        24 => new(Signals.Home, 1, 1, 1) { TurnsAtLimit = true },
        25 => new(Signals.Home, -1, 1, -1) { TurnsAtLimit = true },
        26 => new(Signals.Home, -1, 1, 1) { TurnsAtLimit = true },
        27 => new(Signals.Home, -1, -1, 1) { TurnsAtLimit = true },
        28 => new(Signals.Home, -1, -1, -1) { TurnsAtLimit = true },
        29 => new(Signals.Home, 1, -1, 1) { TurnsAtLimit = true },
        30 => new(Signals.Home, 1, -1, -1) { TurnsAtLimit = true },
        33 => new(Signals.None, 0, -1, -1) { UsesIndex = true },
        34 => new(Signals.None, 0, 1, 1) { UsesIndex = true },
        35 or 37 => new(Signals.None, 0, 0, 0),
        _ => null,
    };
}
