using Takt.MasterPort;

namespace Takt.Simulator.Bus;

/// <summary>Reads the devices' counters for <see cref="SimulatedPort"/>, as often as a master does.</summary>
internal sealed class PortDiagnostics(Station[] stations, long cycle)
{
    private const long Interval = 100_000_000;
    private const byte TwoSockets = 0x0F;

    // So that no counter stops between two readings, however short the cycle.
    private const int MostCycles = 100;

    private readonly long _cyclesBetweenReadings = Math.Clamp(Interval / cycle, 1, MostCycles);
    private DeviceDiagnostics[] _devices = [];
    private long _cycles;

    public IReadOnlyList<DeviceDiagnostics> Devices => _devices;

    public bool IsWatching { get; set; }

    public void Survey(int count)
    {
        _devices = [.. stations.Take(count).Select((station, position) => new DeviceDiagnostics(
            position == 0 ? new(Uplink.Interface, 0, 0) : new(position - 1, ErrorCounters.Out, ErrorCounters.In),
            TwoSockets,
            new(station.Errors.Registers)))];
        Read(count);
    }

    /// <param name="reached">How many devices a frame reaches.</param>
    public void Cycle(int reached)
    {
        if (IsWatching && ++_cycles >= _cyclesBetweenReadings)
        {
            _cycles = 0;
            Read(reached);
        }
    }

    private void Read(int reached)
    {
        for (var position = 0; position < _devices.Length; position++)
        {
            _devices[position].IsReachable = position < reached;
            if (position < reached)
            {
                Read(stations[position], _devices[position]);
            }
        }
    }

    private void Read(Station station, DeviceDiagnostics device)
    {
        var counters = station.Errors;
        device.LinkedPorts = (counters.HasLinkIn ? 0b01 : 0) | (counters.HasLinkOut ? 0b10 : 0);

        // In this process, all devices run on one clock.
        device.ClockDeviation = station.Device.Identity.HasClock ? 0 : null;
        device.Errors.Add(counters.Registers);
        if (IsWatching && device.Errors.NeedsClearing)
        {
            counters.ClearAll();
            device.Errors.NoteCleared();
        }
    }
}
