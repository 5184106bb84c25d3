using Takt.Blocks.Drives;
using Takt.Config;
using Takt.EtherCat.Devices;

namespace Takt.EtherCat.Cia402;

/// <summary>
/// Profile position (1) and profile velocity (3) mode. The drive is held by its halt bit until it has all values of a
/// set-point. A target goes out with 0x2F, then 0x3F: absolute, and replacing the last at once.
/// </summary>
internal sealed class ProfileHandshake(DeviceConfig device, SdoQueue sdos)
{
    private const ushort NewSetPoint = 1 << 4;
    private const ushort ChangeImmediately = 1 << 5;
    private const ushort Acknowledge = 1 << 12;

    private static readonly ObjectId[] ParameterObjects =
    [
        DriveObjects.ProfileVelocity, DriveObjects.TargetVelocity, DriveObjects.ProfileAcceleration,
        DriveObjects.ProfileDeceleration,
    ];

    private readonly ProfileParameter _speed = new(device, DriveObjects.ProfileVelocity, sdos);
    private readonly ProfileParameter _velocity = new(device, DriveObjects.TargetVelocity, sdos);
    private readonly ProfileParameter _acceleration = new(device, DriveObjects.ProfileAcceleration, sdos);
    private readonly ProfileParameter _deceleration = new(device, DriveObjects.ProfileDeceleration, sdos);
    private readonly double _velocityScale = device.Profile.VelocityUnit.PerStepPerSecond(device.StepsPerRev);

    // Until the first move, only what is mapped has a value to send.
    private bool _hasValues = ParameterObjects.Any(id => device.Pdos.FindOutput(id) is not null);
    private ProfileSetPoint _setPoint;
    private DriveMode _mode;
    private Stage _stage;
    private bool _isReleased;
    private bool _sawNoAcknowledge;
    private int _cycles;

    private enum Stage
    {
        Idle,

        /// <summary>The values are on their way, and the new set-point bit is low.</summary>
        Loading,

        /// <summary>The new set-point bit is high.</summary>
        Offering,
        Running,
        Halting,
    }

    public SetPointAnswer Answer { get; private set; }

    /// <summary>The drive may be moving by itself, and makers differ on what a change of mode does then.</summary>
    public bool HoldsMode => _stage != Stage.Idle;

    /// <summary>What 607A must hold, if this handshake decides it.</summary>
    public long? Target => HoldsMode && _mode == DriveMode.ProfilePosition ? _setPoint.Position : null;

    public void Reset()
    {
        (_stage, _isReleased) = (Stage.Idle, false);
        _speed.Forget();
        _velocity.Forget();
        _acceleration.Forget();
        _deceleration.Forget();
    }

    /// <summary>The Xinje runs at a velocity only with bit 4 (§6.4.2), which the others ignore in that mode.</summary>
    public ushort ControlBits(DriveMode mode) => mode is DriveMode.ProfilePosition or DriveMode.ProfileVelocity
        ? (ushort)((_isReleased ? 0 : Controlword.Halt)
            | (mode == DriveMode.ProfilePosition ? ChangeImmediately : 0)
            | (_stage == Stage.Offering || (mode == DriveMode.ProfileVelocity && _isReleased) ? NewSetPoint : 0))
        : (ushort)0;

    /// <summary>Follows a fresh statusword and the demand.</summary>
    /// <param name="operating">The mode in which the drive is enabled, or none.</param>
    public void Observe(ushort statusword, DriveMode operating, bool isAtRest, in DriveDemand demand)
    {
        _cycles = Math.Min(_cycles + 1, 4 * CycleTime.AnswerCycles);
        if (operating is not (DriveMode.ProfilePosition or DriveMode.ProfileVelocity))
        {
            if (HoldsMode)
            {
                Halt(_setPoint.Deceleration);
                Enter(Stage.Idle);
            }
        }
        else if (!demand.SetPoint.Run || demand.Mode != operating)
        {
            if (HoldsMode)
            {
                Halt(demand.SetPoint.Deceleration);
                Enter(isAtRest && _cycles >= CycleTime.AnswerCycles ? Stage.Idle : Stage.Halting);
            }
        }
        else if (_stage is Stage.Loading or Stage.Offering)
        {
            HandOver(isAcknowledged: (statusword & Acknowledge) != 0);
        }
        else if (demand.SetPoint.Number != Answer.Number)
        {
            Load(demand.SetPoint, operating);
        }
    }

    public void Write(Span<byte> outputs)
    {
        if (!_hasValues)
        {
            return;
        }

        _deceleration.Write(outputs);
        _acceleration.Write(outputs);
        _speed.Write(outputs);
        _velocity.Write(outputs);
    }

    // A rate of zero would keep the drive from moving, or from stopping.
    private void Load(in ProfileSetPoint setPoint, DriveMode mode)
    {
        (_setPoint, _mode, _sawNoAcknowledge) = (setPoint, mode, false);
        _hasValues = true;
        _acceleration.Set(Math.Max(1, setPoint.Acceleration));
        _deceleration.Set(Math.Max(1, setPoint.Deceleration));
        if (mode == DriveMode.ProfilePosition)
        {
            _speed.Set(Math.Max(1, Math.Abs(setPoint.Velocity)));
        }

        Enter(Stage.Loading);
    }

    private void HandOver(bool isAcknowledged)
    {
        var isPosition = _mode == DriveMode.ProfilePosition;
        var hasRamps = _acceleration.IsDelivered && _deceleration.IsDelivered;
        if (!isPosition && hasRamps && !_velocity.IsRefused)
        {
            var least = _setPoint.Velocity == 0 ? 0 : 1;
            _velocity.Set(Math.CopySign(
                Math.Max(least, Math.Abs(_setPoint.Velocity) * _velocityScale), _setPoint.Velocity));
        }

        var rate = isPosition ? _speed : _velocity;
        if (_acceleration.IsRefused || _deceleration.IsRefused || rate.IsRefused)
        {
            Answer = new(_setPoint.Number, IsRefused: true);
            Halt(_setPoint.Deceleration);
            Enter(Stage.Halting);
        }
        else if (_stage == Stage.Offering)
        {
            // Not every drive acknowledges. The axis sees by the position whether the set-point was taken.
            if ((isAcknowledged && _sawNoAcknowledge) || _cycles >= 2 * CycleTime.AnswerCycles)
            {
                Run();
            }
        }
        else if (hasRamps && rate.IsDelivered)
        {
            _sawNoAcknowledge = !isAcknowledged;
            if (!isPosition)
            {
                Run();
            }
            else if (_cycles >= (isAcknowledged ? 2 * CycleTime.AnswerCycles : 2))
            {
                _isReleased = true;
                Enter(Stage.Offering);
            }
        }
    }

    private void Run()
    {
        (Answer, _isReleased) = (new(_setPoint.Number, IsRefused: false), true);
        Enter(Stage.Running);
    }

    private void Halt(double deceleration)
    {
        if (_stage != Stage.Halting || deceleration != _setPoint.Deceleration)
        {
            (_isReleased, _setPoint.Deceleration, _cycles) = (false, deceleration, 0);
            _deceleration.Set(Math.Max(1, deceleration));
            if (_mode == DriveMode.ProfileVelocity)
            {
                _velocity.Set(0);
            }
        }
    }

    private void Enter(Stage stage) => (_stage, _cycles) = (stage, stage == _stage ? _cycles : 0);
}
