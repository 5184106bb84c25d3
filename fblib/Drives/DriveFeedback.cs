namespace Takt.Blocks.Drives;

/// <summary>The CiA 402 power state machine.</summary>
public enum PowerState : byte
{
    NotReadyToSwitchOn,
    SwitchOnDisabled,
    ReadyToSwitchOn,
    SwitchedOn,
    OperationEnabled,
    QuickStopActive,
    FaultReactionActive,
    Fault,
}

/// <summary>
/// How the run asked for by <see cref="DriveDemand.Home"/> stands; never the result of an earlier run.
/// </summary>
public enum HomingProgress : byte
{
    Idle,
    Running,

    /// <summary>The drive stands still, and its position now counts from the home point.</summary>
    Attained,
    Failed,
}

/// <summary>The switches wired to a drive, in the drive's own direction.</summary>
[Flags]
public enum DriveSwitches : byte
{
    None = 0,
    NegativeLimit = 1,
    PositiveLimit = 2,
    Home = 4,
    EmergencyStop = 8,
}

/// <summary>What a drive last reported.</summary>
public struct DriveFeedback
{
    /// <summary>
    /// The device is in OP and set up. Once it has been lost, its position no longer relates to the old one.
    /// </summary>
    public bool IsOnline;

    /// <summary>False while lost frames are ridden out: the other values are then those of an earlier cycle.</summary>
    public bool IsFresh;

    public PowerState Power;

    /// <summary>The mode that the drive has confirmed.</summary>
    public DriveMode Mode;

    /// <summary>
    /// Enabled and confirmed in cyclic position mode, so that <see cref="DriveDemand.TargetPosition"/> counts.
    /// </summary>
    public bool AcceptsTargets;

    /// <summary>The drive has a brake output, and has not opened it yet.</summary>
    public bool IsBrakeClosed;

    public long Position;

    public HomingProgress Homing;

    public SetPointAnswer SetPoint;

    public DriveSwitches Switches;

    /// <summary>
    /// Object 603F during a fault, else 0. A fault is first shown once its code has been fetched or given up.
    /// </summary>
    public ushort ErrorCode;

    public ushort Statusword;

    /// <summary>The controlword last sent.</summary>
    public ushort Controlword;
}
