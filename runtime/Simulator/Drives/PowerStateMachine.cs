namespace Takt.Simulator.Drives;

/// <summary>The states of CiA 402. Each value is the state's pattern in the statusword.</summary>
internal enum PowerState
{
    NotReadyToSwitchOn = 0x00,
    SwitchOnDisabled = 0x40,
    ReadyToSwitchOn = 0x21,
    SwitchedOn = 0x23,
    OperationEnabled = 0x27,
    QuickStopActive = 0x07,
    FaultReactionActive = 0x0F,
    Fault = 0x08,
}

/// <summary>The state diagram of CiA 402. A transition is taken once its condition has held for a few cycles.</summary>
internal sealed class PowerStateMachine(bool needsSwitchOnAlone)
{
    private const int TransitionCycles = 3;

    private PowerState _next;
    private int _cyclesHeld;

    private enum Command
    {
        None,
        DisableVoltage,
        QuickStop,
        Shutdown,
        SwitchOn,
        EnableOperation,
    }

    public PowerState State { get; private set; }

    public bool IsFaulted => State is PowerState.Fault or PowerState.FaultReactionActive;

    public bool IsDriving => State is PowerState.OperationEnabled or PowerState.QuickStopActive;

    public void Enter(PowerState state) => (State, _next, _cyclesHeld) = (state, state, 0);

    public void Run(int controlword, QuickStop quickStop, bool isAtRest)
    {
        var next = Next(Decode(controlword), quickStop, isAtRest);
        if (next == State || next != _next)
        {
            (_next, _cyclesHeld) = (next, 1);
        }
        else if (++_cyclesHeld >= TransitionCycles)
        {
            Enter(next);
        }
    }

    private static Command Decode(int word) =>
        (word & Control.FaultReset) != 0 ? Command.None
        : (word & Control.EnableVoltage) == 0 ? Command.DisableVoltage
        : (word & Control.NoQuickStop) == 0 ? Command.QuickStop
        : (word & Control.SwitchOn) == 0 ? Command.Shutdown
        : (word & Control.EnableOperation) == 0 ? Command.SwitchOn
        : Command.EnableOperation;

    private PowerState Next(Command command, QuickStop quickStop, bool isAtRest) => (State, command) switch
    {
        (PowerState.NotReadyToSwitchOn, _) => PowerState.SwitchOnDisabled,
        (PowerState.FaultReactionActive or PowerState.Fault, _) => PowerState.Fault,
        (_, Command.DisableVoltage) => PowerState.SwitchOnDisabled,
        (PowerState.QuickStopActive, _) when !quickStop.Holds => isAtRest ? PowerState.SwitchOnDisabled : State,
        (PowerState.QuickStopActive, _) => command == Command.EnableOperation ? PowerState.OperationEnabled : State,
        (PowerState.OperationEnabled, Command.QuickStop) => quickStop.IsIgnored ? State : PowerState.QuickStopActive,
        (_, Command.QuickStop) => PowerState.SwitchOnDisabled,
        (_, Command.Shutdown) => PowerState.ReadyToSwitchOn,
        (PowerState.SwitchOnDisabled, _) => State,
        (_, Command.SwitchOn) => PowerState.SwitchedOn,
        (PowerState.ReadyToSwitchOn, Command.EnableOperation) => needsSwitchOnAlone ? State : PowerState.SwitchedOn,
        (_, Command.EnableOperation) => PowerState.OperationEnabled,
        _ => State,
    };
}

/// <summary>What 605A makes of a quick stop.</summary>
/// <param name="Ramp">The object that holds its deceleration; with 0 the motor stops at once.</param>
/// <param name="Holds">The drive stays in Quick Stop Active afterwards.</param>
internal readonly record struct QuickStop(ushort Ramp, bool Holds, bool IsIgnored = false);
