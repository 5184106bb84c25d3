using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>Rotary axes. Inside the bus task their positions run on; only what a program sees is wrapped.</summary>
internal static class Modulo
{
    /// <summary>Into [0, period); unchanged for a period of 0.</summary>
    public static double Wrap(double position, double period)
    {
        if (period == 0)
        {
            return position;
        }

        var wrapped = position - (period * Math.Floor(position / period));
        return wrapped >= 0 && wrapped < period ? wrapped : 0;
    }

    /// <summary>The repetition of the commanded position that its Direction asks for.</summary>
    public static double Target(Axis axis, in CommandArguments arguments) =>
        Target(axis, arguments, axis.Set, axis.SignOf(Direction.Current));

    /// <summary>The same from another state, with <paramref name="current"/> as the current direction.</summary>
    public static double Target(Axis axis, in CommandArguments arguments, in MotionState from, int current)
    {
        var period = axis.Settings.Modulo;
        if (period == 0)
        {
            return arguments.Position;
        }

        var position = Wrap(arguments.Position, period);
        if (arguments.Direction == Direction.ShortestWay)
        {
            return position + (period * Math.Floor(((from.Position - position) / period) + 0.5));
        }

        // The first one that can be reached without turning back. A step short of it is no reason for a whole turn.
        var sign = arguments.Direction == Direction.Current ? current : axis.SignOf(arguments.Direction);
        var limits = axis.Motions.Override.Scale(axis, arguments);
        var braking = Math.Max(0, sign * Planner.StoppingDistance(from, limits));
        var ahead = (sign * (from.Position - position)) + braking - axis.Drive.Resolution;
        return position + (sign * period * Math.Ceiling(ahead / period));
    }
}
