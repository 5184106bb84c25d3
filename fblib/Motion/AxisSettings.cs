using Takt.Blocks.Drives;

namespace Takt.Blocks.Motion;

public enum AxisMode
{
    /// <summary>The controller plans the move and sends a position each cycle.</summary>
    CyclicPosition,

    /// <summary>The drive plans the move.</summary>
    Profile,
}

/// <summary>An axis and the drive behind it; without a drive the axis is virtual.</summary>
public sealed record AxisBinding(AxisSettings Settings, IDrive? Drive = null);

/// <summary>An axis as it is configured. All quantities are in its unit, and in seconds.</summary>
public sealed record AxisSettings
{
    public required string Name { get; init; }

    public string Unit { get; init; } = "";

    /// <summary>Positive. A virtual axis has no steps and ignores it.</summary>
    public double StepsPerUnit { get; init; } = 1;

    /// <summary>The axis counts up where the drive counts down.</summary>
    public bool Invert { get; init; }

    /// <summary>The period of a rotary axis, or 0. Such an axis has no position limits.</summary>
    public double Modulo { get; init; }

    public AxisMode Mode { get; init; }

    /// <summary>How fast the rated torque speeds the axis up. Positive where the drive has torque mode.</summary>
    public double TorqueAcceleration { get; init; }

    public required AxisLimits Limits { get; init; }

    /// <summary>Null where none is configured.</summary>
    public HomingSettings? Homing { get; init; }
}

public sealed record AxisLimits
{
    public double Min { get; init; } = double.NegativeInfinity;

    public double Max { get; init; } = double.PositiveInfinity;

    public required double Velocity { get; init; }

    public required double Acceleration { get; init; }

    /// <summary>0 for the same as the acceleration.</summary>
    public double Deceleration { get; init; }

    /// <summary>0 for none.</summary>
    public double Jerk { get; init; }

    /// <summary>How far the drive may trail, beyond what the bus's lag explains; 0 for the default.</summary>
    public double FollowingError { get; init; }
}

public sealed record HomingSettings
{
    /// <summary>The CiA 402 method.</summary>
    public int Method { get; init; }

    public double Fast { get; init; }

    public double Slow { get; init; }

    public double Acceleration { get; init; }

    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>Added to MC_Home's Position to give the position of the home point.</summary>
    public double Offset { get; init; }

    /// <summary>The controller runs the method, even where the drive could.</summary>
    public bool ByController { get; init; }

    /// <summary>The axis refuses to move until it is homed.</summary>
    public bool Required { get; init; }
}
