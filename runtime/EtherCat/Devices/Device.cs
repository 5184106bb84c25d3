using System.Text;
using Takt.Blocks.Logging;
using Takt.EtherCat.Cables;
using Takt.EtherCat.Cia402;
using Takt.MasterPort;

namespace Takt.EtherCat.Devices;

/// <summary>
/// One device's life on the bus: bring-up, supervision, recovery and shutdown, a little in each cycle.
/// </summary>
public sealed class Device
{
    private const int MostLossesAtStart = 3;

    private readonly IMasterPort _port;
    private readonly DevicePlan _plan;
    private readonly CycleTime _time;
    private readonly DeviceLog _log;
    private readonly CableWatch _cables;
    private readonly DeviceRequest _request;
    private readonly StepRunner _runner;
    private readonly AliasCheck _aliasCheck;
    private readonly Step[] _bringUp;
    private readonly Step[] _shutdown;
    private readonly int _pollCycles;
    private readonly byte[]? _movedInputs;
    private MissedTargets _missedTargets;
    private DeviceStatus _status;
    private StepFailure? _lastFailure;
    private AttachRefusal _refusal;
    private int _missedCycles;
    private int _waitCycles;
    private int _cyclesToPoll;
    private bool _isPolling;
    private bool _isReleased;

    internal Device(IMasterPort port, int position, DevicePlan plan, CableWatch cables, EventLog log)
    {
        (_port, Position, _plan, _time) = (port, position, plan, plan.Time);
        (_bringUp, _shutdown) = ([.. Sequences.BringUp(plan)], [.. Sequences.Shutdown(plan)]);
        _log = new(Name, plan.Errors, log);
        _cables = cables;
        _movedInputs = plan.Terminals.Inputs.Length > 0 ? new byte[plan.Layout.InputBytes] : null;
        _missedTargets = new(plan.LostFrames, _log);
        _request = new(position) { AssignActivate = plan.Config.Profile.Clock.AssignActivate };
        _runner = new(port, _request, _time) { State = EtherCatState.Init };
        _aliasCheck = new(port, position, plan.Identity);
        _pollCycles = _time.Cycles(100);
        Sdos = new(_request);
        Drive = plan.Image is null ? null : new(plan, plan.Image, Sdos, _log);
        WorkingCounter = (plan.Layout.OutputBytes > 0 ? 2 : 0) + (plan.Layout.InputBytes > 0 ? 1 : 0);
        Drive?.GoOffline();
        _runner.Start(_bringUp);
    }

    public string Name => _plan.Config.Name;

    /// <summary>In cable order, from 0.</summary>
    public int Position { get; }

    public DeviceIdentity Identity => _plan.Identity;

    /// <summary>Null unless the device is a CiA 402 drive.</summary>
    public Drive? Drive { get; }

    public SdoQueue Sdos { get; }

    public DeviceStatus Status => _status with { State = _runner.State, AlStatusCode = _runner.AlStatusCode };

    /// <summary>The device is in OP, and <see cref="Inputs"/> are this cycle's.</summary>
    public bool IsFresh => _status.Phase == DevicePhase.Operational && _missedCycles == 0;

    /// <summary>The last that arrived, with a drive's terminals at the bits where programs look for them.</summary>
    public ReadOnlySpan<byte> Inputs => _movedInputs ?? _port.Inputs(Position);

    public Span<byte> Outputs => _port.Outputs(Position);

    /// <summary>What the device adds to the frame's working counter in OP.</summary>
    internal int WorkingCounter { get; }

    internal DevicePhase Phase => _status.Phase;

    /// <summary>The device could not be started. This outlasts the shutdown that follows.</summary>
    internal bool HasFailed { get; private set; }

    /// <summary>The device did not confirm a step of its shutdown.</summary>
    internal bool HasMissedDeadline { get; private set; }

    /// <summary>In OP, with any fault from before dealt with.</summary>
    internal bool IsReady => _status.Phase == DevicePhase.Operational && Drive is not { IsReady: false };

    /// <summary>Why the device could not be started. It allocates.</summary>
    internal string FailureMessage =>
        $"{Name} ({_plan.Config.Profile.Model}, device {Position + 1} on the bus): {FailureCause}";

    private string FailureCause => _lastFailure switch
    {
        null => DeviceLog.ExplainLosses(_cables.FindSuspect()),
        _ when _refusal != AttachRefusal.None => DeviceLog.Explain(_refusal),
        { } failure => Encoding.UTF8.GetString(failure.Describe(new byte[2 * EventRecord.TextCapacity])),
    };

