using Takt.Simulator.Coe;
using Takt.Simulator.Devices;

namespace Takt.Simulator.Drives.Modes;

/// <summary>How a family takes a set-point in PP.</summary>
internal enum SetPointRule
{
    /// <summary>CiA 402: one that comes during a move, without "change immediately", waits for its end.</summary>
    Buffered,

    /// <summary>Such a set-point is ignored.</summary>
    Unbuffered,

    /// <summary>Any is ignored unless "change immediately" was set before its edge: 0x2F, then 0x3F.</summary>
    ImmediateOnly,
}

/// <summary>
/// PP: a rising bit 4 latches 607A, 6081, 6083 and 6084, and the motor runs a trapezoid. A halted move goes on when the
/// halt is lifted.
/// </summary>
internal sealed class ProfilePositionMode(Drive drive) : ProfileMode(drive, 1)
{
    private readonly Entry _target = drive.Objects[Standard.TargetPosition];
    private readonly Entry _speed = drive.Objects[Standard.ProfileVelocity];
    private SetPoint? _running, _waiting;
    private bool _isAcknowledged;

    public bool HasArrived { get; private set; }

    public bool HasZeroParameter =>
        _speed.Value <= 0 || PresentRamps is { Acceleration: <= 0 } or { Deceleration: <= 0 };

    /// <summary>Under a halt this means that the motor stands.</summary>
    public bool IsTargetReached => IsAtRest && (IsHeldBack || _running is null);

    /// <summary>Bits 10 and 12 as CiA 402 has them.</summary>
    public int StandardBits => (IsTargetReached ? Status.TargetReached : 0)
        | (_isAcknowledged || _waiting is not null ? Status.SetPointAcknowledge : 0);

    /// <summary>Bit 12 or else bit 15, where these say whether a new set-point would be taken.</summary>
    public int TriggerBits =>
        _isAcknowledged || (_running is not null && (Drive.Controlword & Control.ChangeImmediately) == 0)
            ? Status.SetPointAcknowledge
            : Status.Triggerable;

    public override void Run(in DeviceCycle cycle)
    {
        _isAcknowledged &= (Drive.Controlword & Control.Start) != 0;
        if ((Drive.RisingBits & Control.Start) != 0 && TakesSetPoint())
        {
            Latch();
        }

        if (Drive.IsHalted)
        {
            Brake(Drive.HaltDeceleration, cycle.Seconds);
        }
        else if (_running is { CanRun: true } setPoint)
        {
            Approach(setPoint, cycle.Seconds);
        }
        else
        {
            Brake(PresentRamps.Deceleration, cycle.Seconds);
        }
    }

    public override void Stop() =>
        (_running, _waiting, _isAcknowledged, HasArrived, IsAtLimit) = (null, null, false, false, false);

    private bool TakesSetPoint()
    {
        var isImmediate = (Drive.Controlword & Control.ChangeImmediately) != 0;
        return Drive.Family.SetPoints switch
        {
            SetPointRule.Buffered => isImmediate || _waiting is null,
            SetPointRule.Unbuffered => isImmediate || _running is null,
            _ => isImmediate && (Drive.RisingBits & Control.ChangeImmediately) == 0,
        };
    }

    private void Latch()
    {
        var here = Math.Floor(Drive.Motor.Demand + 0.5);
        var target = (Drive.Controlword & Control.Relative) != 0
            ? ((_waiting ?? _running)?.Target ?? here) + _target.Value
            : here + unchecked((int)_target.Value - Drive.Motor.DemandCounter);
        var setPoint = new SetPoint(target, Math.Min(_speed.Value, Drive.TopSpeed), PresentRamps);
        (_isAcknowledged, HasArrived, IsAtLimit) = (true, false, false);
        if (_running is null || (Drive.Controlword & Control.ChangeImmediately) != 0)
        {
            (_running, _waiting) = (setPoint, null);
        }
        else
        {
            _waiting = setPoint;
        }
    }

    private void Approach(in SetPoint setPoint, double seconds)
    {
        var (distance, velocity) = (setPoint.Target - Drive.Motor.Demand, Drive.Motor.Velocity);
        var change = setPoint.Ramps.Deceleration * seconds;
        if (Math.Abs(distance) < 1e-6 && Math.Abs(velocity) <= 2 * change)
        {
            Drive.Motor.Hold();
            (_running, _waiting, HasArrived) = (_waiting, null, _waiting is null);
            return;
        }

        // The speed from which whole cycles of braking cover just this distance.
        var stoppable =
            Math.Sqrt((change * change / 4) + (2 * setPoint.Ramps.Deceleration * Math.Abs(distance))) - (change / 2);
        var wanted = Math.CopySign(Math.Min(setPoint.Speed, stoppable), distance);
        var steps = setPoint.Ramps.Next(velocity, wanted, seconds) * seconds;
        var isLast = steps * Math.Sign(distance) >= Math.Abs(distance) && Math.Abs(distance) <= 2 * change * seconds;
        Move(isLast ? distance : steps, seconds);
        if (IsAtLimit)
        {
            (_running, _waiting) = (null, null);
        }
    }

    private readonly record struct SetPoint(double Target, double Speed, Ramps Ramps)
    {
        public bool CanRun => Speed > 0 && Ramps is { Acceleration: > 0, Deceleration: > 0 };
    }
}
