using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>MC_GearInPos. The slave keeps its velocity, runs along a <see cref="SyncCurve"/>, and is in gear.</summary>
internal sealed class GearInPosMotion(Axis axis) : Gearing(axis)
{
    public const int MasterSyncSlot = 1;
    public const int StartDistanceSlot = 2;

    /// <summary>The peak of a curve may lie between the samples by which it was accepted.</summary>
    private const double SamplingMargin = 1.005;

    private readonly Playback _coast = new(axis.Clock);
    private Approach _approach;
    private SyncCurve _curve;
    private Stage _stage;

    private enum Stage
    {
        Waiting,
        Synchronizing,
        InSync,
    }

    public override bool TakesPhasing => _stage == Stage.InSync;

    /// <summary>1 while the block shows StartSync.</summary>
    public override double Progress => _stage == Stage.Synchronizing ? 1 : 0;

    protected override MotionError CheckInputs(in CommandArguments arguments)
    {
        var master = MasterLink.AxisOf(Axis, arguments.Extra[MasterSlot]) ?? Axis;
        var positions = Axis.Limits.CheckPosition(arguments.Position)
            .Or(master.Limits.CheckPosition(arguments.Extra[MasterSyncSlot]))
            .Or(master.Limits.CheckPosition(arguments.Extra[StartDistanceSlot]));
        return CheckRatio(arguments.Extra[RatioSlot])
            .Or(positions == MotionError.None ? MotionError.None : MotionError.InvalidSyncPosition)
            .Or(Axis.Limits.CheckTarget(arguments.Position))
            .Or(arguments.Velocity == 0 ? MotionError.None : Axis.Limits.CheckVelocity(arguments.Velocity))
            .Or(Axis.Limits.CheckRamps(arguments))
            .Or((SyncMode)arguments.Option is >= SyncMode.Shortest and <= SyncMode.SlowDown
                ? MotionError.None
                : MotionError.InvalidCouplingMode);
    }

    protected override MotionError Couple(in CommandArguments arguments, in MotionState master, bool isUpdate)
    {
        var approach = Locate(arguments, master);
        var (set, geared) = (Axis.Set, master.Velocity * approach.Ratio);
        var ahead = approach.Direction * (approach.MasterSync - master.Position);
        var error = ahead < 0 ? MotionError.SyncPointPassed : CheckGeared(geared);
        if (error != MotionError.None)
        {
            return error;
        }

        var limits = Axis.Limits.ForMove(arguments);
        limits = limits with { Velocity = Math.Max(limits.Velocity, Math.Abs(set.Velocity)) };
        var coast = Planner.ToVelocity(set, set.Velocity, limits);
        if (approach.Distance == 0)
        {
            // From rest, this distance gives a ramp that neither backs up nor overshoots the geared velocity.
            var even = approach with
            {
                Distance = 2 * approach.Direction * (SlaveSync(approach, set.Position) - set.Position) / approach.Ratio,
            };
            var isBetter = set is { Velocity: 0, Acceleration: 0 } && even.Distance > 0 && even.Distance < ahead
                && Fits(even, master, coast, limits);
            approach = isBetter ? even : approach with { Distance = ahead };
        }

        approach = approach with { Distance = Math.Min(approach.Distance, ahead) };
        var isThere = ahead == 0 && Math.Abs(geared - set.Velocity) <= 1e-9
            && Math.Abs(SlaveSync(approach, set.Position) - set.Position) <= Axis.Drive.Resolution;
        if (!isThere && !Fits(approach, master, coast, limits))
        {
            return MotionError.CannotSynchronize;
        }

        _coast.Begin(coast);
        (_approach, _stage) = (approach, Stage.Waiting);
        if (approach.Distance == ahead)
        {
            (_curve, _stage) = (CurveFrom(approach, master, set), Stage.Synchronizing);
        }

        return MotionError.None;
    }

