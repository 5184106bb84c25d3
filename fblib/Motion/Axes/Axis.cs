using Takt.Blocks.Logging;
using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>
/// An axis on the bus task. A cycle is <see cref="Sense"/>, the scan's commands in their order,
/// <see cref="StopPartners"/>, <see cref="Advance"/> and <see cref="Publish"/>.
/// </summary>
internal sealed class Axis
{
    private readonly MotionExchange _exchange;
    private readonly EventLog _log;
    private readonly PowerStage _power;
    private readonly LimitSwitchStop _limitStop;
    private readonly CommandHandler[] _handlers;
    private readonly AxisTask[] _tasks;
    private long _advancedIn;
    private long _steppedIn;
    private bool _isPowerBlocked;
    private bool _movedNegative;
    private MotionError _lastWarning;
    private (bool IsPowered, bool Homed) _announced;

    public Axis(AxisBinding binding, Axis[] peers, CycleClock clock, MotionExchange exchange, EventLog log)
    {
        Binding = binding;
        Settings = binding.Settings;
        Peers = peers;
        Clock = clock;
        _exchange = exchange;
        _log = log;
        Drive = new(binding, clock);
        _power = new(Drive, clock);
        _limitStop = new(this);
        Limits = new(this);
        Ramps = new(this);
        Guard = new(this);
        Stops = new(this);
        Stop = new(this);
        Partners = new(this, peers.Length);
        Slaves = new(this);
        Pace = new(this);
        Governor = new(this);
        Motions = new(this);
        Torque = binding.Drive?.Torque is { } torque ? new(this, torque) : null;
        Phase = new(this);
        JogLease = new(this);
        Manual = new(this, log);
        _handlers = Array.ConvertAll(Enum.GetValues<CommandKind>(), kind => CommandHandlers.Create(kind, this));
        _tasks = [.. _handlers.OfType<AxisTask>()];
    }

    public AxisBinding Binding { get; }

    public AxisSettings Settings { get; }

    public CycleClock Clock { get; }

    public DriveCoupling Drive { get; }

    public LimitRules Limits { get; }

    public RampRules Ramps { get; }

    public SetPointGuard Guard { get; }

    public StopPlanner Stops { get; }

    public AxisStop Stop { get; }

    public Partners Partners { get; }

    public SlaveLimits Slaves { get; }

    public SlavePace Pace { get; }

    public CamGovernor Governor { get; }

    public TableStore Tables => _exchange.Tables;

    /// <summary>The PLC clock of the last scan whose commands have arrived.</summary>
    public long ScanClock => _exchange.ScanClock;

    public MotionSequencer Motions { get; }

    /// <summary>Null where the drive has no torque mode.</summary>
    public TorqueLoop? Torque { get; }

    public PhaseShifter Phase { get; }

    public JogLease JogLease { get; }

    public ManualControl Manual { get; }

    /// <summary>All axes by their index, this one among them.</summary>
    public Axis[] Peers { get; }

    /// <summary>Whether <see cref="Set"/> is already that of the running cycle.</summary>
    public bool HasAdvanced => _advancedIn == Clock.Now;

    /// <summary>An exception has cut <see cref="Advance"/> short.</summary>
    public bool IsOwedSetPoint => HasAdvanced && _steppedIn != Clock.Now;

    /// <summary>A homing run may begin and end within one cycle, where no slave would see its state.</summary>
    public long LastHomingCycle { get; private set; }

    /// <summary>
    /// Never wrapped. While the drive does not follow targets, the position is the actual one. The axis moves only by
    /// values that have passed the <see cref="Guard"/>.
    /// </summary>
    public MotionState Set { get; private set; }

    /// <summary>The sum of MC_SetPosition's shifts. A position less this never jumps.</summary>
    public double PositionShift { get; set; }

    public bool Homed { get; set; }

    /// <summary>The tasks keep this count, so that a cycle need not ask each of them.</summary>
    public int RunningTasks { get; set; }

    public AxisError Error { get; private set; }

    public PowerRequest PowerRequest { get; private set; } = PowerRequest.BothDirections;

    public bool IsShuttingDown { get; private set; }

    public bool WantsPower => (PowerRequest & PowerRequest.Enable) != 0 && !_isPowerBlocked && !IsShuttingDown;

    /// <summary>Not in the very cycle in which the power comes: the program has then not yet seen Standstill.</summary>
    public bool TakesCommands => State != AxisState.Disabled && WantsPower && _announced.IsPowered;

    public bool IsSwitchedOff => _power.IsOff;

