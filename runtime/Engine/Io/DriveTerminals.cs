using Takt.Blocks.Devices;
using Takt.Blocks.Motion;
using Takt.Config;
using Takt.Engine.Tasks;
using Takt.EtherCat;
using Takt.EtherCat.Devices;

namespace Takt.Engine.Io;

/// <summary>
/// The drives' terminals for the PLCopen blocks. An output is written through its variable of <c>io:</c>, so that it
/// has one value, and goes safe like any other.
/// </summary>
internal sealed unsafe class DriveTerminals : ITerminals, IScanHook
{
    private readonly Terminal[][] _terminals;
    private readonly (Device Device, BitField Field)?[] _sources;
    private readonly ulong[] _lastInputs;
    private readonly ulong[] _inputs;
    private readonly HandOver<ulong> _toScan;

    public DriveTerminals(ProjectConfig config, Bus bus, VariableTable variables)
    {
        var count = config.Axes.Count;
        (_terminals, _sources) = (new Terminal[count][], new (Device, BitField)?[count]);
        (_lastInputs, _inputs, _toScan) = (new ulong[count], new ulong[count], new(count));
        for (var i = 0; i < count; i++)
        {
            var device = config.EtherCat.Devices.FirstOrDefault(each => each.Name == config.Axes[i].Drive);
            _terminals[i] = device is null ? [] : [.. Inputs(device), .. Outputs(device, config, variables)];
            if (device?.Pdos.FindInput(DriveObjects.DigitalInputs) is { } entry)
            {
                _sources[i] = (bus.DeviceNamed(device.Name), new(entry.BitOffset, 32));
            }
        }
    }

    public MotionError Read(int axis, bool isOutput, int number, out bool value)
    {
        var terminal = Find(axis, isOutput, number);
        value = terminal?.Variable is { } variable ? variable.IsTrue != terminal.IsInverted
            : terminal?.Bit is { } bit && ((_inputs[axis] >> bit) & 1) != 0;
        return ErrorOf(terminal);
    }

    public MotionError Write(int axis, int number, bool value)
    {
        var terminal = Find(axis, isOutput: true, number);
        if (terminal?.Variable is { } variable)
        {
            var field = variable.Bit is { } bit ? new BitField(bit, 1) : new(0, 8);
            field.Write(new(variable.Source, variable.Type.Size), value != terminal.IsInverted ? 1UL : 0);
        }

        return ErrorOf(terminal);
    }

    public int FirstOutput(int axis) => Find(axis, isOutput: true, number: 0) is null ? 1 : 0;

    /// <summary>On the bus task, after the frame. Values are held while frames are lost.</summary>
    public void ReadInputs()
    {
        for (var i = 0; i < _sources.Length; i++)
        {
            if (_sources[i] is { Device.IsFresh: true } source)
            {
                _lastInputs[i] = source.Field.Read(source.Device.Inputs);
            }
        }

        _lastInputs.CopyTo(_toScan.Draft);
        _toScan.Publish();
    }

    public void BeforeScan(long nanoseconds) => _toScan.Newest().CopyTo(_inputs);

    public void AfterScan(long nanoseconds, bool isWhole)
    {
    }

    private static MotionError ErrorOf(Terminal? terminal) => terminal switch
    {
        null => MotionError.NoSuchTerminal,
        { Bit: null, Variable: null } => MotionError.TerminalNotBound,
        _ => MotionError.None,
    };

    /// <summary>By the number in a name such as DI5; where a model has no such names, from 0 in their order.</summary>
    private static IEnumerable<(IoChannel Channel, int Number)> Numbered(DeviceConfig device, bool isOutput)
    {
        var id = isOutput ? DriveObjects.DigitalOutputs : DriveObjects.DigitalInputs;
        var all = device.Profile.Channels.Where(channel => channel.Id == id && channel.Bits == 1).ToList();
        var named = all
            .Select(channel => (channel, Number: int.TryParse(
                channel.Name.AsSpan().TrimStart("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), out var number) ? number : -1))
            .Where(each => each.Number >= 0)
            .ToList();
        return named.Count > 0 ? named : all.Select((channel, index) => (channel, index));
    }

    private static IEnumerable<Terminal> Inputs(DeviceConfig device) =>
        from each in Numbered(device, isOutput: false)
        let writes = each.Channel.Enable
        let isHandedOver = writes.Any(write => device.Startup.Any(sent => sent.Id == write.Id))
        select new Terminal(IsOutput: false, each.Number)
        {
            Bit = isHandedOver || writes.Count == 0 ? each.Channel.Bit : each.Channel.FactoryBit,
        };

    private static IEnumerable<Terminal> Outputs(DeviceConfig device, ProjectConfig config, VariableTable variables) =>
        from each in Numbered(device, isOutput: true)
        let binding = config.Io.FirstOrDefault(io => io.Device == device.Name && io.Channel.Name == each.Channel.Name)
        select new Terminal(IsOutput: true, each.Number)
        {
            Variable = binding is null ? null : variables.Find(binding.Variable),
            IsInverted = binding?.Invert ?? false,
        };

    private Terminal? Find(int axis, bool isOutput, int number)
    {
        foreach (var terminal in _terminals[axis])
        {
            if (terminal.IsOutput == isOutput && terminal.Number == number)
            {
                return terminal;
            }
        }

        return null;
    }

    private sealed record Terminal(bool IsOutput, int Number)
    {
        /// <summary>An input's place in object 60FD.</summary>
        public int? Bit { get; init; }

        public Signal? Variable { get; init; }

        public bool IsInverted { get; init; }
    }
}
