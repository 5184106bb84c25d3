using Takt.Blocks.Drives;
using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>
/// Holds an axis's drive in cyclic torque mode for as long as <see cref="Apply"/> is called in each cycle. The set
/// values then follow the motor, so that any other motion can take over from them. Torques are in percent of the rated
/// one and in the axis's direction.
/// </summary>
internal sealed class TorqueLoop
{
    public const double Rated = 100;

    private const double CountsPerPercent = 10;

    /// <summary>The age of the measured velocity when the next target acts.</summary>
    private const double VelocityAgeCycles = 5.5;

    /// <summary>The limiter's bandwidth times the loop's lag; the loop turns unstable near 1.5.</summary>
    private const double Stiffness = 0.32;

    private readonly Axis _axis;
    private readonly ITorqueMode _drive;
    private readonly double _cycle, _lag, _accelerationPerPercent, _gain, _noise;
    private readonly int _sign;
    private long _appliedIn = long.MinValue;
    private double _torque, _upper, _lower;
    private double _velocity, _acceleration;

    /// <summary>By how many cycles' travel a target leads the actual position.</summary>
    private double _leadCycles = 2;

    public TorqueLoop(Axis axis, ITorqueMode drive)
    {
        (_axis, _drive, _cycle, _sign) = (axis, drive, axis.Clock.Seconds, axis.Settings.Invert ? -1 : 1);
        _lag = axis.Drive.LagCycles * _cycle;
        _accelerationPerPercent = axis.Settings.TorqueAcceleration / Rated;
        _gain = Stiffness / (_lag * _accelerationPerPercent);
        _noise = axis.Drive.Resolution / (VelocityEstimator.Window * _cycle);
        SettlingSeconds = 4 * _lag / Stiffness;
    }

    /// <summary>The shortest time constant with which the velocity nears its limit and stays under it.</summary>
    public double SettlingSeconds { get; }

    /// <summary>The measured speed, less what counting whole steps may have added to it.</summary>
    public double Speed => Math.Max(0, Math.Abs(_velocity) - (1.5 * _noise));

    public bool IsActive => _drive.IsActive;

    public double Actual => _sign * _drive.Actual / CountsPerPercent;

    /// <summary>The torque that is being sent, or else the one that the drive reports.</summary>
    public double Present => IsApplied ? _torque : Math.Clamp(Actual, -Rated, Rated);

    private bool IsApplied => _appliedIn >= _axis.Clock.Now - 1;

    /// <summary>
    /// Sends <paramref name="torque"/>, or less where the limits ask for it, and moves the set values on. False if it
    /// sent less, or the drive is not yet in torque mode.
    /// </summary>
    public bool Apply(double torque, in MotionLimits limits, ref MotionState set)
    {
        if (!IsApplied)
        {
            _upper = _lower = _torque = Present;
            (_velocity, _acceleration) = (_axis.Drive.ActualVelocity, 0);
        }

        _appliedIn = _axis.Clock.Now;
        if (!IsActive || !_axis.Drive.Feedback.IsFresh)
        {
            set = new(set.Position + (set.Velocity * _cycle), set.Velocity);
            return false;
        }

        var change = _axis.Drive.ActualVelocity - _velocity;
        _velocity = _axis.Drive.ActualVelocity;
        _acceleration += ((change / _cycle) - _acceleration) * _cycle / _lag;
        Limit(torque, change, limits);
        set = Predict();
        return _torque == torque;
    }

    /// <summary>Called in each cycle, once the set values are taken.</summary>
    public void Send()
    {
        var isWanted = _appliedIn == _axis.Clock.Now;
        var torque = isWanted ? _torque : TorqueForSetValues();
        MeasureLead();
        _drive.Demand(isWanted, (short)Math.Round(_sign * torque * CountsPerPercent));
    }

    /// <summary>The lead depends on the bus and the drive, and shows when CSP runs at a steady speed.</summary>
    private void MeasureLead()
    {
        var (set, drive) = (_axis.Set, _axis.Drive);
        var travel = set.Velocity * _cycle;
        if (set.Acceleration == 0 && Math.Abs(travel) >= 10 * drive.Resolution
            && Math.Abs(drive.ActualVelocity - set.Velocity) <= 2 * _noise && _appliedIn < _axis.Clock.Now
            && drive.Feedback is { IsFresh: true, Mode: DriveMode.CyclicPosition })
        {
            _leadCycles = Math.Clamp(Math.Round((set.Position - drive.ActualPosition) / travel), 0, drive.LagCycles);
        }
    }

    /// <summary>Until the drive is back in CSP, the torque keeps the motor near the new motion's targets.</summary>
    private double TorqueForSetValues() =>
        Math.Clamp(_torque + ((_axis.Set.Acceleration - _acceleration) / _accelerationPerPercent), -Rated, Rated);

    /// <summary>
    /// A PI controller for each direction bounds the torque. Each is kept just clear of the torque that is sent, so
    /// that it acts at once when its limit comes near, and not on the noise of whole steps.
    /// </summary>
    private void Limit(double torque, double change, in MotionLimits limits)
    {
        var (most, clearance) = (Math.Abs(torque), 3 * _gain * _noise);
        _upper = Math.Max(-most, _upper + (_gain * ((AllowedAcceleration(_velocity, limits) * _cycle) - change)));
        _lower = Math.Min(most, _lower - (_gain * ((AllowedAcceleration(-_velocity, limits) * _cycle) + change)));
        _torque = Math.Min(Math.Max(torque, _lower), _upper);
        (_upper, _lower) = (Math.Min(_upper, _torque + clearance), Math.Max(_lower, _torque - clearance));
    }

    private double AllowedAcceleration(double velocity, in MotionLimits limits) => Math.Clamp(
        (limits.Velocity - velocity) / SettlingSeconds,
        -limits.Deceleration,
        velocity < 0 ? limits.Deceleration : limits.Acceleration);

    /// <summary>Where the motor will be when this cycle's target would act. A flickering encoder is at rest.</summary>
    private MotionState Predict()
    {
        var velocity = _velocity + (_acceleration * VelocityAgeCycles * _cycle);
        var top = _axis.Limits.Dynamics.Velocity;
        velocity = Speed > 0 && velocity * _velocity > 0 ? Math.Clamp(velocity, -top, top) : 0;
        return new(_axis.Drive.ActualPosition + (velocity * _leadCycles * _cycle), velocity);
    }
}