    protected override CommandStatus Follow(in MotionState master, ref MotionState set)
    {
        if (_stage == Stage.Waiting)
        {
            _coast.Advance(out set);
            var past = master.Position - _approach.MasterStart;
            if (_approach.Direction * past <= 0)
            {
                return CommandStatus.Active;
            }

            // The master crossed the start between two cycles.
            var since = past * master.Velocity > 0 ? Math.Min(past / master.Velocity, Axis.Clock.Seconds) : 0;
            _curve = CurveFrom(_approach, master with { Position = _approach.MasterStart }, set.After(-since));
            _stage = Stage.Synchronizing;
        }

        if (_stage == Stage.InSync || _curve.HasEndedAt(master.Position))
        {
            var geared = _curve.InSync(master);
            var ramp = Math.Max(Axis.Limits.Dynamics.Acceleration, Axis.Limits.Dynamics.Deceleration);

            // A curve so short that no cycle fell on it has escaped the check below.
            if (_stage != Stage.InSync && !FollowsActualValues
                && Math.Abs(geared.Velocity - set.Velocity) > SamplingMargin * ramp * Axis.Clock.Seconds)
            {
                return LoseSync();
            }

            (set, _stage) = (geared, Stage.InSync);
            return CommandStatus.Reached;
        }

        set = _curve.At(master);
        return SyncCurve.KeepsRamps(set, Axis.Limits.Dynamics, SamplingMargin) ? CommandStatus.Active : LoseSync();
    }

    private CommandStatus LoseSync()
    {
        Axis.Fail(MotionError.SyncLost);
        return CommandStatus.Active;
    }

    private Approach Locate(in CommandArguments arguments, in MotionState master)
    {
        var (sync, distance) = (arguments.Extra[MasterSyncSlot], arguments.Extra[StartDistanceSlot]);
        var period = MasterOf(arguments).Settings.Modulo;
        var heading = distance != 0 ? distance
            : master.Velocity != 0 || period > 0 ? master.Velocity
            : sync - master.Position;
        var direction = heading < 0 ? -1 : 1;
        if (period > 0)
        {
            sync += direction * period * Math.Ceiling(direction * (master.Position + distance - sync) / period);
        }

        return new(
            sync, arguments.Position, arguments.Extra[RatioSlot], direction, Math.Abs(distance),
            (SyncMode)arguments.Option);
    }

    private bool Fits(in Approach approach, in MotionState master, in Trajectory coast, in MotionLimits limits)
    {
        var wait = (approach.MasterStart - master.Position) / master.Velocity;
        var slave = wait > 0 && double.IsFinite(wait) ? coast.At(wait) : coast.Start;
        return CurveFrom(approach, master with { Position = approach.MasterStart }, slave)
            .Fits(master.Velocity, limits, Axis.Limits.Min, Axis.Limits.Max);
    }

    private SyncCurve CurveFrom(in Approach approach, in MotionState master, in MotionState slave)
    {
        var meanSlope = (SyncCurve.SlopeOf(master, slave) + approach.Ratio) / 2;
        var end = SlaveSync(approach, slave.Position + (meanSlope * (approach.MasterSync - master.Position)));
        return new(master, slave, approach.MasterSync, end, approach.Ratio);
    }

    /// <summary>A modulo slave takes a repetition next to <paramref name="even"/>, where an even ramp ends.</summary>
    private double SlaveSync(in Approach approach, double even)
    {
        var period = Axis.Settings.Modulo * (approach.Direction * approach.Ratio < 0 ? -1 : 1);
        if (period == 0)
        {
            return approach.SlaveSync;
        }

        var turns = (even - approach.SlaveSync) / period;
        return approach.SlaveSync + (period * approach.Mode switch
        {
            SyncMode.CatchUp => Math.Ceiling(turns - 1e-9),
            SyncMode.SlowDown => Math.Floor(turns + 1e-9),
            _ => Math.Round(turns),
        });
    }

    /// <param name="Direction">1 or -1: the way in which the master comes to its sync position.</param>
    private readonly record struct Approach(
        double MasterSync, double SlaveSync, double Ratio, int Direction, double Distance, SyncMode Mode)
    {
        public double MasterStart => MasterSync - (Direction * Distance);
    }
}
