using Takt.Simulator.Mechanics;

namespace Takt.Simulator.Drives.Modes;

/// <summary>The moves of a homing method. The drive latches the edge, brakes, and comes back to it.</summary>
internal sealed class HomingSearch(Drive drive)
{
    private HomingMethod _method;
    private double _fast, _slow, _acceleration;
    private Phase _phase;
    private bool _hasTurned;
    private double _home;

    private enum Phase
    {
        FindSwitch,
        LeaveSwitch,
        FindEdge,
        FindIndex,
        Brake,
        Return,
    }

    private bool IsPressed => (drive.Signals & _method.Switch) != 0;

    private double SearchSpeed => _hasTurned && drive.Family.ReturnsSlowlyFromLimit ? _slow : _fast;

    private Phase PhaseOnSwitch => _method.Approach == _method.OnSide ? Phase.LeaveSwitch : Phase.FindEdge;

    public void Start(HomingMethod method, double fast, double slow, double acceleration)
    {
        (_method, _fast, _slow, _acceleration) = (method, fast, slow, acceleration);
        (_hasTurned, _home) = (false, drive.Motor.Demand);
        _phase = method.Approach == 0 ? Phase.Brake
            : method.Switch == Signals.None ? Phase.FindIndex
            : IsPressed ? PhaseOnSwitch
            : Phase.FindSwitch;
    }

    public HomingStatus Advance(double seconds)
    {
        var motor = drive.Motor;
        if (_phase == Phase.Return)
        {
            return motor.Approach(_home, _slow, _acceleration, seconds) ? HomingStatus.Attained : HomingStatus.Running;
        }

        var (wasPressed, turn) = (IsPressed, motor.Carriage.Turn);
        motor.Ramp(WantedVelocity(), _acceleration, seconds);
        drive.SampleInputs();
        if (_phase != Phase.Brake && HasMetWrongSwitch())
        {
            return HomingStatus.Failed;
        }

        // An edge counts only in the wanted direction: while braking, the motor may run right through the switch.
        var direction = Math.Sign(motor.Velocity);
        var isApproaching = direction == _method.Approach;
        var hasMetEdge = IsPressed != wasPressed && IsPressed == (direction == _method.OnSide);
        _phase = _phase switch
        {
            Phase.FindSwitch when IsPressed => PhaseOnSwitch,
            Phase.FindSwitch when _method.TurnsAtLimit && IsAtLimit(_method.Search) && !_hasTurned => TurnRound(),
            Phase.LeaveSwitch when hasMetEdge && !isApproaching => Phase.FindEdge,
            Phase.FindEdge when hasMetEdge && isApproaching => _method.UsesIndex ? Phase.FindIndex : Latch(),
            Phase.FindIndex when motor.Carriage.Turn != turn && isApproaching => Latch(),
            Phase.Brake when direction == 0 => Phase.Return,
            _ => _phase,
        };
        return HomingStatus.Running;
    }

    private double WantedVelocity() => _phase switch
    {
        Phase.FindSwitch => (_hasTurned ? -_method.Search : _method.Search) * SearchSpeed,
        Phase.LeaveSwitch => -_method.OnSide * SearchSpeed,
        Phase.FindEdge or Phase.FindIndex => _method.Approach * _slow,
        _ => 0,
    };

    private bool IsAtLimit(double direction) => (drive.Signals & HomingMethod.LimitToward(direction)) != 0;

    private bool HasMetWrongSwitch()
    {
        var own = _method.TurnsAtLimit ? HomingMethod.LimitToward(_method.Search) : _method.Switch;
        var watched = !drive.Family.RefusesStraySwitches ? HomingMethod.LimitToward(WantedVelocity())
            : _method.Switch == Signals.None ? Signals.Switches
            : Signals.Limits;
        var overran = _method.TurnsAtLimit && _phase != Phase.FindSwitch && !_hasTurned && IsAtLimit(WantedVelocity());
        return overran || (drive.Signals & watched & ~(own & Signals.Limits)) != 0
            || (drive.Signals & Signals.Limits) == Signals.Limits;
    }

    private Phase TurnRound()
    {
        _hasTurned = true;
        if (drive.Family.ReturnsSlowlyFromLimit)
        {
            drive.Motor.Hold();
        }

        return Phase.FindSwitch;
    }

    /// <summary>Takes the first whole step past the edge, so that a limit switch is free once homed.</summary>
    private Phase Latch()
    {
        _home = _method.Approach > 0 ? Math.Ceiling(drive.Motor.Demand) : Math.Floor(drive.Motor.Demand);
        return Phase.Brake;
    }
}
