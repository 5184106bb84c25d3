using Takt.MasterPort;

namespace Takt.Simulator.Bus;

/// <summary>The master port of a machine in this process. Each exchange is one cycle of the machine's time.</summary>
internal sealed class SimulatedPort(SimulatedMachine machine, long cycle) : IMasterPort
{
    private readonly PortSlave[] _slaves = [.. machine.Stations.Select(station => new PortSlave(station))];
    private long _now;

    public bool IsSimulated => true;

    public IReadOnlyList<DeviceIdentity> Discover()
    {
        var found = _slaves.TakeWhile(slave => slave.Station.PassesFrames).ToList();
        if (found.Count == 0 && _slaves.Length > 0)
        {
            throw new BusException("No simulated device answers. Bring the first device's link up.");
        }

        found.ForEach(slave => slave.Attach());
        return [.. found.Select(slave => slave.Station.Device.Identity)];
    }

    public void Map(IReadOnlyList<ProcessDataLayout> devices)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(devices.Count, _slaves.Length);
        for (var position = 0; position < devices.Count; position++)
        {
            _slaves[position].Map(devices[position]);
        }
    }

    public Span<byte> Outputs(int position) => _slaves[position].Outputs;

    public ReadOnlySpan<byte> Inputs(int position) => _slaves[position].Inputs;

    public bool HasAnswered(int position) => _slaves[position].HasAnswered;

    public FrameResult Exchange()
    {
        machine.AdvanceEvents(cycle);
        var hasFrame = !machine.LosesFrame();
        var arrived = hasFrame && (_slaves.Length == 0 || _slaves[0].Station.PassesFrames);
        var referenceTime = arrived ? _now : 0;
        var (isReached, workingCounter) = (true, 0);
        _now += cycle;
        foreach (var slave in _slaves)
        {
            isReached &= slave.Station.PassesFrames;
            workingCounter += slave.Cycle(isReached, hasFrame, _now, cycle);
        }

        return new(arrived, workingCounter, referenceTime);
    }

    public void Submit(DeviceRequest request)
    {
        if ((uint)request.Position < _slaves.Length)
        {
            _slaves[request.Position].Submit(request);
        }
        else
        {
            request.Outcome = RequestOutcome.NoAnswer;
        }
    }

    public bool TryTakeEmergency(out Emergency emergency)
    {
        for (var position = 0; position < _slaves.Length && _slaves[position].Station.PassesFrames; position++)
        {
            if (_slaves[position].Station.Device.TryTakeEmergency(out var code, out var register))
            {
                emergency = new(position, code, register);
                return true;
            }
        }

        emergency = default;
        return false;
    }

    public void Dispose()
    {
    }
}
