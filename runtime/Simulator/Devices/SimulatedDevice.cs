using Takt.MasterPort;
using Takt.Simulator.Coe;
using Takt.Simulator.Devices;

namespace Takt.Simulator;

/// <summary>
/// The application of an EtherCAT slave, with its state machine. It knows nothing of how frames reach it: whatever
/// plays the slave controller hands it the set-up, the process data, the time and the SYNC0 pulses.
/// </summary>
public abstract class SimulatedDevice(string name, DeviceIdentity identity)
{
    private const int StateChangeCycles = 3;
    private const long Sync0Timeout = 1_000_000_000;
    private const int Sync0PulsesMissed = 4;

    private EtherCatState _requested;
    private int _cyclesToAnswer;
    private long _sinceOutputs;
    private long _sinceSync0;
    private long _sync0Period;
    private long _waitedForSync0;
    private bool _hasSync0;
    private bool _hasOutputs;
    private bool _hasNewOutputs;

    public string Name { get; } = name;

    public DeviceIdentity Identity { get; } = identity;

    public EtherCatState State { get; private set; } = EtherCatState.Init;

    public ushort AlStatusCode { get; private set; }

    public bool HasStateError => AlStatusCode != 0;

    public ControllerSetup Setup { get; set; }

    public bool SendsInputs => State >= EtherCatState.SafeOperational;

    /// <summary>An error shuts the output sync manager until the master acknowledges it.</summary>
    public bool ReceivesOutputs => SendsInputs && !HasStateError;

    public virtual IReadOnlyList<string> FaultNames => [];

    public virtual IReadOnlyList<string> InputNames => [];

    public virtual IReadOnlyList<string> OutputNames => [];

    public virtual Carriage? Carriage => null;

    /// <summary>The sync managers and PDOs that its EEPROM describes.</summary>
    public virtual DeviceLayout Layout => DeviceLayout.Of(this);

    /// <summary>Whether OP is refused when SYNC0 was asked for and does not come.</summary>
    protected virtual bool WaitsForSync0 => true;

    /// <summary>A write to AL control. The state follows a few cycles later.</summary>
    public void RequestState(EtherCatState state, bool acknowledge)
    {
        if (acknowledge)
        {
            AlStatusCode = 0;
        }

        if (HasStateError && state >= State)
        {
            return;
        }

        if (_cyclesToAnswer == 0 || state != _requested)
        {
            (_requested, _cyclesToAnswer, _waitedForSync0) = (state, StateChangeCycles, 0);
        }
    }

    /// <summary>Goes to INIT at once, as when a master lists the bus and waits for it.</summary>
    public void ReturnToInit()
    {
        (AlStatusCode, _cyclesToAnswer) = (0, 0);
        Enter(EtherCatState.Init);
    }

    /// <summary>If a sync manager in use has changed, the device drops to a state that does not need it.</summary>
    public void ChangeSetup(in ControllerSetup setup)
    {
        var (status, state) =
            State != EtherCatState.Init && Setup.HasMailbox && !setup.HasMailbox
                ? (AlStatus.InvalidMailbox, EtherCatState.Init)
            : SendsInputs && setup.OutputBytes != Setup.OutputBytes
                ? (AlStatus.InvalidOutputConfiguration, EtherCatState.PreOperational)
            : SendsInputs && setup.InputBytes != Setup.InputBytes
                ? (AlStatus.InvalidInputConfiguration, EtherCatState.PreOperational)
            : (AlStatus.None, State);
        Setup = setup;
        if (status == AlStatus.None)
        {
            return;
        }

        // A master that has already asked for that state need not wait for it.
        if (_cyclesToAnswer == 0 || _requested > state)
        {
            _cyclesToAnswer = 0;
            Fail(status);
        }

        Enter(state);
    }

    public void ReceiveOutputs(ReadOnlySpan<byte> data)
    {
        (_sinceOutputs, _hasOutputs) = (0, true);
        if (State == EtherCatState.Operational)
        {
            TakeOutputs(data);
            _hasNewOutputs = true;
        }
    }

    public abstract void SendInputs(Span<byte> data);

    /// <summary>Runs the device for one cycle.</summary>
    /// <param name="sync0">Whether a SYNC0 pulse fell in it.</param>
    public void Advance(long nanoseconds, bool sync0)
    {
        _sinceSync0 = sync0 ? 0 : _sinceSync0 + nanoseconds;
        _hasSync0 |= sync0;
        if (_cyclesToAnswer > 0 && --_cyclesToAnswer == 0)
        {
            AnswerStateRequest(nanoseconds);
        }

        if (State == EtherCatState.Operational)
        {
            Supervise();
        }

        Run(new(nanoseconds * 1e-9, sync0, _hasNewOutputs));
        _sinceOutputs += nanoseconds;
        _hasNewOutputs = false;
    }