    /// <summary>PLCopen's diagram: an error comes before all else, then the running motion, then the power.</summary>
    public AxisState State => Motions.Running switch
    {
        _ when Error.Code != MotionError.None => AxisState.ErrorStop,
        { } motion => motion.State,
        _ when !_power.IsOn => AxisState.Disabled,
        _ => Motions.Stops.IsHeld ? AxisState.Stopping : AxisState.Standstill,
    };

    /// <summary>1 or -1. The current direction is the one in which the axis last moved.</summary>
    public int SignOf(Direction direction) =>
        direction == Direction.Negative || (direction == Direction.Current && _movedNegative) ? -1 : 1;

    public CommandHandler HandlerOf(CommandKind kind) => _handlers[(int)kind];

    /// <summary>Gives the axis's place a new number. The caller does the same for the drive's steps.</summary>
    public void Renumber(double position) => Set = Set with { Position = position };

    /// <summary>
    /// Takes the set values to where the drive is, which does not follow them or has stopped by itself.
    /// </summary>
    public void RestWithDrive() => Set = new(Drive.ActualPosition);

    public void Sense()
    {
        Drive.Sense(Set.Velocity);
        if (_limitStop.Sense())
        {
            return;
        }

        if (Drive.Fault is { Code: not MotionError.None } fault)
        {
            Suffer(fault);
        }

        if (_power.IsOn && Drive.Supervise(Limits.Parameters) is not MotionError.None and var error)
        {
            Suffer(new(error));
        }

        if (!_power.IsOn || !Drive.FollowsTargets)
        {
            RestWithDrive();
        }

        Drive.ContinueReclaiming();
        if (!_power.Sense())
        {
            Suffer(new(MotionError.EnableTimeout));
        }
    }

    public void Handle(in AxisCommand command)
    {
        if (Manual.Bars(command))
        {
            Refuse(command.Id, MotionError.UnderManualControl);
        }
        else if (!IsShuttingDown || command.Kind == CommandKind.Stop)
        {
            HandlerOf(command.Kind).Handle(command);
        }
        else if (command.Action == CommandAction.Start)
        {
            Report(new(command.Id, CommandStatus.Failed, MotionError.ShuttingDown));
        }
    }

    /// <summary>Once all commands are in, so that it does not matter which axis was told first.</summary>
    public void StopPartners()
    {
        if (Partners.Coupling is not null && Motions.Running is BrakeMotion)
        {
            Partners.StopMasters();
        }

        Partners.MatchLeavingSlaves();
    }

    /// <summary>Acts once in a cycle, so a motion that follows another axis may call it on that axis first.</summary>
    public void Advance()
    {
        if (HasAdvanced)
        {
            return;
        }

        _advancedIn = Clock.Now;
        Partners.AdvanceMasters();
        LastHomingCycle = State == AxisState.Homing ? Clock.Now : LastHomingCycle;
        Take(Guard.Pass(Motions.Propose()));
        Motions.Conclude();
        ApplyPower();
        for (var i = 0; i < _tasks.Length && RunningTasks > 0; i++)
        {
            _tasks[i].IsRunning = _tasks[i].IsRunning && _tasks[i].Advance();
        }
    }

    /// <summary>
    /// After an exception in this cycle: the axis stops, and gets the set point that it may still be owed.
    /// </summary>
    public void Recover()
    {
        Fail(MotionError.InternalFault);
        if (IsOwedSetPoint)
        {
            Partners.Uncouple();
            Take(Guard.Brake());
        }
    }

    public void Publish(ref AxisSnapshot snapshot)
    {
        snapshot.ActualPosition = Modulo.Wrap(Drive.ActualPosition, Settings.Modulo);
        snapshot.ActualVelocity = Drive.ActualVelocity;
        snapshot.SetPosition = Modulo.Wrap(Set.Position, Settings.Modulo);
        snapshot.ActualTorque = Torque?.Actual ?? 0;
        snapshot.SetVelocity = Set.Velocity;
        snapshot.SetAcceleration = Set.Acceleration;
        snapshot.Error = Error;
        snapshot.Statusword = Drive.Feedback.Statusword;
        snapshot.Controlword = Drive.Feedback.Controlword;
        snapshot.State = State;

        // A program that moves as soon as it sees Homed must find the axis ready.
        snapshot.Homed = Homed && snapshot.State != AxisState.Homing;
        snapshot.IsOnline = Drive.Feedback.IsOnline;
        snapshot.IsPowered = _power.IsOn;
        snapshot.IsPowerBlocked = _isPowerBlocked;
        snapshot.Switches = Drive.Switches;
        (snapshot.UnwrappedPosition, snapshot.PositionShift) = (Set.Position, PositionShift);
        snapshot.Parameters = Limits.Parameters;
        snapshot.Manual = Manual.Snapshot;
        if (snapshot.IsPowered != _announced.IsPowered || snapshot.Homed != _announced.Homed)
        {
            Announce(snapshot);
        }
    }

