using Takt.Blocks.Drives;

namespace Takt.Blocks.Motion;

/// <summary>
/// The edge that a CiA 402 method from 17 to 30 takes as home. Directions are the axis's, as 1 or -1.
/// </summary>
/// <param name="PressedSide">The side of the edge on which the switch is pressed.</param>
/// <param name="Search">The way to go while the switch is free.</param>
/// <param name="Approach">The way in which the edge is last passed.</param>
/// <param name="MayTurn">The limit switch ahead turns the search round.</param>
internal sealed record HomingEdge(DriveSwitches Switch, int PressedSide, int Search, int Approach, bool MayTurn)
{
    public static DriveSwitches LimitAhead(double heading) =>
        heading > 0 ? DriveSwitches.PositiveLimit : heading < 0 ? DriveSwitches.NegativeLimit : DriveSwitches.None;

    public static HomingEdge? Of(int method)
    {
        // From 19 on, an odd method ends by leaving its first edge or entering its second, and an even one the reverse.
        var parity = method % 2 == 0 ? 1 : -1;
        return method switch
        {
            17 or 18 => new(LimitAhead(parity), parity, parity, -parity, MayTurn: false),
            19 or 20 => new(DriveSwitches.Home, 1, 1, parity, MayTurn: false),
            21 or 22 => new(DriveSwitches.Home, -1, -1, -parity, MayTurn: false),
            >= 23 and <= 26 => new(DriveSwitches.Home, method <= 24 ? 1 : -1, 1, parity, MayTurn: true),
            >= 27 and <= 30 => new(DriveSwitches.Home, method <= 28 ? -1 : 1, -1, -parity, MayTurn: true),
            _ => null,
        };
    }
}
