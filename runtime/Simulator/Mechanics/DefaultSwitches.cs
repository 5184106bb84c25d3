namespace Takt.Simulator.Mechanics;

/// <summary>Places the start and the one switch that the homing method needs, where they were left out.</summary>
internal static class DefaultSwitches
{
    private const int UsualMethod = 19;

    public static CarriageDescription Complete(CarriageDescription given)
    {
        var method = HomingMethod.Find(given.HomingMethod ?? UsualMethod) ?? default;
        var sense = given.Invert ? -1 : 1;
        var (search, onSide) = (method.Search * sense, method.OnSide * sense);
        var start = given.Start ?? Start(given, method.Switch == Signals.Home ? search : 0);
        var limit = search > 0 ? given.PositiveLimit : given.NegativeLimit;
        var room = Math.Min(Math.Abs(limit - start ?? double.MaxValue) / 2, given.Modulo / 4 ?? double.MaxValue);
        var distance = Math.Min(given.TravelPerRev, room);
        var edge = start + (search * distance);
        var placed = given with { Start = start };
        if (method.Switch == Signals.Home && given.HomeSwitch is null)
        {
            // Pressed all the way on one side, the switch says from anywhere which way home lies.
            var end = edge + (onSide * (given.Modulo is null ? double.PositiveInfinity : distance / 2));
            return placed with { HomeSwitch = new(Math.Min(edge, end), Math.Max(edge, end)) };
        }

        if ((method.Switch & Signals.Limits) != 0 && limit is null)
        {
            return search > 0 ? placed with { PositiveLimit = edge } : placed with { NegativeLimit = edge };
        }

        return placed;
    }

    /// <summary>0, unless that is on a limit switch or past the home switch.</summary>
    private static double Start(CarriageDescription given, int search)
    {
        var low = given.NegativeLimit ?? double.NegativeInfinity;
        var high = given.PositiveLimit ?? double.PositiveInfinity;
        if (given.HomeSwitch is { } home && given.Modulo is null)
        {
            high = search > 0 ? Math.Min(high, home.To) : high;
            low = search < 0 ? Math.Max(low, home.From) : low;
        }

        var margin = Math.Min(given.TravelPerRev, (high - low) / 2);
        return low >= 0 ? low + margin : high <= 0 ? high - margin : 0;
    }
}
