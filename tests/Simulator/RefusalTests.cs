using Takt.MasterPort;
using static Takt.MasterPort.EtherCatState;
using static Takt.Simulator.Tests.Models;

namespace Takt.Simulator.Tests;

public class RefusalTests
{
    private const uint Position = 0x607A0020;

    [Theory]
    [InlineData(24, 0)]
    [InlineData(25, 0x25)]
    public void The_Xinje_holds_24_bytes_of_outputs(int bytes, int code)
    {
        var rig = Rig.Sized(Xinje, bytes, 9).Configure();
        rig.MapPdo(0x1600, [.. Enumerable.Repeat(Position, 6), .. Enumerable.Repeat(0x60600008u, bytes - 24)]);
        Assert.Equal(code, rig.TryEnter(SafeOperational));
    }

    [Fact]
    public void The_Xinjes_24_bytes_of_inputs_count_over_all_PDOs()
    {
        var rig = Rig.Sized(Xinje, 7, 29).Configure();
        rig.Write(0x1C13, 0, 0, 1);
        rig.Write(0x1C13, 2, 0x1A01, 2);
        rig.Write(0x1C13, 3, 0x1A02, 2);
        rig.Write(0x1C13, 0, 3, 1);
        Assert.Equal(0x24, rig.TryEnter(SafeOperational));
        Assert.Equal(850, rig.Read(0x3100));
    }

    [Theory]
    [InlineData(HollySys, 4)]
    [InlineData(Leadshine, 8)]
    [InlineData(Xinje, 10)]
    [InlineData(Umot, 12)]
    public void A_PDO_takes_no_entry_past_its_limit(string model, int entries)
    {
        var rig = new Rig(model).PreOperational();
        rig.Write(0x1C12, 0, 0, 1);
        rig.Write(0x1600, 0, 0, 1);
        Assert.Equal(0u, rig.TryWrite(0x1600, entries, Position, 4));
        Assert.Equal(0x06090011u, rig.TryWrite(0x1600, entries + 1, Position, 4));
        Assert.Equal(0x06090031u, rig.TryWrite(0x1600, 0, entries + 1, 1));
    }

    [Theory]
    [InlineData(Umot, 500, 0x30)]
    [InlineData(Umot, 4000, 0)]
    [InlineData(Umot, 5000, 0x30)]
    [InlineData(Leadshine, 125, 0x2E)]
    [InlineData(Leadshine, 750, 0)]
    [InlineData(Leadshine, 1100, 0x35)]
    [InlineData(Leadshine, 21_000, 0x36)]
    [InlineData(Xinje, 500, 0)]
    [InlineData(Xinje, 3000, 0x35)]
    [InlineData(HollySys, 250, 0x35)]
    [InlineData(HollySys, 500, 0)]
    public void The_cycle_must_suit_the_drive(string model, int microseconds, int code) =>
        Assert.Equal(code, new Rig(model, null, microseconds).Configure().TryEnter(SafeOperational));

    [Fact]
    public void The_Xinje_wants_60C2_to_equal_the_cycle()
    {
        var rig = new Rig(Xinje, null, 2000).Configure();
        rig.Write(0x60C2, 1, 1, 1);
        Assert.Equal(0x35, rig.TryEnter(SafeOperational));
    }

    [Fact]
    public void The_Xinje_wants_a_watchdog_of_two_cycles() =>
        Assert.Equal(0x1F, new Rig(Xinje).Configure(watchdog: 1_500_000).TryEnter(SafeOperational));

    [Theory]
    [InlineData(8, 9, 0x1D)]
    [InlineData(7, 10, 0x1E)]
    public void Sync_managers_must_match_the_mapping(int outputs, int inputs, int code) =>
        Assert.Equal(code, Rig.Sized(Umot, outputs, inputs).Configure().TryEnter(SafeOperational));

