using Takt.Blocks.Drives;
using Takt.EtherCat.Devices;

namespace Takt.EtherCat.Cia402;

/// <summary>A CiA 402 drive: makes feedback of its inputs, and controlwords and targets of its axis's demand.</summary>
public sealed class Drive : IDrive
{
    private readonly DriveImage _image;
    private readonly ErrorTable _errors;
    private readonly DeviceLog _log;
    private readonly ModeSwitch _mode;
    private readonly FaultHandshake _fault;
    private readonly HomingHandshake _homing;
    private readonly ProbeHandshake _probes;
    private readonly BrakeRelease? _brake;
    private readonly ProfileHandshake _profile;
    private readonly CyclicTorque? _torque;
    private readonly SwitchMasks _switches;
    private readonly SwitchMasks _variantSwitches;
    private readonly DeviceAnswers _answers;
    private readonly TerminalMap _terminals;
    private readonly bool _cspNeedsStartBit;
    private readonly bool _faultLooksLikeReaction;
    private readonly int _clearingCycles;
    private StandstillDetector _standstill;
    private CyclicTarget _target;
    private DriveFeedback _feedback;
    private DriveDemand _demand;
    private PowerState _power;
    private PowerGoal _goal;
    private Service _service;
    private int _serviceCycles;
    private ushort _latchedCode;
    private bool _hadLatchedFault;
    private bool _awaitsNewEnable;
    private bool _hasPosition;
    private bool _isInProfile;
    private long _position;
    private int _disabledCycles;

    internal Drive(DevicePlan plan, DriveImage image, SdoQueue sdos, DeviceLog log)
    {
        var (profile, time) = (plan.Config.Profile, plan.Time);
        Capabilities = new(profile.Model, profile.Homing.Methods.ToHashSet())
        {
            LimitFault = profile.Switches.LimitFault,
        };
        (_image, _errors, _log, _clearingCycles) = (image, plan.Errors, log, time.Cycles(250, atLeast: 64));
        (_switches, _faultLooksLikeReaction) = (new(profile.Switches), profile.Statusword.FaultLooksLikeReaction);
        var emergencyStop = profile.Variant?.EmergencyStop ?? profile.Switches.EmergencyStop;
        _variantSwitches = new(profile.Switches with { EmergencyStop = emergencyStop });
        _answers = plan.Answers;
        _terminals = plan.Terminals;
        _cspNeedsStartBit = profile.Statusword.CspNeedsStartBit;
        _mode = new(image, plan.InitialMode, sdos, log, time);
        _fault = new(image.ErrorCode, profile.Alarm, sdos, time);
        _brake = profile.Brake is { } brake ? new(brake, plan, sdos) : null;
        _profile = new(plan.Config, sdos);
        _homing = new(plan.Config, sdos, time);
        _torque = CyclicTorque.For(profile, image, _mode, time);
        _probes = new(plan, sdos);
        _standstill = new(tolerance: Math.Max(2, plan.Config.StepsPerRev / 2000), time.Cycles(10));
    }

    private enum Service
    {
        /// <summary>The device is not in OP. It is sent Disable Voltage and its own position.</summary>
        Offline,

        /// <summary>The device has reached OP, and a fault from before is being reset.</summary>
        Clearing,
        Ready,

        /// <summary>The axis is in charge.</summary>
        Online,

        /// <summary>The bus is going down, so the drive is disabled whatever the axis asks.</summary>
        Retiring,
    }

    public DriveCapabilities Capabilities { get; }

    public ref readonly DriveFeedback Feedback => ref _feedback;

    public ref DriveDemand Demand => ref _demand;

    public IReadOnlyList<ITouchProbe> Probes => _probes.Probes;

    public ITorqueMode? Torque => _torque;

    /// <summary>Object 60FD as last received.</summary>
    public uint DigitalInputs { get; private set; }

    /// <summary>What the drive showed in 1C32:01 on its way up, where 2 is SYNC0. Null if it did not tell.</summary>
    public long? SyncMode => _answers.SyncMode;

    internal bool IsReady => _service == Service.Ready;

    /// <summary>
    /// The drive has shown itself disabled for so long that no command to enable it can be under way.
    /// </summary>
    internal bool IsSurelyDisabled => _disabledCycles >= CycleTime.AnswerCycles;

    private bool IsOperating => _power == PowerState.OperationEnabled && _goal == PowerGoal.Enabled;

