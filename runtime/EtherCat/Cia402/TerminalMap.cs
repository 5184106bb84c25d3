using Takt.Config;
using Takt.EtherCat.Devices;

namespace Takt.EtherCat.Cia402;

/// <summary>
/// Programs find each terminal at one fixed bit of 60FD or 60FE:01. On the wire it is where its function and the
/// firmware put it, which only the drive can say, so the bits are copied between the two in each cycle.
/// </summary>
internal sealed class TerminalMap
{
    private readonly DeviceAnswers _answers;
    private readonly ProcessField _inputWord;
    private readonly ProcessField _outputWord;
    private readonly Output[] _outputs;
    private readonly (int Bit, string Words)[] _declaredSwitches;

    // Inputs seldom change, so the last word is kept. Zero shows as zero, wherever the bits are.
    private uint _lastReceived;
    private uint _lastShown;

    public TerminalMap(DeviceConfig device, ProjectConfig project, DeviceAnswers answers)
    {
        var profile = device.Profile;
        _answers = answers;
        _inputWord = DriveImage.FieldOf(device.Pdos.FindInput(DriveObjects.DigitalInputs));
        _outputWord = DriveImage.FieldOf(device.Pdos.FindOutput(DriveObjects.DigitalOutputs));
        _declaredSwitches = [.. device.NormallyClosed.Select(each => (profile.BitOf(each), each.Words()))];
        Inputs =
        [
            .. from channel in profile.Channels
               where channel.Function is not null && channel.Id == DriveObjects.DigitalInputs
               select new Input(channel, profile, answers),
        ];
        _outputs =
        [
            .. from binding in project.Io
               where binding.Device == device.Name && binding.Channel.Id == DriveObjects.DigitalOutputs
               let listed = profile.FindChannel(binding.Channel.Name)
               where listed is not null && profile.Variant is not null
               select new Output(binding.Channel.Bit, listed.Bit, profile.Variant!.BitOf(listed)),
        ];
    }

    /// <summary>Those whose bit goes with their function.</summary>
    public Input[] Inputs { get; }

    public bool HasOutputs => _outputs.Length > 0;

    /// <param name="function">Null if the drive did not tell. The input then counts as a plain one.</param>
    public void TakeFunction(Input input, long? function)
    {
        input.TakeFunction(function);
        _lastReceived = 0;
        _lastShown = 0;
    }

    /// <summary>Once the drive has told its terminals' functions.</summary>
    public void WarnOfMissingSwitches(DeviceLog log)
    {
        foreach (var (bit, words) in _declaredSwitches)
        {
            var isMissing = Inputs.Length > 0;
            foreach (var input in Inputs)
            {
                isMissing &= input.WireBit != bit;
            }

            if (isMissing)
            {
                log.SwitchHasNoTerminal(words);
            }
        }
    }

    /// <summary>Once for each frame that arrives, before the programs' inputs are taken from it.</summary>
    public void MoveInputs(Span<byte> inputs)
    {
        var received = _inputWord.Read(inputs);
        if (received != _lastReceived)
        {
            _lastReceived = received;
            _lastShown = received;
            foreach (var input in Inputs)
            {
                _lastShown = Copy(received, input.WireBit, _lastShown, input.Bit);
            }
        }

        _inputWord.Write(inputs, _lastShown);
    }

    /// <summary>Copies the programs' outputs to the bits that the drive reads.</summary>
    public void MoveOutputs(Span<byte> outputs)
    {
        var wanted = _outputWord.Read(outputs);
        var sent = wanted;
        foreach (var output in _outputs)
        {
            sent = Copy(wanted, output.Bit, sent, _answers.IsVariant ? output.VariantBit : output.WireBit);
        }

        _outputWord.Write(outputs, sent);
    }

    private static uint Copy(uint source, int from, uint target, int to) =>
        (target & ~(1u << to)) | (((source >> from) & 1) << to);

    private readonly record struct Output(int Bit, int WireBit, int VariantBit);

    public sealed class Input(IoChannel channel, DriveProfile profile, DeviceAnswers answers)
    {
        private readonly Scheme _own = new([.. profile.InputFunctions], channel.Bit, PolarityMask: 0);
        private readonly Scheme _variant = profile.Variant is { } variant
            ? new([.. variant.InputFunctions], variant.BitOf(channel), variant.NormallyClosedMask)
            : default;

        public string Name { get; } = channel.Name;

        public ObjectId Function { get; } = channel.Function.GetValueOrDefault();

        public int Bit { get; } = channel.Bit;

        public int WireBit { get; private set; } = channel.Bit;

        public void TakeFunction(long? function)
        {
            var scheme = answers.IsVariant ? _variant : _own;
            WireBit = scheme.PlainBit;
            foreach (var (code, bit) in scheme.Functions)
            {
                if (code == (function & ~scheme.PolarityMask))
                {
                    WireBit = bit;
                }
            }
        }
    }

    // An array, since a dictionary's first look-up allocates its comparer.
    private readonly record struct Scheme(KeyValuePair<long, int>[] Functions, int PlainBit, long PolarityMask);
}