    [Theory]
    [InlineData(Leadshine, 0x2000, 0, 2000, 4, 0x06070012u)]
    [InlineData(Leadshine, 0x6081, 0, 2000, 2, 0x06070013u)]
    [InlineData(Leadshine, 0x6041, 0, 0, 2, 0x06010002u)]
    [InlineData(Leadshine, 0x2001, 0, 6399, 2, 0x06090032u)]
    [InlineData(Leadshine, 0x1010, 1, 1, 4, 0x08000020u)]
    [InlineData(Leadshine, 0x6098, 0, 1, 1, 0x06090030u)]
    [InlineData("xinje-dp3c-305", 0x2400, 0, 41, 2, 0x06090031u)]
    [InlineData("xinje-dp3c-808", 0x2400, 0, 84, 2, 0u)]
    [InlineData(Xinje, 0x60C2, 2, -4, 1, 0x06090032u)]
    [InlineData(Xinje, 0x1010, 1, 0x65766173, 4, 0x06020000u)]
    [InlineData(HollySys, 0x6098, 0, 23, 1, 0x06090030u)]
    [InlineData(HollySys, 0x60B8, 0, 0, 2, 0x06020000u)]
    [InlineData(HollySys, 0x60FE, 1, 0, 4, 0x06020000u)]
    [InlineData(HollySys, 0x2000, 0x1C, 0, 2, 0x06090011u)]
    [InlineData(HollySys, 0x6083, 0, 100, 2, 0u)]
    [InlineData(HollySys, 0x6083, 0, 100, 4, 0u)]
    [InlineData(Umot, 0x6098, 0, 19, 4, 0u)]
    [InlineData(Umot, 0x6098, 0, 19, 2, 0x06070013u)]
    [InlineData(Umot, 0x6098, 0, 33, 1, 0x06090030u)]
    [InlineData(Umot, 0x607D, 2, -100, 4, 0x06090031u)]
    public void A_write_is_checked(string model, int index, int subIndex, long value, int bytes, uint abort) =>
        Assert.Equal(abort, new Rig(model).PreOperational().TryWrite(index, subIndex, value, bytes));

    [Fact]
    public void The_HollySys_mode_is_write_only() =>
        Assert.Equal(0x06010001u, new Rig(HollySys).PreOperational().TryRead(0x6060).AbortCode);

    [Theory]
    [InlineData(HollySys, 0x60980008u)]
    [InlineData(Xinje, 0x60410010u)]
    [InlineData(Umot, 0x607A0010u)]
    [InlineData(Umot, 0x12340010u)]
    public void An_entry_must_be_mappable_that_way_at_that_width(string model, uint entry)
    {
        var rig = new Rig(model).PreOperational();
        rig.Write(0x1600, 0, 0, 1);
        Assert.Equal(0x06040041u, rig.TryWrite(0x1600, 1, entry, 4));
    }

    [Fact]
    public void The_Leadshine_refuses_a_bad_entry_on_the_way_to_SAFE_OP()
    {
        var rig = new Rig(Leadshine).Configure();
        rig.MapPdo(0x1600, 0x20000010);
        Assert.Equal(0x25, rig.TryEnter(SafeOperational));
        Assert.Equal(0x8225, rig.Read(0x603F));
    }

    [Fact]
    public void Remapping_keeps_the_order_of_Leadshine_5_7_4()
    {
        var rig = new Rig(Leadshine).PreOperational();
        Assert.Equal(0x08000022u, rig.TryWrite(0x1600, 0, 0, 1));
        Assert.Equal(0x06010003u, rig.TryWrite(0x1C12, 1, 0x1601, 2));
        rig.Write(0x1C12, 0, 0, 1);
        Assert.Equal(0x06010003u, rig.TryWrite(0x1600, 1, Position, 4));
        Assert.Equal(0x06090030u, rig.TryWrite(0x1C12, 1, 0x1A00, 2));
        Assert.Equal(0x08000022u, rig.BringUp().TryWrite(0x1C12, 0, 0, 1));
    }

    [Theory]
    [InlineData(Leadshine, 8, 19)]
    [InlineData(Xinje, 8, 19)]
    [InlineData(HollySys, 23, 15)]
    [InlineData(Umot, 6, 17)]
    public void The_default_mapping_reaches_OP(string model, int outputs, int inputs)
    {
        var rig = Rig.Sized(model, outputs, inputs).PreOperational();
        rig.Ask(RequestKind.ConfigureProcessData);
        Assert.Equal(3, rig.Operational().Port.Exchange().WorkingCounter);
    }

    [Theory]
    [InlineData(Leadshine, Operational, 0x11, 0xA001)]
    [InlineData(Leadshine, (EtherCatState)5, 0x12, 0xA002)]
    [InlineData(Umot, Operational, 0x11, 0x8211)]
    [InlineData(Umot, Bootstrap, 0x13, 0x8213)]
    [InlineData(HollySys, SafeOperational, 0x11, 0x7500)]
    public void A_wrong_state_request_latches_a_fault(string model, EtherCatState state, int code, int error)
    {
        var rig = new Rig(model);
        Assert.Equal(code, rig.TryEnter(state));
        Assert.Equal(error, rig.PreOperational().Read(0x603F));
    }

    [Fact]
    public void There_is_no_mailbox_in_INIT() =>
        Assert.Equal(RequestOutcome.NoAnswer, new Rig(Umot).TryRead(0x1000).Outcome);
}
