using Takt.MasterPort;
using Takt.Simulator.Bus;

namespace Takt.Simulator;

/// <summary>
/// Devices on a bus, what they move, and what happens to them. It has no clock and no thread of its own, so a run
/// repeats exactly. Use it from the thread that uses <see cref="Port"/>.
/// </summary>
public sealed class SimulatedMachine
{
    private readonly Station[] _stations;
    private readonly string[] _names;
    private readonly MachineEvent[] _events;
    private int _framesToLose;
    private int _nextEvent;
    private long _eventTime;
    private bool _areEventsStarted;

    /// <exception cref="ArgumentException">The description is wrong. The message is for the user.</exception>
    public SimulatedMachine(MachineDescription description)
    {
        if (description.Cycle <= TimeSpan.Zero)
        {
            throw new ArgumentException("The cycle must be above 0.");
        }

        Devices = [.. description.Devices.Select(SimulatedModels.Create)];
        _stations = [.. Devices.Select(device => new Station(device))];
        _names = [.. Devices.Select(device => device.Name)];
        _events = [.. description.Events.OrderBy(happening => happening.At)];
        Array.ForEach(_events, happening => Resolve(happening));
        Cycle = description.Cycle;
        Port = new SimulatedPort(this, Nanoseconds(description.Cycle));
    }

    public TimeSpan Cycle { get; }

    public IMasterPort Port { get; }

    /// <summary>In cable order.</summary>
    public IReadOnlyList<SimulatedDevice> Devices { get; }

    public IReadOnlyList<Station> Stations => _stations;

    public Carriage Carriage(string device) =>
        StationOf(device).Device.Carriage ?? throw new ArgumentException($"{device} moves nothing.");

    /// <summary>Whether an output terminal conducts.</summary>
    public bool Output(string device, string name)
    {
        var found = StationOf(device).Device;
        return found.GetOutput(IndexOf(found.OutputNames, name, device, "output"));
    }

    /// <summary>Makes the next exchange time 0 for the described events. Call it at the first scan.</summary>
    public void StartEvents() => _areEventsStarted = true;

    /// <summary>The next frames reach no device and do not come back.</summary>
    public void LoseFrames(int count) => _framesToLose = count;

    /// <summary>Lets something happen now, whatever its time says.</summary>
    /// <exception cref="ArgumentException">The machine has no such device, fault or input.</exception>
    public void Apply(MachineEvent happening)
    {
        var (station, index) = Resolve(happening);
        switch (happening.Kind)
        {
            case MachineEventKind.Fault or MachineEventKind.Clear:
                station.Device.SetFaultCause(index, happening.Kind == MachineEventKind.Fault);
                break;
            case MachineEventKind.LinkDown or MachineEventKind.LinkUp:
                station.IsPlugged = happening.Kind == MachineEventKind.LinkUp;
                break;
            case MachineEventKind.DamageEvery:
                station.Cable.DamageEvery(happening.Number ?? 0);
                break;
            case MachineEventKind.PowerCycle:
                station.CyclePower();
                break;
            case MachineEventKind.Stall:
                Carriage(happening.Device).IsStalled = happening.Value;
                break;
            case MachineEventKind.Input when happening.Number is { } number && station.Device is IChannels channels:
                channels.DriveInput(index, number);
                break;
            case MachineEventKind.Input:
                station.Device.SetInput(index, happening.Value);
                break;
        }
    }

    /// <summary>Applies the events that are due, and lets time pass. <see cref="Port"/> does so each cycle.</summary>
    public void AdvanceEvents(long nanoseconds)
    {
        if (!_areEventsStarted)
        {
            return;
        }

        while (_nextEvent < _events.Length && Nanoseconds(_events[_nextEvent].At) <= _eventTime)
        {
            Apply(_events[_nextEvent++]);
        }

        _eventTime += nanoseconds;
    }

    /// <summary>Whether the frame that is now sent is one of those to lose.</summary>
    internal bool LosesFrame()
    {
        var loses = _framesToLose > 0;
        _framesToLose -= loses ? 1 : 0;
        return loses;
    }

    private static long Nanoseconds(TimeSpan time) =>
        Math.Min(time.Ticks, long.MaxValue / TimeSpan.NanosecondsPerTick) * TimeSpan.NanosecondsPerTick;

    private static int IndexOf(IReadOnlyList<string> names, string? name, string owner, string kind)
    {
        for (var index = 0; index < names.Count; index++)
        {
            if (string.Equals(names[index], name, StringComparison.OrdinalIgnoreCase))
            {
                return index;
            }
        }

        var known = names.Count == 0 ? "none" : string.Join(", ", names);
        throw new ArgumentException($"{owner} has no {kind} '{name}'. It has {known}.");
    }

    private Station StationOf(string device) => _stations[IndexOf(_names, device, "The machine", "device")];

    private (Station Station, int Index) Resolve(in MachineEvent happening)
    {
        var station = StationOf(happening.Device);
        return (station, happening.Kind switch
        {
            MachineEventKind.Fault or MachineEventKind.Clear =>
                IndexOf(station.Device.FaultNames, happening.Name, happening.Device, "fault"),
            MachineEventKind.Input => IndexOf(station.Device.InputNames, happening.Name, happening.Device, "input"),
            _ => 0,
        });
    }
}
