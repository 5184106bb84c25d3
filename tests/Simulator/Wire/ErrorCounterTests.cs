namespace Takt.Simulator.Tests.Wire;

/// <summary>Registers 0x0300 to 0x0313, as the ESC data sheet describes them.</summary>
public class ErrorCounterTests
{
    private const int In = 0, Out = 1, Ram = 0x2000;

    private readonly WireRig _rig = new(["umot-um243e", "umot-um243e", "umot-um243e", "umot-um243e"]);

    [Fact]
    public void A_frame_damaged_on_its_way_out_is_an_error_behind_the_cable_and_forwarded_from_there_on()
    {
        DamageEvery(1, device: 2);
        _rig.Send(Command.Bwr, 0, Ram, 1, 7);
        Assert.Equal(-1, _rig.Counter);
        DamageEvery(0, device: 2);

        Assert.Equal([0, 0, 0x0101, 0], OfEach(0x300 + (2 * In), 2));
        Assert.Equal([0, 0, 0, 0], OfEach(0x300 + (2 * Out), 2));
        Assert.Equal([0, 0, 0, 1], OfEach(0x308 + In));
        Assert.Equal([1, 1, 1, 0], OfEach(0x308 + Out));
        Assert.Equal([0, 0, 1, 1], OfEach(0x30C));
        Assert.Equal([7, 7], OfEach(Ram)[..2]);
    }

    [Fact]
    public void A_frame_damaged_on_its_way_back_is_an_error_before_the_cable_and_has_been_acted_on()
    {
        DamageEvery(1, device: 2);
        _rig.Send(Command.Bwr, 0, 0x420, 2, 5);
        _rig.Send(Command.Bwr, 0, 0x410, 2, 6);
        Assert.Equal(-1, _rig.Counter);
        DamageEvery(0, device: 2);

        Assert.Equal([0, 0x0101, 0, 0], OfEach(0x300 + (2 * Out), 2));
        Assert.Equal([2, 1, 1, 0], OfEach(0x308 + Out));
        Assert.Equal([5, 5, 1000, 1000], OfEach(0x420, 2));
        Assert.Equal([6, 6, 6, 6], OfEach(0x410, 2));
    }

    [Fact]
    public void Counters_stop_at_255_and_a_write_clears_only_its_group()
    {
        DamageEvery(1, device: 1);
        for (var frame = 0; frame < 600; frame++)
        {
            _rig.Read(Ram, 1);
        }

        DamageEvery(0, device: 1);
        Assert.Equal([0, 255, 0, 0], OfEach(0x300));

        // What SOEM and TwinCAT send as they start.
        _rig.Send(Command.Bwr, 0, 0x300, 8);
        Assert.Equal(4, _rig.Counter);
        Assert.Equal([0, 0, 0, 0], OfEach(0x300, 8));
        Assert.Equal([0, 0, 0, 0], OfEach(0x308, 4));
        Assert.Equal([0, 255, 255, 255], OfEach(0x30C));
    }

    [Fact]
    public void A_pulled_cable_is_a_lost_link_at_its_two_ends()
    {
        _rig.Apply(MachineEventKind.LinkDown, 2);
        _rig.Run(2);
        _rig.Apply(MachineEventKind.LinkUp, 2);

        Assert.Equal([0, 0, 1, 0], OfEach(0x310 + In));
        Assert.Equal([0, 1, 0, 0], OfEach(0x310 + Out));
    }

    [Fact]
    public void A_loss_of_power_is_a_lost_link_at_both_neighbours_and_the_device_forgets_its_own()
    {
        _rig.Apply(MachineEventKind.LinkDown, 1);
        _rig.Run(2);
        _rig.Apply(MachineEventKind.LinkUp, 1);
        _rig.Run(2);
        _rig.Apply(MachineEventKind.PowerCycle, 1);
        _rig.Run(250);

        Assert.Equal([0, 0, 1, 0], OfEach(0x310 + In));
        Assert.Equal([2, 0, 0, 0], OfEach(0x310 + Out));
    }

    private void DamageEvery(int frames, int device) =>
        _rig.Machine.Apply(new($"d{device}", MachineEventKind.DamageEvery) { Number = frames });

    private long[] OfEach(int register, int bytes = 1) =>
        [.. Enumerable.Range(0, _rig.Count).Select(device => _rig.Send(Command.Aprd, -device, register, bytes))];
}