    /// <summary>The whole bus is up, so the drive is handed to its axis, now and after each recovery.</summary>
    internal void Release()
    {
        _isReleased = true;
        Drive?.GoOnline();
    }

    /// <param name="stalledCycles">The cycles before this one in which the host sent no frame.</param>
    internal void Update(bool hasAnswered, int stalledCycles)
    {
        if (_missedTargets.IsStallTooLong(_missedCycles + (hasAnswered ? 0L : 1L), stalledCycles))
        {
            GoOffline();
        }

        if (hasAnswered)
        {
            var isMoving = Phase == DevicePhase.Operational
                && Drive is { Demand.IsMoving: true, Feedback.AcceptsTargets: true };
            _missedTargets.EndGap(_missedCycles, isMoving);
            _missedCycles = 0;
            ReadInputs(_port.Inputs(Position));
        }
        else
        {
            _missedCycles += _missedCycles < int.MaxValue ? 1 : 0;
            Drive?.MissInputs();
        }

        switch (_status.Phase)
        {
            case DevicePhase.Operational:
                Supervise();
                break;
            case DevicePhase.Starting or DevicePhase.Recovering:
                BringUp(hasAnswered);
                break;
            case DevicePhase.Lost:
                AwaitRecovery(hasAnswered);
                break;
            case DevicePhase.Disabling when !_aliasCheck.IsBusy:
                AwaitDisabled();
                break;
            case DevicePhase.Stopping:
                StepDown();
                break;
        }
    }

    internal void Report(Emergency emergency)
    {
        _status.Emergencies++;
        _log.Emergency(emergency.ErrorCode, emergency.ErrorRegister);
    }

    internal void BeginShutdown()
    {
        var mayBeEnabled = _isReleased && _status.Phase is DevicePhase.Operational or DevicePhase.Lost;
        (_status.Phase, _waitCycles) = (DevicePhase.Disabling, mayBeEnabled ? _time.Cycles(3000) : 0);
        _missedTargets.Forget();
        Sdos.Close();
        Outputs.Clear();
        Drive?.Retire();
        Drive?.WriteOutputs(Outputs);
    }

    private void ReadInputs(ReadOnlySpan<byte> received)
    {
        if (_movedInputs is not null)
        {
            received.CopyTo(_movedInputs);
            _plan.Terminals.MoveInputs(_movedInputs);
        }

        Drive?.ReadInputs(received);
    }

    private void BringUp(bool hasAnswered)
    {
        var outcome = _aliasCheck.Advance(_runner.State, isDeviceFree: _request.Outcome != RequestOutcome.Pending);
        if (outcome == RunOutcome.Failed)
        {
            FailBringUp(new(FailureKind.NoAnswer, _runner.Current, _runner.State, 0), _aliasCheck.Refusal);
        }
        else if (outcome == RunOutcome.Finished)
        {
            TakeStep(hasAnswered);
        }
    }

    private void TakeStep(bool hasAnswered)
    {
        switch (_runner.Advance(hasAnswered))
        {
            case RunOutcome.Finished:
                EnterOperational();
                break;
            case RunOutcome.Failed:
                FailBringUp(_runner.Failure, _request.Refusal);
                break;
        }
    }

    private void FailBringUp(in StepFailure failure, AttachRefusal refusal)
    {
        if (_status.Phase == DevicePhase.Starting)
        {
            (_status.Phase, _lastFailure, HasFailed) = (DevicePhase.Failed, failure, true);
            _refusal = refusal;
            return;
        }

        if (refusal != AttachRefusal.None && refusal != _refusal)
        {
            _refusal = refusal;
            _log.Refused(refusal);
        }

        PostponeRecovery(failure);
    }

    private void EnterOperational()
    {
        if (_status.Phase == DevicePhase.Recovering)
        {
            _status.Recoveries++;
            _log.Recovered();
        }

        if (_request.UnsettledNanoseconds > 0)
        {
            _log.ClockUnsettled(_request.UnsettledNanoseconds);
        }

        _refusal = AttachRefusal.None;

        // The devices take turns at being polled.
        (_status.Phase, _lastFailure, _cyclesToPoll) = (DevicePhase.Operational, null, 1 + (Position % _pollCycles));
        Sdos.Open();
        Drive?.Prepare();
    }

    private void Supervise()
    {
        if (_missedCycles > 0)
        {
            _status.LostFrames++;
            _cyclesToPoll = 0;
            if (_missedCycles > _plan.LostFrames)
            {
                _log.Lost(_missedCycles, _cables.FindSuspectOfThisCycle());
                GoOffline();
                return;
            }
        }

        if (_isReleased && Drive is { IsReady: true })
        {
            Drive.GoOnline();
        }

        _cyclesToPoll--;
        if ((_cyclesToPoll <= 0 || _isPolling || !Sdos.IsIdle) && _request.Outcome != RequestOutcome.Pending)
        {
            UseRequest();
        }
    }

