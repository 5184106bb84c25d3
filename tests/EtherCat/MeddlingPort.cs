using Takt.MasterPort;

namespace Takt.EtherCat.Tests;

/// <summary>Stands between the bus and the simulator, to watch requests and to play a device that misbehaves.</summary>
internal sealed class MeddlingPort(IMasterPort inner) : IMasterPort
{
    /// <summary>Sees each request first. If it gives an outcome, the device never sees the request.</summary>
    public Func<DeviceRequest, RequestOutcome?>? Intercept { get; set; }

    public int WorkingCounterShortfall { get; set; }

    public long RoundTrip { get; set; }

    /// <summary>No frame reaches the devices, and their time stands still.</summary>
    public bool IsCutOff { get; set; }

    /// <summary>False for a bus on which no device has a clock.</summary>
    public bool HasReferenceClock { get; set; } = true;

    public Action? AfterFrame { get; set; }

    public Func<DeviceIdentity, DeviceIdentity> Rename { get; set; } = identity => identity;

    public IReadOnlyList<DeviceDiagnostics> Diagnostics => inner.Diagnostics;

    public void WatchCables() => inner.WatchCables();

    public IReadOnlyList<DeviceIdentity> Discover() => [.. inner.Discover().Select(Rename)];

    public void Map(IReadOnlyList<ProcessDataLayout> devices) => inner.Map(devices);

    public Span<byte> Outputs(int position) => inner.Outputs(position);

    public ReadOnlySpan<byte> Inputs(int position) => inner.Inputs(position);

    public bool HasAnswered(int position) => inner.HasAnswered(position);

    public FrameResult Exchange()
    {
        var frame = IsCutOff ? default : inner.Exchange();
        AfterFrame?.Invoke();
        frame = HasReferenceClock ? frame : frame with { ReferenceTime = 0 };
        return frame with { WorkingCounter = frame.WorkingCounter - WorkingCounterShortfall, RoundTrip = RoundTrip };
    }

    public void Submit(DeviceRequest request)
    {
        if (Intercept?.Invoke(request) is { } outcome)
        {
            request.Outcome = outcome;
        }
        else
        {
            inner.Submit(request);
        }
    }

    public bool TryTakeEmergency(out Emergency emergency) => inner.TryTakeEmergency(out emergency);

    public void Dispose() => inner.Dispose();
}
