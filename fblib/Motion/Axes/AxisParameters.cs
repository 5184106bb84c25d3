using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>PLCopen's parameter numbers.</summary>
internal enum Parameter
{
    CommandedPosition = 1,
    SwLimitPos,
    SwLimitNeg,
    EnableLimitPos,
    EnableLimitNeg,
    EnablePosLagMonitoring,
    MaxPositionLag,
    MaxVelocitySystem,
    MaxVelocityAppl,
    ActualVelocity,
    CommandedVelocity,
    MaxAccelerationSystem,
    MaxAccelerationAppl,
    MaxDecelerationSystem,
    MaxDecelerationAppl,
    MaxJerkSystem,
    MaxJerkAppl,
}

/// <summary>The limits that a program may change.</summary>
internal record struct AxisParameters(MotionLimits Dynamics, double Min, double Max, double MaxLag)
{
    public bool HasMin { get; init; }

    public bool HasMax { get; init; }

    public bool WatchesLag { get; init; }

    /// <summary>As takt.yaml has them, which is also the most that a program may ask for.</summary>
    public static AxisParameters Configured(AxisSettings settings)
    {
        var limits = settings.Limits;
        var deceleration = limits.Deceleration > 0 ? limits.Deceleration : limits.Acceleration;
        var (min, max) = settings.Modulo == 0
            ? (limits.Min, limits.Max)
            : (double.NegativeInfinity, double.PositiveInfinity);
        var lag = limits.FollowingError > 0
            ? Math.Max(1 / settings.StepsPerUnit, limits.FollowingError)
            : Math.Max(100 / settings.StepsPerUnit, 0.02 * limits.Velocity);
        return new(new(limits.Velocity, limits.Acceleration, deceleration, limits.Jerk), min, max, lag)
        {
            HasMin = double.IsFinite(min),
            HasMax = double.IsFinite(max),
            WatchesLag = true,
        };
    }

    /// <summary>Whether the number names a parameter of the block's type.</summary>
    public static MotionError Check(Parameter number, bool isBool) =>
        number is < Parameter.CommandedPosition or > Parameter.MaxJerkAppl ? MotionError.NoSuchParameter
        : isBool != (number is >= Parameter.EnableLimitPos and <= Parameter.EnablePosLagMonitoring)
            ? MotionError.ParameterType
        : MotionError.None;
}
