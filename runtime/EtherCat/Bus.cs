using System.Runtime.ExceptionServices;
using Takt.Blocks.Drives;
using Takt.Blocks.Logging;
using Takt.Config;
using Takt.EtherCat.Cables;
using Takt.EtherCat.Devices;
using Takt.MasterPort;

namespace Takt.EtherCat;

public enum BusPhase : byte
{
    Starting,

    /// <summary>Every device has reached OP. One that is lost later is brought back while the phase stays.</summary>
    Operational,

    /// <summary>A device could not be started, and no drive was enabled.</summary>
    Failed,
    Stopping,
    Stopped,
}

/// <summary>
/// The devices of one EtherCAT line. Each cycle is <see cref="Exchange"/>, then the axes, then
/// <see cref="WriteOutputs"/>, in every phase. Neither call allocates or blocks, and one thread makes them all.
/// Where the port or one device throws, a call still serves the other devices, and only then passes the exception on.
/// </summary>
public sealed class Bus
{
    private readonly IMasterPort _port;
    private readonly Device[] _devices;
    private readonly LinkQuality _quality;
    private readonly CableWatch _cables;
    private readonly Device[] _outputMovers;
    private readonly StallMeter _stalls;
    private readonly int _workingCounter;
    private Exception? _thrown;
    private bool _hasPassedOnPortFailure;

    private Bus(IMasterPort port, Device[] devices, CableWatch cables, CycleTime time, EventLog log)
    {
        (_port, _devices, _quality, _stalls) = (port, devices, new(time, cables, log), new(time));
        _cables = cables;
        _outputMovers = Array.FindAll(devices, device => device.Drive is { MovesOutputs: true });
        _workingCounter = devices.Sum(device => device.WorkingCounter);
    }

    public BusPhase Phase { get; private set; }

    /// <summary>In cable order.</summary>
    public IReadOnlyList<Device> Devices => _devices;

    /// <summary>The cable into each device, in the same order; empty if the port has no diagnostics.</summary>
    public IReadOnlyList<Cable> Cables => _cables.Cables;

    /// <summary>The host's time in ns, by which a stall is noticed where no device has a clock.</summary>
    public Func<long>? HostClock { get => _stalls.HostClock; set => _stalls.HostClock = value; }

    public FrameResult LastFrame { get; private set; }

    /// <summary>Frames that did not come back while the bus was operational.</summary>
    public long LostFrames { get; private set; }

    /// <summary>Frames that came back without every device having served them, while the bus was operational.</summary>
    public long IncompleteFrames { get; private set; }

    /// <summary>Frames that took over half a cycle to come back, while the bus was operational.</summary>
    public long SlowFrames => _quality.SlowFrames;

    /// <summary>The network interface has been removed. Only a new port could reach the devices again.</summary>
    public bool HasLostInterface { get; private set; }

    /// <summary>A device did not confirm a step of its shutdown, and has logged which.</summary>
    public bool HasMissedDeadline { get; private set; }

    /// <summary>
    /// A line for each device that could not be started, also after shutdown; else null. It allocates.
    /// </summary>
    public string? FailureMessage => _devices.Any(device => device.HasFailed)
        ? string.Join('\n', _devices.Where(device => device.HasFailed).Select(device => device.FailureMessage))
        : null;

    /// <summary>
    /// Finds the devices and lays out their process data. They are started by the cycles that follow.
    /// </summary>
    /// <exception cref="BusException">The bus cannot be used, or its devices are not those of the project.</exception>
    public static Bus Open(IMasterPort port, ProjectConfig config, EventLog log)
    {
        var found = port.Discover();
        var aliases = config.EtherCat.Devices.Select(device => device.Alias).OfType<ushort>();
        if (aliases.Except(found.Select(identity => identity.Alias)).Any())
        {
            found = new AliasSurvey(port, isRealTime: !port.IsSimulated).Complete(found);
        }

        var plans = DeviceMatcher.Match(config.EtherCat.Devices, found)
            .Select((device, position) => new DevicePlan(device, found[position], config))
            .ToArray();
        port.Map([.. plans.Select(plan => plan.Layout)]);
        var time = new CycleTime(config.Cycle);
        var cables = new CableWatch(Cable.AllOf(port.Diagnostics, position => plans[position].Config.Name), time, log);
        cables.ReportStart();
        port.WatchCables();
        var devices = plans.Select((plan, position) => new Device(port, position, plan, cables, log));
        return new(port, [.. devices], cables, time, log);
    }

