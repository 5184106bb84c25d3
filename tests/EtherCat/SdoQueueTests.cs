using Takt.EtherCat.Devices;
using Takt.MasterPort;
using Takt.Simulator;
using static Takt.EtherCat.Tests.Rig;

namespace Takt.EtherCat.Tests;

public class SdoQueueTests
{
    private static readonly ObjectAddress Speed = new(0x6099, 1);

    [Fact]
    public void Transfers_are_served_in_order_while_process_data_flows()
    {
        var rig = Enabled(Leadshine);
        SdoTransfer write = new(), read = new(), missing = new();
        Assert.True(rig.Device.Sdos.TryWrite(write, Speed, 70_000, sizeof(uint)));
        Assert.True(rig.Device.Sdos.TryRead(read, Speed));
        Assert.True(rig.Device.Sdos.TryRead(missing, new(0x2FFF)));
        Assert.False(rig.Device.Sdos.TryRead(read, Speed));

        rig.Move(10, 10);
        Assert.Equal((RequestOutcome.Done, RequestOutcome.Done, 70_000), (write.Outcome, read.Outcome, read.Value));
        Assert.Equal((RequestOutcome.Aborted, 0x06020000u), (missing.Outcome, missing.AbortCode));
        Assert.Equal(100, rig.Feedback.Position);
    }

    [Fact]
    public void A_full_queue_refuses_and_a_lost_device_ends_every_transfer()
    {
        var rig = Started(Umot);
        var transfers = Enumerable.Range(0, SdoQueue.Capacity).Select(_ => new SdoTransfer()).ToArray();
        Assert.All(transfers, transfer => Assert.True(rig.Device.Sdos.TryRead(transfer, Speed)));
        Assert.False(rig.Device.Sdos.TryRead(new(), Speed));

        rig.Apply(MachineEventKind.LinkDown);
        rig.Run(5);
        Assert.True(rig.Device.Sdos.TryRead(transfers[0], Speed));
        Assert.All(transfers, transfer => Assert.Equal(RequestOutcome.NoAnswer, transfer.Outcome));
    }
}
