using Takt.Simulator.Coe;
using Takt.Simulator.Mechanics;

namespace Takt.Simulator.Drives;

// The touch probes. They latch in hardware, so they see the step of an edge that lies between two cycles.
internal abstract partial class Drive
{
    private const int ProbeEnable = 1, ProbeContinuous = 2, ProbeOnIndex = 4, ProbeRising = 0x10, ProbeFalling = 0x20;
    private const int ProbeEnabled = 1, ProbeRisingStored = 2;

    private Entry? _probeFunction, _probeStatus;
    private double _probedPosition;
    private Signals _probedSignals;

    /// <summary>Without it, a probe that is armed for both edges latches neither.</summary>
    protected virtual bool LatchesBothEdges => true;

    private void FindProbes() =>
        (_probeFunction, _probeStatus) = (Objects.Find(Standard.ProbeFunction), Objects.Find(Standard.ProbeStatus));

    private void LatchProbes()
    {
        if (_probeFunction is { } function && _probeStatus is { } status && (function.Value | status.Value) != 0)
        {
            var (word, before) = ((int)function.Value, (int)status.Value);
            status.Value = RunProbe(0, word & 0xFF, before & 0xFF) | (RunProbe(1, word >> 8, before >> 8) << 8);
        }

        (_probedPosition, _probedSignals) = (Carriage.Position, Signals);
    }

    /// <returns>The probe's byte of 60B9.</returns>
    private int RunProbe(int probe, int function, int status)
    {
        if ((function & ProbeEnable) == 0)
        {
            return 0;
        }

        var asksForBoth = (function & ProbeRising) != 0 && (function & ProbeFalling) != 0;
        var isBlind = (function & ProbeOnIndex) != 0 || (asksForBoth && !LatchesBothEdges);
        for (var edge = 0; edge < 2; edge++)
        {
            var stored = ProbeRisingStored << edge;
            if ((function & (ProbeRising << edge)) == 0 || isBlind)
            {
                status &= ~stored;
            }
            else if (((status & stored) == 0 || (function & ProbeContinuous) != 0)
                && FindEdge(probe == 0 ? Signals.Probe1 : Signals.Probe2, isRising: edge == 0) is { } place)
            {
                var slot = (2 * probe) + edge;
                Objects[(ushort)(Standard.FirstProbePosition + slot)].Value = Motor.CounterAt(place);
                if (Objects.Find((ushort)(Standard.FirstProbeCounter + slot)) is { } counter)
                {
                    counter.Value = (counter.Value + 1) & 0xFFFF;
                }

                status |= stored;
            }
        }

        return status | ProbeEnabled;
    }

    /// <summary>Where the carriage was when the probe's input had such an edge in this cycle.</summary>
    private double? FindEdge(Signals probe, bool isRising)
    {
        for (var input = 0; input < Family.Inputs.Length; input++)
        {
            var (function, isInverted) = ReadInputSetting(input);
            if (function == probe && !Bit(_injected, input)
                && Carriage.FindMarkEdge(_probedPosition, entering: isRising != isInverted) is { } place)
            {
                return place;
            }
        }

        // An injected input changes between two cycles.
        var hasChanged = ((Signals ^ _probedSignals) & probe) != 0;
        return hasChanged && ((Signals & probe) != 0) == isRising ? _probedPosition : null;
    }
}
