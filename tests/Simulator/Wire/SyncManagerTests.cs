using Takt.MasterPort;
using static Takt.Simulator.Tests.Wire.WireRig;

namespace Takt.Simulator.Tests.Wire;

public sealed class SyncManagerTests
{
    private const uint Vendor = 0x4321, Product = 0x8A00;

    private readonly WireRig _rig = new([Models.Leadshine]);

    [Theory]
    [InlineData(64, null, null)]
    [InlineData(null, 0x1080, null)]
    [InlineData(null, null, 0x26)]
    public void AWrongMailboxRefusesPreOp(int? length, int? start, int? control)
    {
        _rig.SetSyncManager(0);
        _rig.SetSyncManager(1, length, start, control);
        Assert.Equal((0x11, 0x16), _rig.Enter(EtherCatState.PreOperational).State());
    }

    [Theory]
    [InlineData(2, OutputBytes + 1, null, null, 0x1D)]
    [InlineData(2, OutputBytes, 0x1300, null, 0x1D)]
    [InlineData(2, OutputBytes, null, 0x20, 0x1D)]
    [InlineData(3, 0, null, null, 0x1E)]
    [InlineData(3, InputBytes, 0x1500, null, 0x1E)]
    public void AWrongProcessDataManagerRefusesSafeOp(int index, int length, int? start, int? control, int code)
    {
        _rig.Configure().SetSyncManager(index, length, start, control);
        Assert.Equal((0x12, code), _rig.Enter(EtherCatState.SafeOperational).State());
    }

    [Fact]
    public void ProcessDataIsShutBeforeSafeOp()
    {
        Assert.Equal(0, _rig.Configure().Send(Command.Lrw, 0, 0, _rig.Image));
        Assert.Equal(3, _rig.Enter(EtherCatState.SafeOperational).Counter);
    }

    [Fact]
    public void AManagerInUseIsLockedAndSwitchingItOffLeavesOp()
    {
        _rig.Configure().Operational().Write(0x812, 2, 20);
        Assert.Equal((OutputBytes, 3), (_rig.Read(0x812, 2), _rig.Run(1)));
        _rig.Write(0x816, 1, 0);
        Assert.Equal((0x12, 0x1D), _rig.State());
    }

    [Fact]
    public void AMailboxTakesOneMessageAndGivesEachOnce()
    {
        _rig.SetSyncManager(0);
        Assert.Equal(0, _rig.PostUpload(0x1018, 1));
        _rig.PreOperational().SetFmmu(0, logicalBit: 0, bits: 1, physicalBit: (8 * 0x80D) + 3, isWrite: false);

        Assert.Equal((1, 0), (_rig.PostUpload(0x1018, 1), _rig.PostUpload(0x1018, 2)));
        Assert.Equal((8, 0), (_rig.Read(0x805, 1), _rig.Send(Command.Lrd, 0, 0, 1)));
        Assert.Null(_rig.TakeReply());
        _rig.Run(5);
        Assert.Equal((0, 1), (_rig.Read(0x805, 1), _rig.Send(Command.Lrd, 0, 0, 1)));
        Assert.Equal(Vendor, _rig.TakeReply());
        _rig.Run(5);
        Assert.Null(_rig.TakeReply());
    }

    [Fact]
    public void ARepeatBringsBackTheLastReplyAheadOfTheNext()
    {
        _rig.PreOperational().PostUpload(0x1018, 1);
        _rig.Run(5);
        _rig.TakeReply();
        _rig.PostUpload(0x1018, 2);
        _rig.Run(5);

        _rig.Write(0x80E, 1, 3);
        _rig.Run(2);
        Assert.Equal((2, Vendor), (_rig.Read(0x80F, 1), _rig.TakeReply()));
        _rig.Run(2);
        Assert.Equal(Product, _rig.TakeReply());
    }

    [Fact]
    public void TheSameQuestionTwiceIsAnsweredTwice()
    {
        _rig.PreOperational();
        for (var round = 0; round < 20; round++)
        {
            _rig.PostUpload(0x1018, 1);
            _rig.Run(5);
            Assert.Equal(Vendor, _rig.TakeReply());
        }
    }

    [Fact]
    public void OutputsCountOnlyWhenTheirLastByteIsWritten()
    {
        _rig.Configure().Operational().SetFmmu(0, 0, 8 * (OutputBytes - 1), 8 * 0x1200, isWrite: true);
        _rig.Run(110);
        Assert.Equal((0x14, 0x1B), _rig.State());
    }
}
