namespace Takt.Blocks.Motion;

/// <summary>
/// MC_WriteParameter and MC_WriteBoolParameter. Option is the number and Position the value. Each comparison is
/// written so that NaN fails it.
/// </summary>
internal sealed class ParameterWriter(Axis axis) : Adjustment(axis)
{
    protected override MotionError Apply(in CommandArguments arguments)
    {
        var (number, value) = ((Parameter)arguments.Option, arguments.Position);
        var (old, most) = (Axis.Limits.Parameters, Axis.Limits.Configured);
        var isPosition = Axis.Settings.Modulo == 0 && Axis.Limits.CheckPosition(value) == MotionError.None;
        var (isAllowed, changed) = number switch
        {
            Parameter.SwLimitPos => (isPosition && value <= most.Max && value > old.Min, old with { Max = value }),
            Parameter.SwLimitNeg => (isPosition && value >= most.Min && value < old.Max, old with { Min = value }),
            Parameter.EnableLimitPos => (value == 0 || double.IsFinite(old.Max), old with { HasMax = value != 0 }),
            Parameter.EnableLimitNeg => (value == 0 || double.IsFinite(old.Min), old with { HasMin = value != 0 }),
            Parameter.EnablePosLagMonitoring => (true, old with { WatchesLag = value != 0 }),
            Parameter.MaxPositionLag => (IsUpTo(value, most.MaxLag), old with { MaxLag = value }),
            Parameter.MaxVelocityAppl =>
                (IsUpTo(value, most.Dynamics.Velocity), old with { Dynamics = old.Dynamics with { Velocity = value } }),
            Parameter.MaxAccelerationAppl => (
                IsUpTo(value, most.Dynamics.Acceleration),
                old with { Dynamics = old.Dynamics with { Acceleration = value } }),
            Parameter.MaxDecelerationAppl => (
                IsUpTo(value, most.Dynamics.Deceleration),
                old with { Dynamics = old.Dynamics with { Deceleration = value } }),
            Parameter.MaxJerkAppl => (
                most.Dynamics.Jerk > 0 ? IsUpTo(value, most.Dynamics.Jerk) : value >= 0 && double.IsFinite(value),
                old with { Dynamics = old.Dynamics with { Jerk = value } }),
            _ => ((bool?)null, old),
        };
        if (isAllowed != true)
        {
            return isAllowed is null ? MotionError.ParameterReadOnly : MotionError.ParameterOutOfRange;
        }

        // The running motion was planned, and is kept inside the position limits, with the old ramp.
        if (Axis.Motions.IsBusy && changed != old && number is Parameter.MaxDecelerationAppl or Parameter.MaxJerkAppl)
        {
            return MotionError.NotInStandstill;
        }

        Axis.Limits.Parameters = changed;
        var error = number <= Parameter.EnableLimitNeg ? Axis.Limits.CheckRoomToStop(Axis.Set) : MotionError.None;
        Axis.Limits.Parameters = error == MotionError.None ? changed : old;
        return error;
    }

    private static bool IsUpTo(double value, double most) => value > 0 && value <= most;
}
