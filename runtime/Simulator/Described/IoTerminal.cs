using Takt.MasterPort;
using Takt.Simulator.Coe;
using Takt.Simulator.Devices;

namespace Takt.Simulator.Described;

/// <summary>An I/O terminal, or with no process data a coupler. Its outputs are off outside OP.</summary>
internal sealed class IoTerminal : CoeDevice, IChannels
{
    private readonly DeviceDesign _design;
    private readonly Channel[] _inputs, _outputs;

    public IoTerminal(DeviceDescription description, DeviceDesign design)
        : base(
            description.Name, design.Identity with { Alias = description.Alias }, DescribedDictionary.Declare(design),
            DescribedDictionary.LimitsOf(design.Rx), DescribedDictionary.LimitsOf(design.Tx))
    {
        DescribedDictionary.Complete(Objects, design);
        _design = design;
        (_inputs, _outputs) = (Channel.Resolve(design.Inputs, Objects), Channel.Resolve(design.Outputs, Objects));
        InputNames = [.. design.Inputs.Select(channel => channel.Name)];
        OutputNames = [.. design.Outputs.Select(channel => channel.Name)];
    }

    public override DeviceLayout Layout => DeviceLayout.Of(this, _design);

    public override IReadOnlyList<string> InputNames { get; }

    public override IReadOnlyList<string> OutputNames { get; }

    protected override ushort AssignActivate => _design.AssignActivate;

    public long ReadInput(int input) => _inputs[input].Value;

    public long ReadOutput(int output) => State == EtherCatState.Operational ? _outputs[output].Value : 0;

    public void DriveInput(int input, long value) => _inputs[input].Drive(value);

    public override void SetInput(int input, bool value) => DriveInput(input, value ? 1 : 0);

    public override bool GetOutput(int output) => ReadOutput(output) != 0;

    protected override AlStatus CheckCycle(long nanoseconds) => DescribedDictionary.CheckCycle(_design, nanoseconds);

    // Old values must not come back with OP, before the master has sent new ones.
    protected override void OnLeftOperational(AlStatus reason)
    {
        foreach (var output in _outputs)
        {
            output.Entry.Value = 0;
        }
    }

    protected override void Run(in DeviceCycle cycle)
    {
    }

    protected override void OnSettingsChanged()
    {
    }

    protected override void OnStateError(AlStatus status)
    {
    }
}
