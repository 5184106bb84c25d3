using Takt.Config;
using Takt.EtherCat.Commissioning;
using Takt.MasterPort;
using Takt.Simulator;

namespace Takt.EtherCat.Tests;

/// <summary>Simulated drives that last from one use of a tool to the next, with a record of what is written.</summary>
internal sealed class ServiceBench
{
    public ServiceBench(params string[] models)
        : this([.. models.Select((model, place) => Rig.Simulate($"d{place}", model) with { Factory = true })])
    {
    }

    public ServiceBench(DeviceDescription[] devices)
    {
        Machine = new(new(TimeSpan.FromMilliseconds(1), devices));
        Port = new(Machine.Port) { Intercept = Watch };
    }

    public SimulatedMachine Machine { get; }

    public MeddlingPort Port { get; }

    public List<ObjectId> Writes { get; } = [];

    public int EepromWrites { get; private set; }

    /// <summary>If it gives an outcome, the device never sees the request.</summary>
    public Func<DeviceRequest, RequestOutcome?>? Meddle { get; set; }

    public static RequestOutcome Abort(DeviceRequest request, uint code)
    {
        request.AbortCode = code;
        return RequestOutcome.Aborted;
    }

    public T Use<T>(Func<ServiceBus, T> work)
    {
        using var bus = new ServiceBus(Port, isRealTime: false);
        return work(bus);
    }

    public long Peek(int index, int subIndex = 0, int position = 0) =>
        Machine.Stations[position].Device.Peek(new((ushort)index, (byte)subIndex));

    public void CyclePower()
    {
        Machine.Apply(new("d0", MachineEventKind.PowerCycle));
        for (var cycle = 0; cycle < 500; cycle++)
        {
            Port.Exchange();
        }
    }

    private RequestOutcome? Watch(DeviceRequest request)
    {
        Assert.False(request is { Kind: RequestKind.RequestState, State: > EtherCatState.PreOperational });
        EepromWrites += request.Kind == RequestKind.WriteEeprom ? 1 : 0;
        if (request.Kind == RequestKind.WriteSdo)
        {
            Writes.Add(new(request.Address.Index, request.Address.SubIndex));
        }

        return Meddle?.Invoke(request);
    }
}