    public ReadOnlySpan<byte> DescribeError(ushort code) => _errors.Describe(code, _fault.Alarm);

    public bool CanReset(ushort code) => _errors.CanReset(code, _fault.Alarm);

    internal void Prepare() => (_service, _serviceCycles, _hadLatchedFault) = (Service.Clearing, 0, false);

    internal void GoOnline()
    {
        _service = Service.Online;
        _terminals.WarnOfMissingSwitches(_log);
    }

    internal void Retire() => _service = _service == Service.Offline ? Service.Offline : Service.Retiring;

    internal void GoOffline()
    {
        _awaitsNewEnable |= _service == Service.Online;
        (_service, _goal, _disabledCycles, _hasPosition) = (Service.Offline, PowerGoal.Disabled, 0, false);
        _feedback = new() { Position = _feedback.Position };
        _mode.Reset();
        _fault.Clear();
        _homing.Reset();
        _probes.Reset();
        _profile.Reset();
    }

    /// <summary>This cycle brought no inputs, so no handshake advances.</summary>
    internal void MissInputs() => _feedback.IsFresh = false;

    internal void ReadInputs(ReadOnlySpan<byte> inputs)
    {
        var statusword = (ushort)_image.Statusword.Read(inputs);
        var actual = (int)_image.ActualPosition.Read(inputs);
        _power = PowerStateMachine.Decode(statusword);
        _position = _hasPosition ? _position + unchecked(actual - (int)_position) : actual;
        _disabledCycles = _power.IsEnabled() ? 0 : Math.Min(_disabledCycles + 1, CycleTime.AnswerCycles);
        DigitalInputs = _image.DigitalInputs.Read(inputs);
        if (_service == Service.Offline)
        {
            return;
        }

        _hasPosition = true;
        _standstill.Observe(_position);
        _mode.Observe(inputs);
        _torque?.Observe(inputs);
        _probes.Observe(inputs, _position);
        _fault.Observe(_power.IsFault(), inputs);
        var operating = IsOperatingIn(_mode.Requested) ? _mode.Requested : DriveMode.None;
        _profile.Observe(statusword, operating, _standstill.IsAtRest, _demand);
        if (!_homing.IsIdle)
        {
            ObserveHoming(statusword, actual);
        }

        if (_service == Service.Clearing)
        {
            ClearLatchedFault();
        }
        else if (_fault.IsFetching)
        {
            _feedback.IsFresh = false;
        }
        else if (_service != Service.Ready)
        {
            Publish(statusword);
        }
    }

    internal void WriteOutputs(Span<byte> outputs)
    {
        var controlword = _service == Service.Offline ? Controlword.DisableVoltage : Command();
        controlword |= IsLeavingProfile() ? Controlword.Halt : (ushort)0;
        _torque?.Write(outputs, IsOperating);
        ChooseTarget();
        _image.Controlword.Write(outputs, controlword);
        _image.TargetPosition.Write(outputs, (uint)(_profile.Target ?? _target.Position));
        _profile.Write(outputs);
        _homing.Write(outputs);
        _image.Mode.Write(outputs, (uint)_mode.Requested);
        _probes.Write(outputs);
        _feedback.Controlword = controlword;
    }

    internal bool MovesOutputs => _terminals.HasOutputs;

    /// <summary>Just before the frame goes out, once the programs' outputs are in it.</summary>
    internal void MoveOutputs(Span<byte> outputs) => _terminals.MoveOutputs(outputs);

    /// <summary>
    /// Until a drive has left its profile mode, or is off, only the halt bit keeps it from its last move.
    /// </summary>
    private bool IsLeavingProfile()
    {
        if (_service != Service.Offline)
        {
            _isInProfile = _mode.Displayed is DriveMode.ProfilePosition or DriveMode.ProfileVelocity;
        }

        _isInProfile &= _power.IsEnabled();
        return _isInProfile && !(IsOperating && _mode.IsConfirmed);
    }

    private void ChooseTarget()
    {
        var isFollowing = _power == PowerState.OperationEnabled
            && (_mode.Displayed == DriveMode.CyclicPosition || _torque is { IsEngaged: true });
        if (isFollowing && _feedback.AcceptsTargets && _goal != PowerGoal.QuickStopped)
        {
            _target.Lead(_demand.TargetPosition);
        }
        else if (!isFollowing || !_target.IsLeading)
        {
            _target.Trail(_position);
        }
        else if (_goal == PowerGoal.QuickStopped)
        {
            _target.Coast();
        }
    }

