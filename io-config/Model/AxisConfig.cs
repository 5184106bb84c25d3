using Takt.Diagnostics;

namespace Takt.Config;

public enum AxisMode
{
    /// <summary>Takt plans each move and sends a position in every cycle.</summary>
    Csp,

    /// <summary>The drive plans the move (PP, PV).</summary>
    Profile,
}

public enum HomingBy
{
    Drive,
    Controller,
}

/// <summary>One axis. Quantities are in its unit and its own direction.</summary>
public sealed record AxisConfig(string Name)
{
    public SourceSpan Span { get; init; }

    /// <summary>The device's name; null for a virtual axis.</summary>
    public string? Drive { get; init; }

    public bool IsVirtual => Drive is null;

    public string Unit { get; init; } = "rev";

    public double TravelPerRev { get; init; } = 1;

    /// <summary>The drive's, or a fine resolution for a virtual axis.</summary>
    public int StepsPerRev { get; init; } = 1 << 20;

    /// <summary>Always positive; <see cref="Invert"/> gives the sign.</summary>
    public double StepsPerUnit => StepsPerRev / TravelPerRev;

    /// <summary>The axis counts up while the motor counts down.</summary>
    public bool Invert { get; init; }

    public double? Modulo { get; init; }

    /// <summary>How fast the motor's rated torque speeds the axis up.</summary>
    public double TorqueAcceleration { get; init; }

    public AxisMode Mode { get; init; }

    public required LimitsConfig Limits { get; init; }

    public required HomingConfig Homing { get; init; }
}

public sealed record LimitsConfig(double Velocity, double Acceleration)
{
    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>The acceleration, unless one is given.</summary>
    public double Deceleration { get; init; } = Acceleration;

    /// <summary>With none, profiles are trapezoids.</summary>
    public double? Jerk { get; init; }

    /// <summary>As given; with none, the axis chooses a window that suits its speed and the drive's delay.</summary>
    public double? FollowingError { get; init; }
}

/// <param name="Method">The CiA 402 method, in the axis's directions. Without a homing section it is 37.</param>
public sealed record HomingConfig(int Method, HomingBy By, double Fast, double Slow, double Acceleration)
{
    /// <summary>Moves are refused until the axis is homed.</summary>
    public bool Required { get; init; }

    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>Added to MC_Home's Position to give the position of the home point. The drive never sees it.</summary>
    public double Offset { get; init; }
}