    public Device DeviceNamed(string name) =>
        _devices.FirstOrDefault(device => device.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new ArgumentException($"There is no device '{name}' on the bus.", nameof(name));

    public IDrive DriveNamed(string name) =>
        DeviceNamed(name).Drive ?? throw new ArgumentException($"The device '{name}' is not a drive.", nameof(name));

    /// <summary>Sends the cycle's frame, supervises the devices and refreshes the drives' feedback.</summary>
    public void Exchange()
    {
        MoveOutputs();
        var frame = LastFrame = ExchangeFrame();
        _cables.Cycle(frame.Arrived);
        HasLostInterface = HasLostInterface || (!frame.Arrived && _port.IsInterfaceGone);
        var isComplete = frame.Arrived && frame.WorkingCounter == _workingCounter;
        if (Phase == BusPhase.Operational)
        {
            LostFrames += frame.Arrived ? 0 : 1;
            IncompleteFrames += frame.Arrived && !isComplete ? 1 : 0;
            _quality.Observe(frame.Arrived, frame.RoundTrip);
        }

        var stalledCycles = _stalls.Observe(frame);
        var isUsable = isComplete || (frame.Arrived && frame.WorkingCounter >= ClaimedWorkingCounter());
        foreach (var device in _devices)
        {
            try
            {
                device.Update(isUsable && _port.HasAnswered(device.Position), stalledCycles);
            }
            catch (Exception error)
            {
                _thrown ??= error;
            }
        }

        if (Phase == BusPhase.Starting)
        {
            FollowStart();
        }
        else if (Phase == BusPhase.Stopping)
        {
            FollowShutdown();
        }

        if (!_hasPassedOnPortFailure && _port.Failure is { } failure)
        {
            _hasPassedOnPortFailure = true;
            _thrown ??= failure;
        }

        PassOnException();
        while (_port.TryTakeEmergency(out var emergency))
        {
            _devices[emergency.Position].Report(emergency);
        }
    }

    /// <summary>Turns the drives' demands into the controlwords and targets of the next frame.</summary>
    public void WriteOutputs()
    {
        foreach (var device in _devices)
        {
            try
            {
                device.Drive?.WriteOutputs(device.Outputs);
            }
            catch (Exception error)
            {
                _thrown ??= error;
            }
        }

        PassOnException();
    }

    /// <summary>
    /// Disables every drive, and then takes the devices down to INIT. Keep cycling until the phase is
    /// <see cref="BusPhase.Stopped"/>; every wait has a time-out. Moving axes are not ramped down here.
    /// </summary>
    public void BeginShutdown()
    {
        if (Phase is BusPhase.Stopping or BusPhase.Stopped)
        {
            return;
        }

        Phase = BusPhase.Stopping;
        foreach (var device in _devices)
        {
            try
            {
                device.BeginShutdown();
            }
            catch (Exception error)
            {
                _thrown ??= error;
            }
        }

        PassOnException();
    }

    private void MoveOutputs()
    {
        foreach (var device in _outputMovers)
        {
            try
            {
                device.Drive!.MoveOutputs(device.Outputs);
            }
            catch (Exception error)
            {
                _thrown ??= error;
            }
        }
    }

    /// <summary>A frame whose exchange throws counts as lost.</summary>
    private FrameResult ExchangeFrame()
    {
        try
        {
            return _port.Exchange();
        }
        catch (Exception error)
        {
            _thrown ??= error;
            return default;
        }
    }

    private void PassOnException()
    {
        if (_thrown is { } error)
        {
            _thrown = null;
            ExceptionDispatchInfo.Throw(error);
        }
    }

    /// <summary>
    /// What the devices in OP that seem to have answered must have added. Any less, and none is believed.
    /// </summary>
    private int ClaimedWorkingCounter()
    {
        var sum = 0;
        foreach (var device in _devices)
        {
            var counts = device.Phase == DevicePhase.Operational && _port.HasAnswered(device.Position);
            sum += counts ? device.WorkingCounter : 0;
        }

        return sum;
    }

    /// <summary>
    /// A failure is declared once every device has got as far as it can, so that one run reports all.
    /// </summary>
    private void FollowStart()
    {
        var hasFailed = false;
        foreach (var device in _devices)
        {
            if (!device.IsReady && !device.HasFailed)
            {
                return;
            }

            hasFailed |= device.HasFailed;
        }

        Phase = hasFailed ? BusPhase.Failed : BusPhase.Operational;
        for (var i = 0; i < _devices.Length && !hasFailed; i++)
        {
            _devices[i].Release();
        }
    }

    private void FollowShutdown()
    {
        foreach (var device in _devices)
        {
            HasMissedDeadline |= device.HasMissedDeadline;
            if (device.Phase != DevicePhase.Stopped)
            {
                return;
            }
        }

        Phase = BusPhase.Stopped;
    }
}