    private bool IsOperatingIn(DriveMode mode) => IsOperating && _mode.Requested == mode && _mode.IsConfirmed;

    private void ObserveHoming(ushort statusword, int actual)
    {
        var before = _homing.Progress;
        _homing.Observe(statusword, IsOperatingIn(DriveMode.Homing), _standstill.IsAtRest);
        if (_homing.Progress == HomingProgress.Attained && before != HomingProgress.Attained)
        {
            // The drive counts afresh from the home point, so earlier wraps no longer apply.
            _position = actual;
        }
    }

    private void Publish(ushort statusword)
    {
        _feedback.IsOnline = true;
        _feedback.IsFresh = true;
        _feedback.Power = _faultLooksLikeReaction && _power.IsFault() ? PowerState.Fault : _power;
        _feedback.Mode = _mode.Displayed;
        _feedback.AcceptsTargets = (IsOperating && _torque is { IsEngaged: true })
            || IsOperatingIn(DriveMode.CyclicPosition);
        _brake?.Observe(_power.IsEnabled());
        _feedback.IsBrakeClosed = _brake is { IsClosed: true };
        _feedback.Position = _position;
        _feedback.Homing = _homing.Progress;
        _feedback.SetPoint = _profile.Answer;
        _feedback.ErrorCode = _fault.Code;
        _feedback.Statusword = statusword;
        _feedback.Switches = (_answers.IsVariant ? _variantSwitches : _switches).Decode(DigitalInputs);
    }

    /// <summary>
    /// A master that was killed, or a lost link, leaves a watchdog fault that no program is to blame for.
    /// </summary>
    private void ClearLatchedFault()
    {
        var isFault = _power.IsFault();
        if (isFault)
        {
            (_hadLatchedFault, _latchedCode) = (true, _fault.Code);
        }

        if (++_serviceCycles >= (isFault ? _clearingCycles : CycleTime.AnswerCycles))
        {
            _service = Service.Ready;
            if (_hadLatchedFault)
            {
                _log.LatchedFault(_latchedCode, _fault.Alarm, wasReset: !isFault);
            }
        }
    }

    private ushort Command()
    {
        var isOnline = _service == Service.Online && _feedback.IsOnline;
        _goal = isOnline ? NextGoal() : PowerGoal.Disabled;
        _homing.Request(isOnline && _demand.Home && _demand.Mode == DriveMode.Homing, _demand.HomingRates);
        if (isOnline && !_homing.HoldsMode && !_profile.HoldsMode)
        {
            _mode.Request(_torque is { IsWanted: true } ? DriveMode.CyclicTorque : _demand.Mode);
        }

        if (_power.IsFault())
        {
            return _fault.Command(isOnline ? _demand.ResetFault : _service == Service.Clearing);
        }

        var mayOperate = _mode.IsConfirmed && (_power != PowerState.QuickStopActive || _standstill.IsAtRest);
        var command = PowerStateMachine.Command(_power, _goal, mayOperate);
        if (_power == PowerState.OperationEnabled && _goal == PowerGoal.Enabled)
        {
            command |= _profile.ControlBits(_mode.Requested);
        }

        // It falls with the request for another mode, in which its rising edge has a meaning.
        if (_cspNeedsStartBit && IsOperatingIn(DriveMode.CyclicPosition))
        {
            command |= Controlword.StartCyclic;
        }

        return IsOperatingIn(DriveMode.Homing) ? (ushort)(command | _homing.ControlBits) : command;
    }

    private PowerGoal NextGoal()
    {
        // An Enable that outlasted the loss of the device must not power it again unasked.
        _awaitsNewEnable &= _demand.Enable && !_demand.ResetFault;

        // A stop once sent is seen through: the statusword may still show the state from before it.
        if (_goal != PowerGoal.Enabled && _power == PowerState.OperationEnabled)
        {
            return _goal;
        }

        if (_demand.QuickStop)
        {
            var isOver = !_demand.Enable && _power == PowerState.QuickStopActive && _standstill.IsAtRest;
            return isOver ? PowerGoal.Disabled : PowerGoal.QuickStopped;
        }

        return _demand.Enable && !_awaitsNewEnable ? PowerGoal.Enabled : PowerGoal.Disabled;
    }
}
