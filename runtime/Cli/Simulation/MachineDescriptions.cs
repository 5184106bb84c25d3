using Takt.Config;
using Takt.Simulator;

namespace Takt.Cli.Simulation;

/// <summary>
/// Tells the simulator what machine takt.yaml describes. Of a built-in model it learns the name, never the profile.
/// </summary>
internal static class MachineDescriptions
{
    public static MachineDescription Of(ProjectConfig config) =>
        new(config.Cycle, [.. config.EtherCat.Devices.Select(device => DeviceOf(device, config))])
        {
            Events = [.. config.Simulation.Events.Select(EventOf)],
        };

    private static DeviceDescription DeviceOf(DeviceConfig device, ProjectConfig config)
    {
        var axis = config.Axes.FirstOrDefault(axis => axis.Drive == device.Name);
        return new(device.Name, device.Profile.BuiltInModel ?? device.Profile.Model)
        {
            Design = DeviceDesigns.Of(device),
            Alias = device.Alias ?? 0,
            Factory = config.Simulation.Devices.GetValueOrDefault(device.Name)?.Factory ?? false,
            StepsPerRev = device.StepsPerRev,
            Carriage = axis is null
                ? new()
                : CarriageOf(axis, config.Simulation.Axes.GetValueOrDefault(axis.Name) ?? new()),
        };
    }

    private static CarriageDescription CarriageOf(AxisConfig axis, SimulatedAxisConfig places) => new()
    {
        TravelPerRev = axis.TravelPerRev,
        Invert = axis.Invert,
        HomingMethod = axis.Invert ? HomingMethods.Mirror(axis.Homing.Method) : axis.Homing.Method,
        Modulo = axis.Modulo,
        Start = places.Start,
        HomeSwitch = StretchOf(places.HomeSwitch),
        NegativeLimit = places.NegativeLimit,
        PositiveLimit = places.PositiveLimit,
        ProbeMark = StretchOf(places.ProbeMark),
    };

    private static Stretch? StretchOf((double From, double To)? ends) => ends is var (from, to) ? new(from, to) : null;

    private static MachineEvent EventOf(SimulationEvent happening) =>
        new(happening.Device, Enum.Parse<MachineEventKind>(happening.Kind.ToString()), happening.Name, happening.Value)
        {
            At = happening.At,
            Number = happening.Number,
        };
}
