using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>
/// A master as one slave sees it. Its position is never wrapped, and keeps the numbering that the master had when the
/// link was made. The default value has no master.
/// </summary>
internal struct MasterLink
{
    private const int Sources = 1 << 16;

    private double _choice;
    private double _offset;
    private bool _isActual;
    private bool _isHoming;
    private bool _hasFailed;

    public Axis? Axis { get; private set; }

    public readonly bool IsActual => _isActual;

    public MotionState State { get; private set; }

    /// <summary>A master and its source as one argument of a command. An index of -1 is no axis.</summary>
    public static double Pack(int index, ValueSource source) => ((index + 1.0) * Sources) + (ushort)source;

    public static Axis? AxisOf(Axis slave, double choice) =>
        choice >= Sources ? slave.Peers[(int)(choice / Sources) - 1] : null;

    public static MotionError Check(Axis slave, double choice) =>
        AxisOf(slave, choice) is null ? MotionError.NoSuchMaster
        : SourceOf(choice) is not (ValueSource.Commanded or ValueSource.Set or ValueSource.Actual)
            ? MotionError.InvalidMasterSource
        : MotionError.None;

    /// <summary>A link whose state is of the same instant as the slave's set values.</summary>
    /// <param name="keepsNumbering">Whether to go on counting as this link does, if the master is the same.</param>
    public readonly MasterLink To(Axis slave, double choice, bool keepsNumbering)
    {
        var master = AxisOf(slave, choice)!;
        var link = keepsNumbering && choice == _choice ? this : new()
        {
            Axis = master,
            _choice = choice,
            _offset = master.PositionShift,

            // A drive that plans its own moves has no set values, and a virtual axis has no others.
            _isActual = master.Binding.Drive is not null
                && (SourceOf(choice) == ValueSource.Actual || master.Settings.Mode == AxisMode.Profile),
        };
        if (slave.HasAdvanced)
        {
            master.Advance();
        }

        // Actual values are sensed before the commands, so they are a cycle ahead of the slave here.
        var state = link.Read(master);
        link.State = link._isActual && !slave.HasAdvanced ? state.After(-slave.Clock.Seconds) : state;
        return link;
    }

    /// <summary>Advances the master first, so that the slave has no lag. False once a fault ends the link.</summary>
    public bool Advance()
    {
        if (Axis is not { } master)
        {
            return true;
        }

        master.Advance();

        // A master that ramps down under control is followed to rest, which keeps the two in step.
        _hasFailed |= master.Error.Code != MotionError.None;
        if (_hasFailed && !(master.State == AxisState.ErrorStop && master.Motions.IsBusy
            && master.Drive.FollowsTargets && master.Error.Code != MotionError.FollowingError))
        {
            return false;
        }

        // Homing renumbers the master, so none of it is passed on, nor the stop of a homing run that is cut short.
        var state = Read(master);
        var holds = _isHoming || master.LastHomingCycle == master.Clock.Now;
        _isHoming = holds && (master.State is AxisState.Homing or AxisState.Stopping);
        if (holds || (!_isActual && master.State == AxisState.Disabled && State.Velocity == 0))
        {
            _offset += State.Position - state.Position;
            state = new(State.Position);
        }
        else if (_isActual && !master.Drive.Feedback.IsFresh)
        {
            state = State.After(master.Clock.Seconds);
        }

        State = state;
        return true;
    }

    private static ValueSource SourceOf(double choice) => (ValueSource)(short)(long)(choice % Sources);

    private readonly MotionState Read(Axis master)
    {
        var state = _isActual ? new(master.Drive.ActualPosition, master.Drive.ActualVelocity) : master.Set;
        return state with { Position = state.Position + (_offset - master.PositionShift) };
    }
}
