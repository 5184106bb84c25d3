using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>
/// An offset that moves on top of the running motion. Where the sum would pass the axis's dynamic limits, the offset
/// gives way and makes up for it later.
/// </summary>
internal sealed class Superposition(Axis axis)
{
    private const double Rounding = 1 + 1e-7;

    private readonly Playback _playback = new(axis.Clock);
    private CommandArguments _arguments;
    private uint _id;
    private double _origin;
    private bool _halts;
    private bool _isHeld;
    private bool _isStale;

    /// <summary>The set values less those of the running motion. It stays until another motion takes over.</summary>
    public MotionState Offset { get; private set; }

    public bool IsMoving { get; private set; }

    public void Start(uint id, in CommandArguments arguments, bool halts)
    {
        Answer(CommandStatus.Aborted);
        (_id, _arguments, _origin, _halts) = (id, arguments, Offset.Position, halts);
        IsMoving = _isStale = true;
    }

    public bool Serves(uint id) => id == _id;

    public void Update(in CommandArguments arguments) => (_arguments, IsMoving, _isStale) = (arguments, true, true);

    /// <summary>How much of a distance is still to go.</summary>
    public double Remaining(double distance) => _origin + distance - Offset.Position;

    public void Replan() => _isStale = true;

    /// <summary>Something else moves the axis for now, so the offset stands.</summary>
    public void Suspend() => (Offset, _isStale) = (new(Offset.Position), true);

    /// <summary>Whatever follows starts from the sum, so the offset is dissolved in it.</summary>
    public void End(CommandStatus status, MotionError error = MotionError.None)
    {
        Answer(status, error);
        (Offset, IsMoving) = (default, false);
    }

    public void Answer(CommandStatus status, MotionError error = MotionError.None)
    {
        if (_id != 0)
        {
            axis.Report(new(_id, status, error, Offset.Position - _origin));
            _id = 0;
        }
    }

    /// <param name="isSettling">The command is done only once the drive has arrived.</param>
    public void Report(bool isSettling)
    {
        if (!IsMoving && !isSettling)
        {
            Answer(CommandStatus.Done);
        }
        else if (_id != 0)
        {
            axis.Report(new(_id, CommandStatus.Active, Value: Offset.Position - _origin));
        }
    }

    public MotionState Without(in MotionState sum) => Combine(sum, Offset, -1);

    /// <summary>Moves the offset on by a cycle, and adds it to the running motion's set values.</summary>
    public MotionState AddTo(in MotionState underlying)
    {
        if (!IsMoving)
        {
            return Offset.Position == 0 ? underlying : Combine(underlying, Offset, 1);
        }

        if (_isStale)
        {
            Plan();
        }

        var hasEnded = _playback.Advance(out var offset);
        var sum = Combine(underlying, offset, 1);
        var most = axis.Limits.Dynamics;
        var gain = most.Jerk > 0 ? sum.Acceleration * Math.Abs(sum.Acceleration) / (2 * most.Jerk) : 0;
        if (Fits(sum, sum.Velocity + gain, most))
        {
            (Offset, IsMoving) = (offset, !hasEnded || _isHeld);
            return sum;
        }

        var velocity = Math.Clamp(sum.Velocity + gain, -most.Velocity, most.Velocity);
        sum = Planner.ToVelocity(axis.Set, velocity, most).At(axis.Clock.Seconds);
        (Offset, _isStale) = (Combine(sum, underlying, -1), true);
        return sum;
    }

    private static MotionState Combine(in MotionState a, in MotionState b, int sign) => new(
        a.Position + (sign * b.Position), a.Velocity + (sign * b.Velocity), a.Acceleration + (sign * b.Acceleration));

    private bool Fits(in MotionState sum, double finalVelocity, in MotionLimits most)
    {
        var (last, cycle) = (axis.Set, axis.Clock.Seconds);
        var change = Math.Abs(sum.Velocity - last.Velocity) / cycle;
        var ramp = sum.Velocity * sum.Acceleration < 0 ? most.Deceleration : most.Acceleration;
        return Math.Max(Math.Abs(sum.Velocity), Math.Abs(finalVelocity)) <= most.Velocity * Rounding
            && Math.Abs(sum.Acceleration) <= ramp * Rounding
            && change <= Math.Max(most.Acceleration, most.Deceleration) * Rounding
            && (most.Jerk == 0 || Math.Abs(sum.Acceleration - last.Acceleration) <= most.Jerk * cycle * Rounding);
    }

    private void Plan()
    {
        var factors = _halts || axis.State == AxisState.SynchronizedMotion ? SpeedOverride.None : axis.Motions.Override;
        var limits = factors.Scale(axis, _arguments);
        (_isHeld, _isStale) = (factors.Velocity == 0, false);
        _playback.Begin(_halts || _isHeld
            ? Planner.ToVelocity(Offset, 0, limits with { Velocity = axis.Limits.Dynamics.Velocity })
            : Planner.ToPosition(Offset, _origin + _arguments.Position, limits));
    }
}
