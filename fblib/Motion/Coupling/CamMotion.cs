using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>
/// MC_CamIn. Option is the table's slot. The status is Reached at the end of the profile, because that is where a
/// buffered command takes over; InSync travels in <see cref="Progress"/>.
/// </summary>
internal sealed class CamMotion(Axis axis) : CoupledMotion(axis)
{
    /// <summary>Places in <see cref="CommandArguments.Extra"/>.</summary>
    public const int MasterOffset = 0, SlaveOffset = 1, MasterScaling = 2, SlaveScaling = 3, StartDistance = 4;
    public const int MasterAbsolute = 5, SlaveAbsolute = 6;

    private const double LeastScaling = 1e-9;

    private Table? _table;
    private CamPlacement _cam;
    private CamRamp _ramp;
    private (double Master, double Slave) _offsets;
    private double _laps;
    private long _ends;

    /// <summary>The cycle in which an end was last passed, and by how much.</summary>
    private (long Cycle, double Master, double Slave) _pastEnd;

    /// <summary>Twice the number of ends passed, plus 1 while the slave is on the cam.</summary>
    public override double Progress => (2 * _ends) + (_ramp.IsOver ? 1 : 0);

    /// <summary>Position is MasterSyncPosition.</summary>
    protected override MotionError CheckInputs(in CommandArguments arguments) =>
        !(arguments.Extra[MasterScaling] is >= LeastScaling and <= Table.Largest
            && Table.IsModest(arguments.Extra[SlaveScaling]) && Table.IsModest(arguments.Extra[MasterOffset])
            && Table.IsModest(arguments.Extra[SlaveOffset])) ? MotionError.InvalidScaling
        : arguments.Extra[StartDistance] is 0 or (>= LeastScaling and <= Table.Largest)
            && Table.IsModest(arguments.Position) ? MotionError.None
        : MotionError.InvalidCamStart;

    protected override MotionError Couple(in CommandArguments arguments, in MotionState master, bool isUpdate)
    {
        var cam = isUpdate ? Adjust(arguments, master.Position) : PlaceOnMaster(arguments, master);
        if (!cam.Suits(master.Velocity, Axis.Limits.Dynamics))
        {
            return MotionError.CamTooFast;
        }

        CamRamp ramp;
        if (arguments.Extra[StartDistance] > 0 && (!isUpdate || _ramp.IsOverDistance))
        {
            if (FindStretch(arguments, cam, master, isUpdate) is not var (from, to))
            {
                return MotionError.CamSyncPassed;
            }

            cam = isUpdate ? cam : PlaceOnSlave(arguments, cam, from, to);
            if (!CamRamp.TryOverDistance(Axis, cam, master, from, to, out ramp))
            {
                return MotionError.CamOutOfReach;
            }
        }
        else
        {
            cam = isUpdate ? cam : PlaceOnSlave(arguments, cam, master.Position, master.Position);
            if (!CamRamp.TryOverTime(Axis, cam, master, out ramp))
            {
                return MotionError.CamOutOfReach;
            }
        }

        cam.Table.Replace(ref _table);
        (_cam, _ramp, _laps, _ends, _pastEnd) = (cam, ramp, cam.Laps(master.Position), isUpdate ? _ends : 0, default);
        _offsets = (arguments.Extra[MasterOffset], arguments.Extra[SlaveOffset]);
        return MotionError.None;
    }

    protected override CommandStatus Follow(in MotionState master, ref MotionState set)
    {
        var next = _ramp.Advance(_cam, master, Axis.Clock.Seconds);

        // Only the cam's own share is judged: the master's ramps are passed on, as in a gear.
        var limits = Axis.Limits.Dynamics;
        var bend = _ramp.IsOver ? _cam.Shape(master.Position).Acceleration : 0;
        if (Math.Abs(bend) * master.Velocity * master.Velocity
            > (1 + 1e-9) * Math.Max(limits.Acceleration, limits.Deceleration))
        {
            Axis.Fail(MotionError.CamOverloadsSlave);
            return CommandStatus.Active;
        }

        set = next;
        var (before, laps) = (_laps, _cam.Laps(master.Position));
        var end = laps > before ? Math.Floor(laps) : Math.Ceiling(laps);
        end = _cam.Table.IsPeriodic ? end : laps > before ? 1 : 0;
        _laps = laps;
        if (!_ramp.IsOverDistance && (laps > before ? before < end && end <= laps : laps <= end && end < before))
        {
            var at = _cam.MasterAt(_cam.Table.First) + (end * _cam.Period);
            _pastEnd = (Axis.Clock.Now, master.Position - at, set.Position - _cam.Shape(at).Position);
            _ends++;
            return CommandStatus.Reached;
        }

        var isOutside = laps >= 1 || (laps <= 0 && _ends > 0);
        return !_cam.Table.IsPeriodic && _ramp.IsOver && isOutside ? CommandStatus.Reached : CommandStatus.Active;
    }

