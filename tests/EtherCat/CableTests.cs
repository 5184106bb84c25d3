using System.Text;
using Takt.EtherCat.Cables;
using Takt.MasterPort;
using Takt.Simulator;

namespace Takt.EtherCat.Tests;

/// <summary>A bad cable under a running bus, in virtual time.</summary>
public class CableTests
{
    private const string Second = "cable from d0 (device 1) OUT to d1 (device 2) IN";

    private static readonly string[] Models = [Rig.Umot, Rig.Leadshine, Rig.HollySys];

    [Fact]
    public void Only_the_bad_cable_is_blamed_and_every_frame_is_counted_past_255()
    {
        var rig = Rig.Started(Models);
        DamageEvery(rig.Machine, 10, "d1");
        rig.Run(20_000);
        DamageEvery(rig.Machine, 0, "d1");
        rig.Run(200);

        Assert.Equal(2000, rig.Bus.LostFrames);
        Assert.Equal([default, new(2000, 2000, 0), default], rig.Bus.Cables.Select(cable => cable.Counted));
        Assert.Equal(1000, rig.Bus.Cables[2].End.Errors.Counted(0).ForwardedErrors);
        Assert.Equal(
            $"The {Second}: 2000 damaged frames in this run. Check or replace it, and keep it away from motor cables.",
            Words(rig.Bus.Cables[1]));
        Assert.Contains($"Frames are being lost. Check the {Second}, which damages them.", rig.Log);
        Assert.DoesNotContain(rig.Log, line => line.Contains("d2") || line.Contains("interface"));
    }

    [Fact]
    public void A_cable_that_goes_on_failing_is_warned_of_once_a_minute()
    {
        var rig = new Rig(Rig.Configure([Rig.Umot, Rig.Umot], cycle: "4ms")).Start();
        DamageEvery(rig.Machine, 100, "d1");

        rig.Run(14_000);
        Assert.Single(rig.Log, line => line.StartsWith($"The {Second}: 1 damaged frame in this run."));
        rig.Run(2000);
        Assert.Equal(2, rig.Log.Count(line => line.StartsWith($"The {Second}")));
    }

    [Fact]
    public void The_first_cable_is_the_one_from_the_interface_and_only_its_way_out_is_counted()
    {
        var rig = Rig.Started(Models);
        DamageEvery(rig.Machine, 10, "d0");
        rig.Run(1000);
        DamageEvery(rig.Machine, 0, "d0");
        rig.Run(200);

        Assert.StartsWith(
            "The cable from the interface to d0 (device 1) IN: 50 damaged frames", Words(rig.Bus.Cables[0]));
        Assert.Equal(100, rig.Bus.LostFrames);
    }

    [Fact]
    public void A_device_that_is_lost_to_a_bad_cable_names_it()
    {
        var rig = Rig.Started(Models);
        DamageEvery(rig.Machine, 50, "d1");
        rig.Run(500);
        DamageEvery(rig.Machine, 1, "d1");
        rig.Run(10);

        Assert.Contains(
            $"d2: lost, with no process data for 4 cycles. Check the {Second}, which damages frames, and then the "
            + "others.",
            rig.Log);
    }

    [Fact]
    public void Damage_of_some_seconds_ago_is_not_blamed_for_a_silent_bus()
    {
        var rig = Rig.Started(Models);
        DamageEvery(rig.Machine, 50, "d2");
        rig.Run(60);
        DamageEvery(rig.Machine, 0, "d2");
        rig.Run(2000);
        rig.Apply(MachineEventKind.LinkDown);
        rig.Run(10);

        Assert.Contains("d0: lost, with no process data for 4 cycles. Check its power and the cables to it.", rig.Log);
    }

    [Fact]
    public void A_device_that_is_lost_while_frames_return_does_not_blame_a_cable_that_damages_them()
    {
        var rig = Rig.Started(Models);
        DamageEvery(rig.Machine, 50, "d1");
        rig.Run(510);
        rig.Apply(MachineEventKind.LinkDown, device: "d2");
        rig.Run(10);

        Assert.Contains("d2: lost, with no process data for 4 cycles. Check its power and the cables to it.", rig.Log);
    }

    [Fact]
    public void A_pulled_cable_is_named_while_it_is_out_and_counts_once()
    {
        var rig = Rig.Started(Models);
        rig.Apply(MachineEventKind.LinkDown, device: "d1");
        rig.Run(200);
        Assert.Equal([CableLink.Up, CableLink.Down, CableLink.Unknown], rig.Bus.Cables.Select(cable => cable.Link));
        Assert.Contains(
            $"The {Second}: no link; 1 lost link in this run. Check it, and the power at both of its ends.", rig.Log);

        rig.Apply(MachineEventKind.LinkUp, device: "d1");
        rig.Run(200);
        Assert.Equal([default, new(0, 0, 1), default], rig.Bus.Cables.Select(cable => cable.Counted));
        Assert.All(rig.Bus.Cables, cable => Assert.Equal(CableLink.Up, cable.Link));
    }

    [Fact]
    public void Counts_outlast_a_loss_of_power_in_the_device_that_made_them()
    {
        var rig = Rig.Started(Models);
        DamageEvery(rig.Machine, 10, "d2");
        rig.Run(200);
        DamageEvery(rig.Machine, 0, "d2");
        rig.Run(200);
        rig.Apply(MachineEventKind.PowerCycle, device: "d2");
        rig.Run(500);
        DamageEvery(rig.Machine, 10, "d2");
        rig.Run(40);
        DamageEvery(rig.Machine, 0, "d2");
        rig.Run(200);

        Assert.Equal(new CableErrors(24, 24, 1), rig.Bus.Cables[2].Counted);
    }

    [Theory]
    [InlineData(14, "14")]
    [InlineData(600, "at least 510")]
    public void Counts_from_before_the_run_are_kept_apart(int damaged, string expected)
    {
        var config = Rig.Configure(Models);
        var machine = new SimulatedMachine(
            new(config.Cycle, [.. Models.Select((model, position) => Rig.Simulate($"d{position}", model))]));
        DamageEvery(machine, 1, "d1");
        for (var frame = 0; frame < damaged; frame++)
        {
            machine.Port.Exchange();
        }

        DamageEvery(machine, 0, "d1");
        var rig = new Rig(config, machine).Start();
        Assert.StartsWith($"The {Second}: {expected} damaged frames before this run.", Assert.Single(rig.Log));

        rig.Run(200);
        DamageEvery(machine, 10, "d1");
        rig.Run(30);
        DamageEvery(machine, 0, "d1");
        rig.Run(200);
        Assert.Contains($": 3 damaged frames in this run; {expected} damaged frames before", Words(rig.Bus.Cables[1]));
    }

    [Fact]
    public void Counting_warning_and_naming_allocate_nothing()
    {
        // The runtime's own allocations come once, and ours would come each time.
        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ => AllocatedByABadCable()));
    }

    private static long AllocatedByABadCable()
    {
        var rig = Rig.Started(Models);
        var before = GC.GetAllocatedBytesForCurrentThread();
        DamageEvery(rig.Machine, 5, "d1");
        rig.Run(2000);
        DamageEvery(rig.Machine, 1, "d1");
        rig.Run(10);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Contains(rig.Log, line => line.Contains("which damages frames"));
        return allocated;
    }

    private static void DamageEvery(SimulatedMachine machine, int frames, string device) =>
        machine.Apply(new(device, MachineEventKind.DamageEvery) { Number = frames });

    private static string Words(Cable cable) => Encoding.UTF8.GetString(cable.Describe(new byte[500]));
}
