using Takt.MasterPort;

namespace Takt.Engine.Tests;

/// <summary>Passes everything on to a port, and calls back after each frame.</summary>
internal sealed class ObservedPort(IMasterPort port, Action afterFrame) : IMasterPort
{
    public IReadOnlyList<DeviceIdentity> Discover() => port.Discover();

    public void Map(IReadOnlyList<ProcessDataLayout> devices) => port.Map(devices);

    public Span<byte> Outputs(int position) => port.Outputs(position);

    public ReadOnlySpan<byte> Inputs(int position) => port.Inputs(position);

    public bool HasAnswered(int position) => port.HasAnswered(position);

    public FrameResult Exchange()
    {
        var result = port.Exchange();
        afterFrame();
        return result;
    }

    public void Submit(DeviceRequest request) => port.Submit(request);

    public bool TryTakeEmergency(out Emergency emergency) => port.TryTakeEmergency(out emergency);

    public void Dispose() => port.Dispose();
}
