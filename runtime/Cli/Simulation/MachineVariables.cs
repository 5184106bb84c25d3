using System.Text.RegularExpressions;
using Takt.Compiler.Layout;
using Takt.Config;
using Takt.Simulator;

namespace Takt.Cli.Simulation;

/// <summary>Shows a machine as sim.AXIS.position, sim.AXIS.velocity and sim.DEVICE.CHANNEL.</summary>
internal sealed unsafe partial class MachineVariables
{
    private const int SlotBytes = sizeof(long);

    private static readonly TypeLayout Lreal = new("LREAL", TypeKind.Real, sizeof(double));
    private static readonly TypeLayout Lint = new("LINT", TypeKind.Signed, sizeof(long));
    private static readonly TypeLayout Bool = new("BOOL", TypeKind.Bool, sizeof(bool));

    private readonly Reading[][] _readings;

    public MachineVariables(ProjectConfig config, SimulatedMachine machine)
    {
        var ofAxes = config.Axes.Where(axis => !axis.IsVirtual)
            .SelectMany(axis => ReadingsOf(axis.Name, machine.Carriage(axis.Drive!)));
        var ofDevices = config.EtherCat.Devices.Zip(machine.Devices, ReadingsOf).SelectMany(readings => readings);

        // An axis may have the name of its drive.
        _readings =
        [
            .. ofAxes.Concat(ofDevices).GroupBy(reading => reading.Owner, StringComparer.OrdinalIgnoreCase)
                .Select(owner => owner.DistinctBy(reading => reading.Name, StringComparer.OrdinalIgnoreCase).ToArray()),
        ];
        Layouts = [.. _readings.Select(LayoutOf)];
    }

    public IReadOnlyList<VariableLayout> Layouts { get; }

    /// <summary>What gives a variable's present value as text, or null if there is none of that name.</summary>
    public Func<string>? FindText(string name) =>
        _readings.SelectMany(readings => readings).FirstOrDefault(
            each => name.Equals($"sim.{each.Owner}.{each.Name}", StringComparison.OrdinalIgnoreCase)) is { } reading
            ? () => ValueText.Format(reading.Type, BitConverter.GetBytes(reading.Bits()).AsSpan(0, reading.Type.Size))
            : null;

    /// <param name="addresses">Where each of <see cref="Layouts"/> lies.</param>
    public void Update(nint[] addresses)
    {
        for (var owner = 0; owner < addresses.Length; owner++)
        {
            var slot = (long*)addresses[owner];
            foreach (var reading in _readings[owner])
            {
                *slot++ = reading.Bits();
            }
        }
    }

    private static VariableLayout LayoutOf(Reading[] readings)
    {
        var type = new TypeLayout("simulated part", TypeKind.Struct, readings.Length * SlotBytes)
        {
            Members = [.. readings.Select((each, slot) => new VariableLayout(each.Name, each.Type, slot * SlotBytes))],
        };
        return new($"sim.{readings[0].Owner}", type, 0, VariableTraits.ReadOnly);
    }

    private static Reading[] ReadingsOf(string axis, Carriage carriage) =>
    [
        new(axis, "position", Lreal, () => BitConverter.DoubleToInt64Bits(carriage.Position)),
        new(axis, "velocity", Lreal, () => BitConverter.DoubleToInt64Bits(carriage.Velocity)),
    ];

    private static IEnumerable<Reading> ReadingsOf(DeviceConfig config, SimulatedDevice device)
    {
        return device is not IChannels channels ? [] : device.InputNames
            .Select((name, input) => Of(name, () => channels.ReadInput(input)))
            .Concat(device.OutputNames.Select((name, output) => Of(name, () => channels.ReadOutput(output))));

        Reading Of(string name, Func<long> read) => new(
            config.Name, NotInNames().Replace(name, "_").Trim('_'),
            config.Profile.FindChannel(name)?.Bits > 1 ? Lint : Bool, read);
    }

    [GeneratedRegex("[^A-Za-z0-9_]+")]
    private static partial Regex NotInNames();

    private sealed record Reading(string Owner, string Name, TypeLayout Type, Func<long> Bits);
}
