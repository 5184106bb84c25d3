using Takt.Blocks.Drives;
using Takt.Config;
using Takt.EtherCat.Devices;
using Takt.EtherCat.Messages;
using Takt.MasterPort;
using Takt.Simulator;
using static Takt.EtherCat.Tests.Rig;

namespace Takt.EtherCat.Tests;

public class SupervisionTests
{
    [Fact]
    public void A_few_lost_frames_are_ridden_out_and_never_taken_as_new()
    {
        var rig = Enabled(Families);
        rig.Machine.LoseFrames(3);
        for (var frame = 0; frame < 3; frame++)
        {
            rig.Run(1);
            Assert.True(rig.Feedback is { IsOnline: true, IsFresh: false, AcceptsTargets: true });
        }

        rig.Run(1);
        Assert.True(rig.Feedback is { IsFresh: true, AcceptsTargets: true });
        Assert.Equal(3, rig.Bus.LostFrames);
        Assert.All(rig.Bus.Devices, device => Assert.True(device.Status is { LostFrames: 3, Losses: 0 }));
    }

    [Fact]
    public void A_gap_that_is_ridden_out_in_mid_move_is_a_warning_if_it_is_the_longest_so_far()
    {
        var rig = Enabled(Umot);
        foreach (var (isMoving, frames) in new[] { (false, 3), (true, 1), (true, 2), (true, 2), (true, 3) })
        {
            rig.Demand.IsMoving = isMoving;
            rig.Run(5);
            rig.Machine.LoseFrames(frames);
            rig.Run(5);
        }

        Assert.Collection(
            rig.Log.Where(line => line.Contains("mid-move")),
            line => Assert.StartsWith("d0: missed 2 targets in mid-move because frames were lost", line),
            line => Assert.StartsWith("d0: missed 3 targets", line));
    }

    [Theory]
    [InlineData(Umot, false)]
    [InlineData(Leadshine, true)]
    public void After_a_power_cycle_a_drive_waits_for_its_twin_as_on_a_wire(string second, bool returnsAlone)
    {
        var rig = Started(Umot, second);
        rig.Apply(MachineEventKind.LinkDown, device: "d1");
        rig.Apply(MachineEventKind.PowerCycle);
        rig.Run(3000);

        Assert.Equal(returnsAlone, rig.Device.Status.Recoveries == 1);
        Assert.Equal(!returnsAlone, rig.Log.Exists(line => line.Contains("cannot be told from another")));
        rig.Apply(MachineEventKind.LinkUp, device: "d1");
        rig.Until(() => rig.Bus.Devices.All(device => device.Status.Recoveries == 1));
    }

    [Theory]
    [InlineData(false, 3, true)]
    [InlineData(false, 4, false)]
    [InlineData(true, 60, true)]
    public void The_hosts_time_tells_of_a_stall_only_on_a_bus_without_a_clock(bool hasClock, int cycles, bool stays)
    {
        var rig = Enabled(Umot);
        var (now, cycle) = (1L, (long)rig.Machine.Cycle.TotalNanoseconds);
        rig.Bus.HostClock = () => now += cycle;
        rig.Port.HasReferenceClock = hasClock;
        rig.Demand.IsMoving = true;
        rig.Run(5);
        now += cycles * cycle;
        rig.Run(1);
        Assert.Equal(stays, rig.Feedback.IsOnline);
    }

    [Fact]
    public void A_clock_that_does_not_settle_is_a_warning()
    {
        var rig = new Rig(Configure([Umot]));
        rig.Port.Intercept = request =>
        {
            request.UnsettledNanoseconds += request.Kind == RequestKind.AlignClock ? 50_000 : 0;
            return null;
        };
        Assert.StartsWith("d0: its clock has not settled, and is 50 us from", Assert.Single(rig.Start().Log));
    }

    [Fact]
    public void A_short_working_counter_that_no_device_owns_up_to_makes_all_inputs_stale()
    {
        var rig = Enabled(Families);
        rig.Port.WorkingCounterShortfall = 1;
        rig.Run(1);
        Assert.All(rig.Bus.Devices, device => Assert.False(device.Drive!.Feedback.IsFresh));
        Assert.Equal(1, rig.Bus.IncompleteFrames);
    }

    [Theory]
    [MemberData(nameof(EveryFamily), MemberType = typeof(Rig))]
    public void One_frame_too_many_takes_the_drive_offline_and_back_without_an_alarm(string model)
    {
        var rig = Enabled(model);
        rig.Machine.LoseFrames(4);
        rig.Run(4);
        Assert.True(rig.Feedback is { IsOnline: false, AcceptsTargets: false });
        rig.Until(() => rig.Feedback.IsOnline);
        Assert.Collection(
            rig.Log, line => Assert.StartsWith("d0: lost", line), line => Assert.Equal("d0: back in OP.", line));
    }

    [Theory]
    [MemberData(nameof(EveryModel), MemberType = typeof(Rig))]
    public void A_pulled_cable_stops_only_those_behind_it_and_they_come_back_disabled(string model)
    {
        var rig = Enabled(Leadshine, model);
        var behind = rig.Bus.Devices[1];
        rig.Apply(MachineEventKind.LinkDown, device: "d1");
        rig.Move(1, 950);
        Assert.False(behind.Drive!.Feedback.IsOnline);
        Assert.Equal(EtherCatState.None, behind.Status.State);

        rig.Apply(MachineEventKind.LinkUp, device: "d1");
        rig.Move(1, 950);
        Assert.Equal(1900, rig.Feedback.Position);
        Assert.Equal(0, rig.Device.Status.LostFrames);
        Assert.True(behind.Status is { Phase: DevicePhase.Operational, Losses: 1, Recoveries: 1 });
        Assert.True(behind.Drive.Feedback is { IsOnline: true, Power: PowerState.SwitchOnDisabled });

        behind.Drive.Demand.Enable = false;
        rig.Run(1);
        rig.Enable().Move(10, 100, position: 1);
        Assert.Equal(1, rig.Machine.Carriage("d1").Position, 0.002);
    }

