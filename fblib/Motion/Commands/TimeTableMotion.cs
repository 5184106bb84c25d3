using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>MC_PositionProfile, MC_VelocityProfile and MC_AccelerationProfile. Option is the table's slot.</summary>
internal sealed class TimeTableMotion(Axis axis) : PlannedMotion(axis)
{
    /// <summary>Places in <see cref="CommandArguments.Extra"/>.</summary>
    public const int Kind = 0, IsRelative = 1, TimeScale = 2, Scale = 3, Offset = 4;

    private const double LeastTimeScale = 1e-6;

    private TimeCurve _curve = new();
    private TimeCurve _draft = new();
    private Table? _table;
    private ProfileKind _kind;
    private double _origin;
    private double _timeScale;

    /// <summary>The table's own time at which the curve begins; past zero after an update.</summary>
    private double _joinedAt;
    private long _cycles;

    public override AxisState State =>
        _kind == ProfileKind.Position ? AxisState.DiscreteMotion : AxisState.ContinuousMotion;

    private double Time => _cycles * Axis.Clock.Seconds;

    public override MotionError Check(in CommandArguments arguments) =>
        arguments.Extra[TimeScale] is >= LeastTimeScale and <= Table.Largest
        && Table.IsModest(arguments.Extra[Scale]) && Table.IsModest(arguments.Extra[Offset])
            ? MotionError.None
            : MotionError.InvalidScaling;

    public override MotionError Start(in CommandArguments arguments)
    {
        var (table, kind) = (Axis.Tables[arguments.Option], (ProfileKind)arguments.Extra[Kind]);
        var (position, period) = (Axis.Set.Position, Axis.Settings.Modulo);
        var origin = kind != ProfileKind.Position ? 0
            : arguments.Extra[IsRelative] != 0 ? position
            : position - Modulo.Wrap(position, period);
        var error = Play(table, kind, origin, 0, arguments);
        if (error == MotionError.None)
        {
            table.Replace(ref _table);
        }

        return error;
    }

    public override MotionError Update(in CommandArguments arguments) => Time >= _curve.Duration
        ? MotionError.None
        : Play(_table!, _kind, _origin, _joinedAt + (Time / _timeScale), arguments);

    public override CommandStatus Advance(ref MotionState set)
    {
        _cycles++;
        set = _curve.At(Time);
        return Time < _curve.Duration ? CommandStatus.Active
            : _kind == ProfileKind.Position ? AwaitArrival(set)
            : CommandStatus.Reached;
    }

    private MotionError Play(Table table, ProfileKind kind, double origin, double from, in CommandArguments arguments)
    {
        var timeScale = arguments.Extra[TimeScale];
        var pairs = table.Knots;
        _draft.Begin(kind, Axis.Set);
        for (var i = 0; i < pairs.Length; i++)
        {
            // An update leaves out a pair that is too near to be steered to.
            var halfway = (pairs[i].X + (i == 0 ? 0 : pairs[i - 1].X)) / 2;
            if (halfway > from || i == pairs.Length - 1)
            {
                var value = origin + (pairs[i].Y * arguments.Extra[Scale]) + arguments.Extra[Offset];
                _draft.Add(Math.Max((pairs[i].X - from) * timeScale, 1e-12), value);
            }
        }

        var error = _draft.Finish(Axis);
        if (error == MotionError.None)
        {
            (_curve, _draft) = (_draft, _curve);
            (_kind, _origin, _timeScale, _joinedAt, _cycles) = (kind, origin, timeScale, from, 0);
        }

        return error;
    }
}
