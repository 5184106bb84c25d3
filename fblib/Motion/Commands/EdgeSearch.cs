using Takt.Blocks.Drives;

namespace Takt.Blocks.Motion;

/// <summary>
/// CiA 402's methods 17 to 30: from the switches and the actual position, says how to move until the edge is found.
/// Directions are the axis's, as 1 or -1.
/// </summary>
internal sealed class EdgeSearch(HomingEdge edge, double fast, double slow)
{
    private const DriveSwitches BothLimits = DriveSwitches.NegativeLimit | DriveSwitches.PositiveLimit;

    private Phase _phase;
    private DriveSwitches _before, _everPressed;
    private double _position;
    private int _travel;
    private bool _hasTurned;

    private enum Phase
    {
        FindSwitch,
        LeaveSwitch,

        /// <summary>The edge went by too fast to be measured.</summary>
        BackUp,
        FindEdge,
        Found,
    }

    /// <summary>The first position past the edge, once it is found.</summary>
    public double? Edge => _phase == Phase.Found ? _position : null;

    public double Velocity => _phase switch
    {
        Phase.FindSwitch => (_hasTurned ? -edge.Search : edge.Search) * fast,
        Phase.LeaveSwitch => -edge.Approach * fast,
        Phase.BackUp => -edge.Approach * slow,
        Phase.FindEdge => edge.Approach * slow,
        _ => 0,
    };

    public void Start(DriveSwitches switches, double position) =>
        (_phase, _before, _everPressed, _position, _travel, _hasTurned) =
            (Phase.FindSwitch, switches, switches, position, 0, false);

    /// <summary>Takes switches and a position from one frame, so that the bus's lag does not shift the edge.</summary>
    public MotionError Observe(DriveSwitches switches, double position, double setVelocity)
    {
        if ((switches & BothLimits) == BothLimits)
        {
            return MotionError.HomingBothLimits;
        }

        if (_phase == Phase.Found)
        {
            return MotionError.None;
        }

        _travel = position == _position ? _travel : Math.Sign(position - _position);
        var isPressed = (switches & edge.Switch) != 0;

        // While braking, the axis may run right through the switch and meet its other edge.
        var hasMetEdge = ((switches ^ _before) & edge.Switch) != 0 && isPressed == (_travel == edge.PressedSide);

        // A switch that bounces as it is left has been pressed before.
        var isCrossWired = (switches & ~_everPressed & HomingEdge.LimitAhead(-_travel)) != 0;
        (_before, _everPressed, _position) = (switches, _everPressed | switches, position);
        _phase = _phase switch
        {
            Phase.FindSwitch when isPressed => edge.Approach == edge.PressedSide ? Phase.LeaveSwitch : Phase.FindEdge,
            Phase.LeaveSwitch or Phase.BackUp when hasMetEdge && _travel == -edge.Approach => Phase.FindEdge,
            Phase.FindEdge when hasMetEdge && _travel == edge.Approach =>
                Math.Abs(setVelocity) <= 1.01 * slow ? Phase.Found : Phase.BackUp,
            _ => _phase,
        };
        return isCrossWired ? MotionError.LimitSwitchesSwapped
            : (switches & HomingEdge.LimitAhead(Velocity)) != 0 ? MeetLimit()
            : MotionError.None;
    }

    private MotionError MeetLimit()
    {
        if (_phase != Phase.FindSwitch || !edge.MayTurn)
        {
            return MotionError.HomingMetLimit;
        }

        var error = _hasTurned ? MotionError.HomeSwitchNotFound : MotionError.None;
        _hasTurned = true;
        return error;
    }
}
