using Takt.MasterPort;
using Takt.Soem.Scanning;

namespace Takt.EtherCat.Tests.Soem;

public class CableTreeTests
{
    // Values of register 0x0110, by the ports that are open.
    private const ushort In = 0x5613, InOut = 0x5A33, OutAlone = 0x5923, Coupler = 0x6A73, Fork = 0x9AB3;

    private static readonly Uplink First = new(Uplink.Interface, 0, 0);

    [Fact]
    public void BranchesAreNumberedInTheOrderThreeOneTwo()
    {
        ushort[] links = [Fork, InOut, In, Coupler, In, In];

        Assert.Equal(
            [First, new(0, 3, 0), new(1, 1, 0), new(0, 1, 0), new(3, 1, 0), new(3, 2, 0)],
            CableTree.Of([.. links.Select(status => new PortReading(status, null))]));
    }

    [Fact]
    public void ALastDeviceOnItsOutPortNeedsNoClockToBeSeen() =>
        Assert.Equal([First, new(0, 1, 1)], CableTree.Of([new(InOut, null), new(OutAlone, null)]));

    [Theory]
    [InlineData(1200, 1, 2)]
    [InlineData(2400, 0, 1)]
    public void AReversedDeviceIsNumberedAfterThoseBehindItAndPlacedByItsTimes(uint loop, int parent, int follower)
    {
        var uplinks = CableTree.Of(
        [
            new(InOut, [0, 3600, 0, 0]),
            new(InOut, [100, 100 + 3600 - loop, 0, 0]),
            new(In, [7, 0, 0, 0]),
            new(InOut, [loop - 100, uint.MaxValue - 99, 0, 0]),
        ]);

        Assert.Equal(new(parent, 1, 1), uplinks[3]);
        Assert.Equal(new(3, 0, 0), uplinks[follower]);
    }

    [Fact]
    public void ADeviceThatNoOpenPortAccountsForHasAnUnknownParent() =>
        Assert.Equal([First, new(Uplink.Unknown, 0, 0)], CableTree.Of([new(In, null), new(In, null)]));
}
