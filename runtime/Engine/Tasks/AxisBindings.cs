using Takt.Blocks.Motion;
using Takt.Config;
using Takt.EtherCat;

namespace Takt.Engine.Tasks;

/// <summary>Joins the axes of takt.yaml to the drives on the bus.</summary>
internal static class AxisBindings
{
    public static IReadOnlyList<AxisBinding> For(ProjectConfig config, Bus? bus) =>
        [.. config.Axes.Select(axis =>
            new AxisBinding(SettingsOf(axis), axis.Drive is { } name ? bus?.DriveNamed(name) : null))];

    private static AxisSettings SettingsOf(AxisConfig axis) => new()
    {
        Name = axis.Name,
        Unit = axis.Unit,
        StepsPerUnit = axis.StepsPerUnit,
        Invert = axis.Invert,
        TorqueAcceleration = axis.TorqueAcceleration,
        Modulo = axis.Modulo ?? 0,
        Mode =
            axis.Mode == Config.AxisMode.Profile ? Blocks.Motion.AxisMode.Profile : Blocks.Motion.AxisMode.CyclicPosition,
        Limits = new()
        {
            Min = axis.Limits.Min ?? double.NegativeInfinity,
            Max = axis.Limits.Max ?? double.PositiveInfinity,
            Velocity = axis.Limits.Velocity,
            Acceleration = axis.Limits.Acceleration,
            Deceleration = axis.Limits.Deceleration,
            Jerk = axis.Limits.Jerk ?? 0,
            FollowingError = axis.Limits.FollowingError ?? 0,
        },
        Homing = new()
        {
            Method = axis.Homing.Method,
            Fast = axis.Homing.Fast,
            Slow = axis.Homing.Slow,
            Acceleration = axis.Homing.Acceleration,
            Timeout = axis.Homing.Timeout,
            ByController = axis.Homing.By == HomingBy.Controller,
            Required = axis.Homing.Required,
            Offset = axis.Homing.Offset,
        },
    };
}
