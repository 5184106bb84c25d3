using Takt.Blocks.Drives;
using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>MC_Home, run by the controller in CSP from the drive's switches. It ends on the edge, as drives do.</summary>
internal sealed class SwitchHoming(Axis axis, HomingSettings settings, HomingEdge edge) : HomingMotion(axis)
{
    private const DriveSwitches BothLimits = DriveSwitches.NegativeLimit | DriveSwitches.PositiveLimit;
    private const int StandingSteps = 2;

    private readonly Playback _playback = new(axis.Clock);
    private readonly long _timeout = axis.Clock.CyclesIn(settings.Timeout.TotalSeconds);
    private Phase _phase;
    private long _deadline;
    private int _search;
    private double _velocity;
    private int _travel;
    private double _lastPosition;
    private bool _wasPressed;
    private double _edge;

    private enum Phase
    {
        Searching,
        Leaving,
        Approaching,
        Returning,
        Homed,
    }

    private bool IsPressed => (Axis.Drive.Switches & edge.Switch) != 0;

    private Phase PhaseOnSwitch => edge.Approach == edge.PressedSide ? Phase.Leaving : Phase.Approaching;

    private double Fast => Math.Min(settings.Fast, Axis.Limits.Dynamics.Velocity);

    private double Slow => Math.Min(settings.Slow, Axis.Limits.Dynamics.Velocity);

    public override MotionError Admit(AxisState from) =>
        base.Admit(from).Or(Axis.Limits.AllowsBothDirections ? MotionError.None : MotionError.DirectionDisabled);

    public override MotionError Start(in CommandArguments arguments)
    {
        (_deadline, _search, _velocity, _travel) = (Axis.Clock.Now + _timeout, edge.Search, 0, 0);
        (_lastPosition, _wasPressed) = (Axis.Drive.ActualPosition, IsPressed);
        _phase = IsPressed ? PhaseOnSwitch : Phase.Searching;
        _playback.Begin(Planner.ToVelocity(Axis.Set, 0, LimitsAt(Fast)));
        return base.Start(arguments);
    }

    public override CommandStatus Advance(ref MotionState set)
    {
        if (_phase == Phase.Homed)
        {
            return CommandStatus.Done;
        }

        var error = Axis.Clock.Now >= _deadline ? MotionError.HomingTimeout
            : _phase != Phase.Returning && Axis.Drive.Feedback.IsFresh ? Steer(ref set)
            : MotionError.None;
        if (error == MotionError.None && _playback.Advance(out set) && _phase == Phase.Returning)
        {
            error = Arrive(ref set);
        }

        if (error != MotionError.None)
        {
            Axis.Fail(error);
        }

        return CommandStatus.Active;
    }

    private MotionError Steer(ref MotionState set)
    {
        var position = Axis.Drive.ActualPosition;
        var moved = position - _lastPosition;
        _travel = moved == 0 ? _travel : Math.Sign(moved);

        // Braking may carry the axis right through a narrow switch, so an edge counts by the way in which it is met.
        var isAtEdge = IsPressed != _wasPressed && IsPressed == (_travel == edge.PressedSide);
        (_lastPosition, _wasPressed) = (position, IsPressed);
        _phase = _phase switch
        {
            Phase.Searching when IsPressed => PhaseOnSwitch,
            Phase.Leaving when isAtEdge && _travel != edge.Approach => Phase.Approaching,
            Phase.Approaching when isAtEdge && _travel == edge.Approach => Phase.Returning,
            _ => _phase,
        };
        if (_phase == Phase.Returning)
        {
            _edge = position;
            _playback.Begin(Planner.ToPosition(set, _edge, LimitsAt(Slow)));
            return MotionError.None;
        }

        // Some drives stop dead on a limit switch, and the set position must not run on without them.
        var isHeld = IsAtLimit(set.Velocity) && Math.Abs(moved) <= StandingSteps * Axis.Drive.Resolution;
        if (isHeld)
        {
            Axis.Set = set = new(position);
        }

        var error = JudgeLimits();
        if (WantedVelocity() is var wanted && (wanted != _velocity || isHeld))
        {
            _playback.Begin(Planner.ToVelocity(set, _velocity = wanted, LimitsAt(Fast)));
        }

        return error;
    }

    private MotionError JudgeLimits()
    {
        if ((Axis.Drive.Switches & BothLimits) == BothLimits)
        {
            return MotionError.HomingBothLimits;
        }

        if (!IsAtLimit(WantedVelocity()))
        {
            return MotionError.None;
        }

        if (_phase != Phase.Searching || !edge.MayTurn)
        {
            return MotionError.HomingMetLimit;
        }

        _search = -_search;
        return _search == edge.Search ? MotionError.HomeSwitchNotFound : MotionError.None;
    }

    private double WantedVelocity() => _phase switch
    {
        Phase.Searching => _search * Fast,
        Phase.Leaving => -edge.PressedSide * Fast,
        _ => edge.Approach * Slow,
    };

    private MotionError Arrive(ref MotionState set)
    {
        var arrival = Axis.Drive.ArrivalAt(_edge);
        if (arrival == Arrival.Arrived)
        {
            Axis.Drive.Renumber(HomePosition);
            (Axis.Homed, _phase) = (true, Phase.Homed);
            Axis.Set = set = new(HomePosition);
        }

        return arrival == Arrival.Overdue ? MotionError.NotArrived : MotionError.None;
    }

    private bool IsAtLimit(double heading) => (Axis.Drive.Switches & HomingEdge.LimitAhead(heading)) != 0;

    private MotionLimits LimitsAt(double velocity)
    {
        var most = Axis.Limits.Dynamics;
        var (rise, fall) = (most.Acceleration, most.Deceleration);
        return new(velocity, Math.Min(settings.Acceleration, rise), Math.Min(settings.Acceleration, fall), most.Jerk);
    }
}