    /// <summary>A relative cam that follows another starts at its very end, which lies between two cycles.</summary>
    private bool ContinuesAtEnd(in CommandArguments arguments) => Axis.Motions.Running == this && _ramp.IsOver
        && _pastEnd.Cycle == Axis.Clock.Now && Master == MasterOf(arguments);

    private CamPlacement PlaceOnMaster(in CommandArguments arguments, in MotionState master)
    {
        var table = Axis.Tables[arguments.Option];
        var cam = new CamPlacement(
            table, arguments.Extra[MasterScaling], arguments.Extra[SlaveScaling], arguments.Extra[MasterOffset]);
        var turn = MasterOf(arguments).Settings.Modulo;
        var origin = 0.0;
        if (arguments.Extra[MasterAbsolute] == 0)
        {
            var start = master.Position - (ContinuesAtEnd(arguments) ? _pastEnd.Master : 0);
            origin = start - (table.First * cam.MasterScaling);
        }
        else if (turn > 0 && table.IsPeriodic)
        {
            origin = turn * Math.Floor(master.Position / turn);
        }
        else if (turn > 0)
        {
            // The pass that the master is in, or else the next that it comes to.
            var turns = (master.Position - cam.MasterAt(table.First)) / turn;
            var isPast = master.Velocity >= 0 && (turns - Math.Floor(turns)) * turn >= cam.Period;
            origin = turn * (Math.Floor(turns) + (isPast ? 1 : 0));
        }

        return cam with { MasterZero = cam.MasterZero + origin };
    }

    /// <summary>The slave's ramp begins where the master is at <paramref name="from"/>.</summary>
    private CamPlacement PlaceOnSlave(in CommandArguments arguments, CamPlacement cam, double from, double to)
    {
        var (position, offset, turn) = (Axis.Set.Position, arguments.Extra[SlaveOffset], Axis.Settings.Modulo);
        cam = cam.FromLapOf(to) with { SlaveZero = 0 };
        if (arguments.Extra[SlaveAbsolute] != 0)
        {
            var gap = position - offset - cam.Shape(to).Position;
            return cam with { SlaveZero = offset + (turn > 0 ? turn * Math.Round(gap / turn) : 0) };
        }

        if (from == to && ContinuesAtEnd(arguments))
        {
            (position, from) = (position - _pastEnd.Slave, from - _pastEnd.Master);
        }

        return cam with { SlaveZero = offset + position - cam.Shape(from).Position };
    }

    /// <summary>New scalings count from the start of the present period, however many went before.</summary>
    private CamPlacement Adjust(in CommandArguments arguments, double master)
    {
        var cam = _cam.FromLapOf(master);
        return new(
            cam.Table,
            arguments.Extra[MasterScaling],
            arguments.Extra[SlaveScaling],
            cam.MasterZero + (arguments.Extra[MasterOffset] - _offsets.Master),
            cam.SlaveZero + (arguments.Extra[SlaveOffset] - _offsets.Slave));
    }

    /// <summary>The master's travel over which the slave joins the cam; null if it lies behind the master.</summary>
    private (double From, double To)? FindStretch(
        in CommandArguments arguments, in CamPlacement cam, in MotionState master, bool isUpdate)
    {
        var sign = master.Velocity < 0 ? -1 : 1;
        var (to, distance) = (cam.MasterAt(arguments.Position), arguments.Extra[StartDistance]);
        if (cam.Table.IsPeriodic)
        {
            var needed = isUpdate ? 0 : distance;
            to += sign * cam.Period * Math.Ceiling(((sign * (master.Position - to)) + needed) / cam.Period);
        }

        var left = sign * (to - master.Position);
        return left < LeastScaling ? null
            : (left > distance && CamRamp.IsAtRest(Axis.Set) ? to - (sign * distance) : master.Position, to);
    }
}