    [Theory]
    [MemberData(nameof(EveryModel), MemberType = typeof(Rig))]
    public void A_power_cycled_drive_gets_its_settings_map_and_clock_again(string model)
    {
        var rig = Enabled(model);
        rig.Move(10, 100);
        rig.Apply(MachineEventKind.PowerCycle);
        rig.Until(() => !rig.Feedback.IsOnline);
        rig.Until(() => rig.Feedback.IsOnline);
        rig.Run(100);
        Assert.True(rig.Feedback is { Power: PowerState.SwitchOnDisabled, Position: 0 });

        rig.Demand.ResetFault = true;
        rig.Enable().Move(10, 100);
        Assert.Equal(2, rig.Carriage, 0.002);
        Assert.Equal(HomingProgress.Attained, rig.Home());
    }

    [Fact]
    public void A_device_that_falls_to_SAFE_OP_and_still_answers_is_noticed()
    {
        var rig = Enabled(Leadshine);
        rig.Machine.Devices[0].RequestState(EtherCatState.SafeOperational, acknowledge: false);
        rig.Until(() => !rig.Feedback.IsOnline, 120);
        Assert.Contains(rig.Log, line => line.StartsWith("d0: fell from OP to SAFE-OP", StringComparison.Ordinal));
        rig.Until(() => rig.Feedback.IsOnline);
    }

    [Fact]
    public void Another_device_in_a_lost_ones_place_is_reported_once_and_never_started()
    {
        var rig = Enabled(Umot);
        rig.Port.Intercept = request =>
        {
            (request.Vendor, request.Product) = (2, 0x44C2C52);
            return request.Kind == RequestKind.Attach ? RequestOutcome.Done : null;
        };
        rig.Apply(MachineEventKind.PowerCycle);
        rig.Run(5000);
        Assert.False(rig.Feedback.IsOnline);
        Assert.Single(rig.Log, line => line.Contains("found vendor 0x2, product 0x44C2C52"));

        rig.Port.Intercept = null;
        rig.Until(() => rig.Feedback.IsOnline);
    }

    [Theory]
    [MemberData(nameof(EveryModel), MemberType = typeof(Rig))]
    public void Shutdown_disables_first_and_leaves_no_alarm(string model)
    {
        var rig = Enabled(model);
        var states = new List<EtherCatState>();
        rig.Bus.BeginShutdown();
        rig.Until(() =>
        {
            states.Add(rig.Machine.Devices[0].State);
            return rig.Bus.Phase == BusPhase.Stopped;
        });
        Assert.Equal(["OP", "SAFE-OP", "PRE-OP", "INIT"], states.Distinct().Select(state => state.Name()));
        Assert.Equal(0, rig.Peek(DriveObjects.ErrorCode));
        Assert.False(rig.Machine.Devices[0].Setup.UsesSync0);
        Assert.Empty(rig.Log);
    }

    [Fact]
    public void Shutdown_is_clean_at_any_moment_of_starting_and_enabling()
    {
        var config = Configure([Xinje]);
        var isEnabled = false;
        for (var cycles = 0; !isEnabled; cycles++)
        {
            var rig = new Rig(config);
            rig.Demand.Enable = true;
            rig.Run(cycles);
            isEnabled = rig.Feedback.AcceptsTargets;
            rig.Shutdown();
            Assert.Equal((EtherCatState.Init, 0), (rig.Machine.Devices[0].State, rig.Peek(DriveObjects.ErrorCode)));
            Assert.True(cycles < 2000);
        }
    }

    [Fact]
    public void Shutdown_does_not_wait_for_a_device_that_is_gone()
    {
        var rig = Enabled(Xinje, Umot);
        rig.Apply(MachineEventKind.LinkDown, device: "d1");
        rig.Bus.BeginShutdown();
        rig.Until(() => rig.Bus.Phase == BusPhase.Stopped, 200);
        Assert.Equal(EtherCatState.Init, rig.Machine.Devices[0].State);
    }

    [Fact]
    public void Nothing_is_allocated_from_the_first_cycle_to_the_last()
    {
        var rig = new Rig(Configure(Families));
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < Families.Length; i++)
        {
            rig.Bus.Devices[i].Drive!.Demand = new() { Enable = true, Mode = DriveMode.Homing, Home = true };
        }

        rig.Run(3000);
        var homing = rig.Feedback.Homing;
        rig.Apply(MachineEventKind.Fault, "overvoltage");
        rig.Apply(MachineEventKind.PowerCycle, device: "d2");
        rig.Run(2000);
        rig.Bus.BeginShutdown();
        rig.Run(200);
        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        Assert.Equal((HomingProgress.Attained, BusPhase.Stopped), (homing, rig.Bus.Phase));
        Assert.Equal(1, rig.Bus.Devices[3].Status.Recoveries);
        Assert.Equal(0, allocated);
    }
}
