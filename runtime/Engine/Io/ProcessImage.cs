using Takt.Config;
using Takt.Engine.Tasks;
using Takt.EtherCat;
using Takt.EtherCat.Devices;

namespace Takt.Engine.Io;

/// <summary>Carries the values of <c>io:</c> between the bus task and the scan task, a whole image at a time.</summary>
internal sealed unsafe class ProcessImage : IScanHook
{
    private readonly Link[] _inputs;
    private readonly Link[] _outputs;
    private readonly ulong[] _lastInputs;
    private readonly HandOver<ulong> _toScan;
    private readonly HandOver<ulong> _toBus;
    private volatile bool _isSafe;
    private volatile bool _hasScanned;

    public ProcessImage(ProjectConfig config, Bus bus, VariableTable variables)
    {
        var links = config.Io.ToLookup(binding => binding.Channel.IsOutput, binding =>
        {
            var channel = binding.Channel;
            var pdos = config.EtherCat.Devices.First(device => device.Name == binding.Device).Pdos;
            var entry = (channel.IsOutput ? pdos.FindOutput(channel.Id) : pdos.FindInput(channel.Id))!;
            BitField field = new(entry.BitOffset + channel.Bit, channel.Bits);
            return new Link(bus.DeviceNamed(binding.Device), field, variables.Find(binding.Variable))
            {
                Inversion = binding.Invert ? 1UL : 0,
                Safe = binding.Safe,
            };
        });
        (_inputs, _outputs) = ([.. links[false]], [.. links[true]]);
        (_lastInputs, _toScan, _toBus) = (new ulong[_inputs.Length], new(_inputs.Length), new(_outputs.Length));
    }

    public bool HasOutputs => _outputs.Length > 0;

    /// <summary>Gives the outputs their safe values for the rest of the run. Any thread may call it.</summary>
    public void MakeSafe() => _isSafe = true;

    /// <summary>On the bus task, after the frame. Values are held only while lost frames are ridden out.</summary>
    public void ReadInputs()
    {
        for (var i = 0; i < _inputs.Length; i++)
        {
            var (device, field, _) = _inputs[i];
            _lastInputs[i] = device.IsFresh ? field.Read(device.Inputs) ^ _inputs[i].Inversion
                : IsInOp(device) ? _lastInputs[i]
                : 0;
        }

        _lastInputs.CopyTo(_toScan.Draft);
        _toScan.Publish();
    }

    /// <summary>On the bus task, before the frame.</summary>
    public void WriteOutputs()
    {
        var isSafe = _isSafe || !_hasScanned;
        var values = _toBus.Newest();
        for (var i = 0; i < _outputs.Length; i++)
        {
            var (device, field, _) = _outputs[i];
            field.Write(device.Outputs, isSafe || !IsInOp(device) ? _outputs[i].Safe : values[i]);
        }
    }

    public void BeforeScan(long nanoseconds)
    {
        var values = _toScan.Newest();
        for (var i = 0; i < _inputs.Length; i++)
        {
            _inputs[i].Store(values[i]);
        }
    }

    public void AfterScan(long nanoseconds, bool isWhole)
    {
        if (!isWhole)
        {
            MakeSafe();
            return;
        }

        var values = _toBus.Draft;
        for (var i = 0; i < _outputs.Length; i++)
        {
            values[i] = _outputs[i].Load() ^ _outputs[i].Inversion;
        }

        _toBus.Publish();
        _hasScanned = true;
    }

    private static bool IsInOp(Device device) => device.Status.Phase == DevicePhase.Operational;

    private readonly record struct Link(Device Device, BitField Field, Signal Variable)
    {
        public ulong Inversion { get; init; }

        public ulong Safe { get; init; }

        private Span<byte> Memory => new(Variable.Source, Variable.Type.Size);

        private BitField InMemory => Variable.Bit is { } bit ? new(bit, 1) : new(0, Variable.Type.Size * 8);

        public ulong Load() => Field.Bits > 1 ? InMemory.Read(Memory) : Variable.IsTrue ? 1UL : 0;

        public void Store(ulong value)
        {
            var spare = Variable.Type.Kind == Compiler.Layout.TypeKind.Signed ? 64 - Field.Bits : 0;
            InMemory.Write(Memory, (ulong)((long)(value << spare) >> spare));
        }
    }
}
