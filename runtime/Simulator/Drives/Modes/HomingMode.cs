using Takt.Simulator.Coe;
using Takt.Simulator.Devices;
using Takt.Simulator.Mechanics;

namespace Takt.Simulator.Drives.Modes;

internal enum HomingStatus
{
    NotStarted,
    Running,
    Interrupted,
    Attained,
    Failed,
}

/// <summary>
/// Homing mode: the handshake around a <see cref="HomingSearch"/>. The last run's result shows until a new run is
/// under way, which is a few cycles after its start bit, and it outlasts a change of mode.
/// </summary>
internal sealed class HomingMode : OperationMode
{
    private const int StartCycles = 3;
    private const double LongestSample = 0.001;

    private readonly Drive _drive;
    private readonly HomingSearch _search;
    private readonly Entry _method, _fast, _slow, _acceleration;
    private int _cyclesToStart;

    /// <summary>What the run will have come to once the motor is at rest.</summary>
    private HomingStatus _ending;

    public HomingMode(Drive drive)
        : base(6)
    {
        _drive = drive;
        _search = new(drive);
        _method = drive.Objects[Standard.HomingMethod];
        _fast = drive.Objects[Standard.HomingSpeeds, 1];
        _slow = drive.Objects[Standard.HomingSpeeds, 2];
        _acceleration = drive.Objects[Standard.HomingAcceleration];
        _method.Check = number => Supports(number) ? SdoAbort.None : SdoAbort.BadValue;
    }

    public HomingStatus Status { get; private set; }

    public bool HasZeroParameter =>
        _method.Value == 0 || _fast.Value <= 0 || _slow.Value <= 0 || _acceleration.Value <= 0;

    /// <summary>Bits 10, 12 and 13 as CiA 402 has them.</summary>
    public int StandardBits => Status switch
    {
        HomingStatus.Running => 0,
        HomingStatus.Attained => Drives.Status.TargetReached | Drives.Status.HomingAttained,
        HomingStatus.Failed => Drives.Status.TargetReached | Drives.Status.HomingError,
        _ => Drives.Status.TargetReached,
    };

    private double Acceleration => _acceleration.Value * _drive.HomingSpeedUnit;

    public override void Run(in DeviceCycle cycle)
    {
        var bits = _drive.Controlword & (Control.Start | Control.Halt);
        if (bits != Control.Start)
        {
            Withdraw(bits);
        }
        else if ((_drive.RisingBits & Control.Start) != 0)
        {
            _cyclesToStart = StartCycles;
        }

        if (Status == HomingStatus.Running && _ending == HomingStatus.Running)
        {
            Search(cycle.Seconds);
        }
        else
        {
            _drive.Motor.Ramp(0, Acceleration, cycle.Seconds);
            Status = Status == HomingStatus.Running && _drive.Motor.Velocity == 0 ? _ending : Status;
        }

        if (_cyclesToStart > 0 && --_cyclesToStart == 0)
        {
            Start();
        }
    }

    public override void Stop()
    {
        _cyclesToStart = 0;
        Status = Status == HomingStatus.Running ? HomingStatus.NotStarted : Status;
    }

    public override void PowerUp() => (_cyclesToStart, Status) = (0, HomingStatus.NotStarted);

    private bool Supports(long number) => _drive.Family.HomingMethods.AsSpan().Contains((int)number);

    private void Withdraw(int bits)
    {
        _cyclesToStart = 0;
        if (Status == HomingStatus.Running && _ending == HomingStatus.Running)
        {
            _ending = HomingStatus.Interrupted;
            if (bits == 0 && _drive.Family.AbortsHomingAtOnce)
            {
                _drive.Motor.Hold();
            }
        }
        else if (Status == HomingStatus.Interrupted && bits == 0)
        {
            Status = HomingStatus.NotStarted;
        }
    }

    private void Start()
    {
        Status = HomingStatus.Running;
        _ending = HomingStatus.Failed;
        if (Supports(_method.Value) && HomingMethod.Find(_method.Value) is { } method
            && (method.Approach == 0 || !HasZeroParameter))
        {
            _ending = HomingStatus.Running;
            var (top, unit) = (_drive.TopSpeed, _drive.HomingSpeedUnit);
            _search.Start(
                method, Math.Min(_fast.Value * unit, top), Math.Min(_slow.Value * unit, top), Acceleration);
        }
    }

    private void Search(double seconds)
    {
        // A drive samples its switches at its own rate, so a long bus cycle costs no accuracy.
        var samples = (int)Math.Ceiling((seconds / LongestSample) - 1e-9);
        for (var sample = 0; sample < samples && _ending == HomingStatus.Running; sample++)
        {
            _ending = _search.Advance(seconds / samples);
        }

        if (_ending == HomingStatus.Attained)
        {
            _drive.Motor.SetCounter(_drive.Objects[Standard.HomeOffset].Value);
        }
    }
}
