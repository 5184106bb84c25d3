using System.Runtime.ExceptionServices;
using Takt.Config;
using Takt.MasterPort;

namespace Takt.EtherCat.Commissioning;

/// <summary>
/// The bus as the tools use it: blocking calls, no process data, and no state above PRE-OP, in which no drive moves.
/// </summary>
public sealed class ServiceBus : IDisposable
{
    private readonly IMasterPort _port;
    private readonly bool _isRealTime;

    /// <param name="isRealTime">False for a simulated bus, whose time passes with each exchange.</param>
    /// <exception cref="BusException">The bus cannot be used.</exception>
    public ServiceBus(IMasterPort port, bool isRealTime)
    {
        (_port, _isRealTime) = (port, isRealTime);
        var found = new AliasSurvey(port, isRealTime).Complete(port.Discover());
        Devices = [.. found.Select((identity, position) => new ServiceDevice(this, position, identity))];
        port.Map([.. Devices.Select(_ => new ProcessDataLayout([]))]);
    }

    /// <summary>In cable order.</summary>
    public IReadOnlyList<ServiceDevice> Devices { get; }

    /// <summary>The devices' ports and error counters, in the same order.</summary>
    public IReadOnlyList<DeviceDiagnostics> Diagnostics => _port.Diagnostics;

    /// <summary>The time spent waiting for devices.</summary>
    internal TimeSpan Now { get; private set; }

    /// <summary>Gives each device its entry in the project, as a run does.</summary>
    /// <exception cref="BusException">The devices are not those of the project.</exception>
    public void Match(ProjectConfig project)
    {
        var matched = DeviceMatcher.Match(project.EtherCat.Devices, [.. Devices.Select(device => device.Identity)]);
        foreach (var device in Devices)
        {
            device.Config = matched[device.Position];
        }
    }

    /// <summary>Leaves the devices in INIT, as the end of a run does. The port stays open.</summary>
    public void Dispose()
    {
        foreach (var device in Devices)
        {
            device.Leave();
        }

        if (_port.Failure is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    internal RequestOutcome Perform(DeviceRequest request)
    {
        // A port ends each request by its own time-outs. This only guards against one that never does.
        var deadline = Now + TimeSpan.FromSeconds(10);
        if (request.Outcome != RequestOutcome.Pending)
        {
            _port.Submit(request);
            while (request.Outcome == RequestOutcome.Pending && Now < deadline)
            {
                Tick();
            }
        }

        return request.Outcome == RequestOutcome.Pending ? RequestOutcome.NoAnswer : request.Outcome;
    }

    internal void Wait(TimeSpan time)
    {
        for (var end = Now + time; Now < end;)
        {
            Tick();
        }
    }

    private void Tick()
    {
        _port.Exchange();
        Now += TimeSpan.FromMilliseconds(1);
        if (_isRealTime)
        {
            Thread.Sleep(1);
        }
    }
}