    /// <summary>Starts afresh from what was saved.</summary>
    public void PowerUp()
    {
        (State, AlStatusCode, Setup) = (EtherCatState.Init, 0, default);
        (_cyclesToAnswer, _hasNewOutputs) = (0, false);
        OnPowerUp();
    }

    public virtual SdoAbort ReadSdo(ObjectAddress address, Span<byte> data, out int length)
    {
        length = 0;
        return SdoAbort.NoSuchObject;
    }

    public virtual SdoAbort WriteSdo(ObjectAddress address, ReadOnlySpan<byte> data) => SdoAbort.NoSuchObject;

    /// <summary>An object's value, whatever its access rights and the state of the bus.</summary>
    public virtual long Peek(ObjectAddress address) => throw new ArgumentException($"{Name} has no objects.");

    public virtual bool TryTakeEmergency(out ushort code, out byte register)
    {
        (code, register) = (0, 0);
        return false;
    }

    /// <param name="fault">A position in <see cref="FaultNames"/>.</param>
    public virtual void SetFaultCause(int fault, bool present) => throw new ArgumentOutOfRangeException(nameof(fault));

    /// <param name="input">A position in <see cref="InputNames"/>.</param>
    public virtual void SetInput(int input, bool value) => throw new ArgumentOutOfRangeException(nameof(input));

    /// <param name="output">A position in <see cref="OutputNames"/>.</param>
    public virtual bool GetOutput(int output) => throw new ArgumentOutOfRangeException(nameof(output));

    protected abstract void TakeOutputs(ReadOnlySpan<byte> data);

    protected abstract void Run(in DeviceCycle cycle);

    protected abstract void OnPowerUp();

    /// <summary>Checks the mapping and <see cref="Setup"/> on the way from PRE-OP to SAFE-OP.</summary>
    protected abstract AlStatus StartProcessData();

    /// <summary>The outputs are no longer valid. <paramref name="reason"/> is none if the master asked.</summary>
    protected abstract void OnLeftOperational(AlStatus reason);

    protected abstract void OnStateError(AlStatus status);

    private void AnswerStateRequest(long nanoseconds)
    {
        var status = (State, _requested) switch
        {
            (EtherCatState.Init, EtherCatState.Bootstrap) => AlStatus.NoBootstrap,
            (_, EtherCatState.Bootstrap) => AlStatus.InvalidStateChange,
            (_, not (EtherCatState.Init or EtherCatState.PreOperational or EtherCatState.SafeOperational
                or EtherCatState.Operational)) => AlStatus.UnknownState,
            _ when _requested <= State => AlStatus.None,
            (EtherCatState.Init, EtherCatState.PreOperational) =>
                Setup.HasMailbox || !Identity.HasCoe ? AlStatus.None : AlStatus.InvalidMailbox,
            (EtherCatState.PreOperational, EtherCatState.SafeOperational) => StartProcessData(),
            (EtherCatState.SafeOperational, EtherCatState.Operational) =>
                Setup.OutputBytes > 0 && (!_hasOutputs || HasWatchdogExpired()) ? AlStatus.Watchdog
                : _sync0Period > 0 && !_hasSync0 && WaitsForSync0 ? AlStatus.NoSync
                : AlStatus.None,
            _ => AlStatus.InvalidStateChange,
        };

        if (status == AlStatus.NoSync && (_waitedForSync0 += nanoseconds) < Sync0Timeout)
        {
            _cyclesToAnswer = 1;
        }
        else if (status != AlStatus.None)
        {
            Fail(status);
        }
        else
        {
            Enter(_requested);
        }
    }

    private bool HasWatchdogExpired() => Setup.WatchdogNanoseconds > 0 && _sinceOutputs >= Setup.WatchdogNanoseconds;

    private void Supervise()
    {
        if (HasWatchdogExpired() && Setup.OutputBytes > 0)
        {
            Fail(AlStatus.Watchdog);
        }
        else if (_sinceSync0 > Sync0PulsesMissed * _sync0Period && _hasSync0 && _sync0Period > 0)
        {
            Fail(AlStatus.FatalSyncError);
        }
    }

    private void Fail(AlStatus status)
    {
        AlStatusCode = (ushort)status;
        OnStateError(status);
        if (State == EtherCatState.Operational)
        {
            State = EtherCatState.SafeOperational;
            OnLeftOperational(status);
        }
    }

    private void Enter(EtherCatState state)
    {
        var before = State;
        State = state;
        if (before == EtherCatState.PreOperational && state == EtherCatState.SafeOperational)
        {
            (_sync0Period, _hasSync0, _hasOutputs) = (Setup.UsesSync0 ? Setup.Sync0Nanoseconds : 0, false, false);
        }
        else if (before == EtherCatState.Operational && state != before)
        {
            OnLeftOperational(AlStatus.None);
        }
    }
}