    /// <summary>
    /// A device can fall to SAFE-OP and still count in the working counter, so its state is polled as well.
    /// </summary>
    private void UseRequest()
    {
        if (_isPolling && HasLeftOperational())
        {
            GoOffline();
            return;
        }

        var mayPoll = _cyclesToPoll <= 0 && !_isPolling;
        _isPolling = false;
        Sdos.Collect();
        if (mayPoll)
        {
            (_request.Kind, _isPolling, _cyclesToPoll) = (RequestKind.ReadState, true, _pollCycles);
            _port.Submit(_request);
        }
        else
        {
            Sdos.SubmitNext(_port);
        }
    }

    /// <summary>Takes the result of a poll, and logs why the device is no longer in OP.</summary>
    private bool HasLeftOperational()
    {
        if (_request.Outcome != RequestOutcome.Done)
        {
            return false;
        }

        (_runner.State, _runner.AlStatusCode) = (_request.State, _request.AlStatusCode);
        if (_request.State != EtherCatState.Operational)
        {
            _log.LeftOperational(_request.State, _request.AlStatusCode);
        }

        return _request.State != EtherCatState.Operational;
    }

    private void GoOffline()
    {
        var isReasonKnown = _runner.State != EtherCatState.Operational;
        _runner.State = isReasonKnown ? _runner.State : EtherCatState.None;
        _isPolling &= !isReasonKnown;
        _missedTargets.Forget();
        _status.Losses++;
        HasFailed = !_isReleased && _status.Losses >= MostLossesAtStart;
        _status.Phase = HasFailed ? DevicePhase.Failed : DevicePhase.Lost;
        _waitCycles = _plan.WatchdogCycles + CycleTime.AnswerCycles;
        Sdos.Close();
        Outputs.Clear();
        Drive?.GoOffline();
    }

    /// <summary>
    /// A drive that missed only a few frames is still enabled, and some raise an alarm if their state is changed then.
    /// So recovery waits until the drive shows itself disabled, or its own watchdog must have stopped it.
    /// </summary>
    private void AwaitRecovery(bool hasAnswered)
    {
        _waitCycles = Math.Max(_waitCycles - 1, 0);
        if (_request.Outcome == RequestOutcome.Pending)
        {
            return;
        }

        if (_isPolling)
        {
            _isPolling = false;
            _ = HasLeftOperational();
        }

        var isSafe = _lastFailure is null && hasAnswered && Drive is not { IsSurelyDisabled: false };
        if (isSafe || _waitCycles == 0)
        {
            _status.Phase = _isReleased ? DevicePhase.Recovering : DevicePhase.Starting;
            _aliasCheck.Start();
            _runner.Start(_bringUp);
        }
    }

    private void PostponeRecovery(in StepFailure failure)
    {
        var isAbsent = failure.Kind == FailureKind.NoAnswer;
        if (!isAbsent && !(_lastFailure is { } last && last.IsSameAs(failure)))
        {
            _log.CannotRecover(failure);
        }

        (_status.Phase, _lastFailure, _waitCycles) = (DevicePhase.Lost, failure, _time.Cycles(isAbsent ? 20 : 1000));
    }

    private void AwaitDisabled()
    {
        var isOutOfReach = _missedCycles > _plan.WatchdogCycles;
        if (Drive is { IsSurelyDisabled: false } && !isOutOfReach && _waitCycles > 0)
        {
            if (--_waitCycles == 0)
            {
                HasMissedDeadline = true;
                _log.StaysEnabled();
            }

            return;
        }

        _status.Phase = DevicePhase.Stopping;
        Drive?.GoOffline();
        _runner.Start(_shutdown);
    }

    private void StepDown()
    {
        switch (_runner.Advance(hasAnswered: true))
        {
            case RunOutcome.Failed when _request.Outcome == RequestOutcome.Pending:
                // The port has not ended the request, so no other can follow it.
                HasMissedDeadline = true;
                _log.CannotStop(_runner.Failure);
                _status.Phase = DevicePhase.Stopped;
                break;
            case RunOutcome.Finished:
            case RunOutcome.Failed when _runner.Failure.Kind == FailureKind.NoAnswer:
                _status.Phase = DevicePhase.Stopped;
                break;
            case RunOutcome.Failed:
                HasMissedDeadline = true;
                _log.CannotStop(_runner.Failure);
                _runner.Skip();
                break;
        }
    }
}
