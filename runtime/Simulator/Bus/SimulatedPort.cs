using Takt.MasterPort;

namespace Takt.Simulator.Bus;

/// <summary>The master port of a machine in this process. Each exchange is one cycle of the machine's time.</summary>
internal sealed class SimulatedPort(SimulatedMachine machine, long cycle) : IMasterPort
{
    private readonly PortSlave[] _slaves = [.. machine.Stations.Select(station => new PortSlave(station))];
    private readonly Station[] _stations = [.. machine.Stations];
    private readonly PortDiagnostics _diagnostics = new([.. machine.Stations], cycle);
    private long _now;
    private bool _hasArrived;

    public bool IsSimulated => true;

    public IReadOnlyList<DeviceDiagnostics> Diagnostics => _diagnostics.Devices;

    public IReadOnlyList<DeviceIdentity> Discover()
    {
        var found = _slaves.TakeWhile(slave => slave.Station.PassesFrames).ToList();
        if (found.Count == 0 && _slaves.Length > 0)
        {
            throw new BusException("No simulated device answers. Bring the first device's link up.");
        }

        foreach (var slave in found)
        {
            slave.Attach();
            slave.Twins = [.. found.Where(other => other != slave && MarksOf(other) == MarksOf(slave))];
        }

        _diagnostics.Survey(FollowCables());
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

    public bool HasAnswered(int position) => _hasArrived && _slaves[position].HasAnswered;

    public FrameResult Exchange()
    {
        machine.AdvanceEvents(cycle);
        var reached = FollowCables();
        var passage = machine.LosesFrame() ? default : CableWear.Carry(_stations.AsSpan(0, reached));
        _hasArrived = passage.Returns && (_slaves.Length == 0 || reached > 0);
        var referenceTime = _now;
        var workingCounter = 0;
        _now += cycle;
        for (var position = 0; position < _slaves.Length; position++)
        {
            _slaves[position].IsBusWhole = reached == _slaves.Length;
            workingCounter += _slaves[position].Cycle(position < reached, position < passage.Served, _now, cycle);
        }

        _diagnostics.Cycle(reached);
        return _hasArrived ? new(true, workingCounter, referenceTime) : default;
    }

    public void WatchCables() => _diagnostics.IsWatching = true;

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

    private static (uint Vendor, uint Product, uint Serial, ushort Alias) MarksOf(PortSlave slave)
    {
        var identity = slave.Station.Device.Identity;
        return (identity.Vendor, identity.Product, identity.Serial, identity.Alias);
    }

    /// <returns>How many devices a frame reaches.</returns>
    private int FollowCables()
    {
        var reached = _stations.Length;
        var hasLinkOut = false;
        for (var position = _stations.Length - 1; position >= 0; position--)
        {
            var station = _stations[position];
            var hasLinkIn = station.PassesFrames && (position == 0 || _stations[position - 1].HasPower);
            station.Errors.SetLinks(hasLinkIn, hasLinkOut);
            reached = hasLinkIn ? reached : position;
            hasLinkOut = hasLinkIn;
        }

        return reached;
    }
}