    public void RequestPower(PowerRequest request)
    {
        PowerRequest = request;
        ApplyPower();
    }

    public void BeginShutdown()
    {
        IsShuttingDown = true;
        ApplyPower();
    }

    /// <summary>
    /// Enters ErrorStop and ramps down, with all that are coupled. The first error is the one that is kept.
    /// </summary>
    public void Fail(MotionError error)
    {
        // A drive that is away from its target could leap there, so it is switched off after the ramp.
        _isPowerBlocked |= error is MotionError.FollowingError or MotionError.NotArrived;
        if (Error.Code == MotionError.None)
        {
            ShowError(new(error));
            Motions.Brake(CommandStatus.Failed, error);
            Partners.SpreadError();
        }

        if (error == MotionError.FollowingError)
        {
            Partners.ReleaseSlaves();
        }
    }

    public void ShowError(AxisError error)
    {
        if (error.Code != Error.Code || error.DriveCode != Error.DriveCode)
        {
            Error = error;
            Log(EventLevel.Error, error);
        }
    }

    public void ClearError() => (Error, _isPowerBlocked) = (default, false);

    public void Report(in CommandReport report)
    {
        if (report.Id != ManualControl.CommandId)
        {
            _exchange.Report(report);
        }
        else if (report.Error is MotionError.ResetFailed or MotionError.NeedsPowerCycle)
        {
            Warn(report.Error);
        }
    }

    /// <summary>Answers a command with an error, and leaves the axis as it was.</summary>
    public void Refuse(uint id, MotionError error)
    {
        Report(new(id, CommandStatus.Failed, error));
        Warn(error);
    }

    /// <summary>A program that repeats its mistake in every scan must not flood the log.</summary>
    public void Warn(MotionError error)
    {
        if (error != _lastWarning)
        {
            _lastWarning = error;
            Log(EventLevel.Warning, new(error));
        }
    }

    public void Log(EventLevel level, AxisError error)
    {
        var text = new TextBuffer(stackalloc byte[EventRecord.TextCapacity]);
        error.Describe(Binding, ref text);
        _log.Write(level, text.Written);
    }

    private void Take(in MotionState set)
    {
        Set = set;
        _steppedIn = Clock.Now;
        _movedNegative = Math.Abs(Set.Velocity) > 1e-9 ? Set.Velocity < 0 : _movedNegative;
        Drive.Aim(Set);
        Torque?.Send();
    }

    /// <summary>Reacts to what is wrong with the drive, in each cycle for as long as it lasts.</summary>
    private void Suffer(AxisError error)
    {
        if (error.Code is MotionError.EmergencyStop or MotionError.FollowingError)
        {
            Fail(error.Code);
            return;
        }

        // A lost link explains a drive's fault, and a drive's fault explains all else.
        var explainsMore = error.Code == MotionError.LinkLost
            || (error.Code == MotionError.DriveFault && Error is { Code: not MotionError.LinkLost, DriveCode: 0 });
        if (Error.Code == MotionError.None || explainsMore)
        {
            ShowError(error);
        }

        Homed &= error.Code != MotionError.LinkLost;
        _isPowerBlocked = true;
        Partners.SpreadError();
        Motions.Drop(CommandStatus.Failed, error.Code);
        _power.SwitchOff();
    }

    /// <summary>A stepper that loses power at speed coasts and loses its place, so it is ramped down first.</summary>
    private void ApplyPower()
    {
        if (WantsPower)
        {
            _power.SwitchOn();
        }
        else if (Motions.IsBusy)
        {
            Motions.Brake(CommandStatus.Aborted);
        }
        else
        {
            _power.SwitchOff();
        }
    }

    private void Announce(in AxisSnapshot now)
    {
        var change = now.IsPowered != _announced.IsPowered ? now.IsPowered ? "powered" : "switched off"
            : now.Homed ? "homed"
            : null;
        _announced = (now.IsPowered, now.Homed);
        if (change is not null)
        {
            var model = Binding.Drive?.Capabilities.Model ?? "virtual";
            _log.Write(
                EventLevel.Info, TextBuffer.Write(stackalloc byte[256], $"{Settings.Name} ({model}): {change}."));
        }
    }
}
