using Takt.Blocks.Motion;

namespace Takt.Blocks.Tests.Cams;

public class CamTests
{
    private static readonly double[] Index = [0, 0, 180, 60, 360, 60];
    private static readonly double[] Line = [0, 0, 360, 360];

    [Fact]
    public void A_modulo_cam_neither_drifts_nor_allocates()
    {
        var rig = Coupled(Index, modulo: 360);
        rig.RunMaster(613.7);
        rig.Step(2000);
        var allocated = GC.GetAllocatedBytesForCurrentThread();
        rig.Step(100_000);
        Assert.Equal(allocated, GC.GetAllocatedBytesForCurrentThread());
        rig.Until(() => rig.Master.SetPosition > 200);
        Assert.InRange(rig.Ends, 170, 175);
        Assert.Equal(((rig.Ends + 1) * 60.0 % 360, 0), (rig.Slave.SetPosition, rig.Slave.SetVelocity));
    }

    [Fact]
    public void A_master_that_reverses_retraces_the_cam()
    {
        var rig = Coupled(Index);
        MoveMaster(rig, 720);
        Assert.Equal((120, 2), (rig.Slave.SetPosition, rig.Ends));
        MoveMaster(rig, -270);
        Assert.Equal(-30, rig.Slave.SetPosition, 1e-9);
        Assert.Equal((4, AxisState.SynchronizedMotion), (rig.Ends, rig.Slave.State));
    }

    [Theory]
    [InlineData(true, StartMode.Absolute, 5 - 90)]
    [InlineData(true, StartMode.RampIn, 5 - 90)]
    [InlineData(true, StartMode.Relative, 5 - 90 + 45)]
    [InlineData(false, StartMode.Absolute, 5 - 90)]
    public void Offsets_and_scalings_place_the_cam(bool absolute, StartMode mode, double expected)
    {
        var rig = new CamRig();
        MoveMaster(rig, 200);
        rig.SelectCam(Index, absolute: absolute);
        rig.CamIn = rig.CamIn with { MasterScaling = 2, MasterOffset = 20, SlaveScaling = -1.5, SlaveOffset = 5 };
        rig.CamIn = rig.CamIn with { StartMode = mode, MasterOffset = absolute ? 20 : 0, Execute = true };
        rig.Until(() => rig.CamIn.InSync);
        MoveMaster(rig, 600);
        Assert.Equal(expected, rig.Slave.SetPosition, 1e-9);
    }

    [Theory]
    [InlineData(400, 400)]
    [InlineData(-400, -400)]
    [InlineData(100, 400)]
    public void The_slave_joins_a_running_master_without_a_jump(double first, double then)
    {
        for (var delay = 0; delay < 900; delay += 75)
        {
            var rig = new CamRig(360, jerk: 100_000);
            rig.SelectCam(Line);
            rig.RunMaster(first);
            rig.Step(1000 + delay);
            rig.CamIn.Execute = true;
            rig.RunMaster(then);
            Assert.True(rig.Until(() => rig.CamIn.InSync) > 10);
            Assert.Equal(rig.Master.SetPosition, rig.Slave.SetPosition, 1e-9);
        }
    }

    [Fact]
    public void The_slave_waits_for_its_start_distance_and_is_in_sync_at_the_position()
    {
        var rig = new CamRig();
        rig.SelectCam(Line);
        rig.CamIn = rig.CamIn with { MasterSyncPosition = 200, MasterStartDistance = 100, SlaveOffset = -150 };
        rig.CamIn.Execute = true;
        rig.RunMaster(200);
        rig.Until(() => rig.Slave.SetPosition != 0);
        Assert.InRange(rig.Master.SetPosition, 100, 100.21);
        rig.Until(() => rig.CamIn.InSync);
        Assert.InRange(rig.Master.SetPosition, 200, 200.21);
        Assert.Equal(rig.Master.SetPosition - 150, rig.Slave.SetPosition, 1e-9);
    }

    [Fact]
    public void A_single_shot_holds_its_end()
    {
        var rig = Coupled(Line, periodic: false);
        MoveMaster(rig, 800);
        Assert.Equal((360, 1, true), (rig.Slave.SetPosition, rig.Ends, rig.CamIn.InSync));
    }

    [Fact]
    public void A_running_cam_keeps_its_table_and_a_buffered_one_begins_at_its_very_end()
    {
        var rig = Coupled(Line, absolute: false);
        rig.RunMaster(333.3);
        for (var i = 0; i < 100; i++)
        {
            rig.SelectCam([0, 0, 360, 359 - i], absolute: false);
        }

        (rig.NextCam.Execute, rig.NextCam.BufferMode) = (true, BufferMode.Buffered);
        for (var i = 0; i < 100; i++)
        {
            rig.SelectCam(Index, absolute: false);
        }

        Assert.Equal(rig.Master.SetPosition, rig.Slave.SetPosition, 1e-9);
        rig.Until(() => rig.NextCam.Outputs.Active);
        Assert.InRange(rig.Master.SetPosition, 360, 361);
        rig.Until(() => rig.NextCam.InSync);
        Assert.Equal(360 + ((rig.Master.SetPosition - 360) * 260 / 360), rig.Slave.SetPosition, 1e-9);
    }

    [Fact]
    public void An_update_is_ramped_to_and_CamOut_keeps_the_velocity()
    {
        var rig = new CamRig();
        rig.SelectCam(Line);
        (rig.CamIn.Execute, rig.CamIn.ContinuousUpdate) = (true, true);
        rig.RunMaster(300);
        rig.Step(3000);
        rig.CamIn.SlaveOffset = 25;
        rig.Until(() => !rig.CamIn.InSync);
        rig.Until(() => rig.CamIn.InSync);
        Assert.Equal(rig.Master.SetPosition + 25, rig.Slave.SetPosition, 1e-9);
        rig.CamOut.Execute = true;
        rig.Until(() => rig.CamOut.Outputs.Done);
        rig.RunMaster(0);
        rig.Step(500);
        Assert.Equal(300, rig.Slave.SetVelocity, 1e-9);
        Assert.Equal((AxisState.ContinuousMotion, true), (rig.Slave.State, rig.CamIn.Outputs.CommandAborted));
    }

    [Theory]
    [InlineData(0xE440, new double[] { 0, 0 })]
    [InlineData(0xE441, new double[] { 0, 0, 10, 1, 10, 2 })]
    [InlineData(0xE441, new double[] { 0, 0, -10, 1 })]
    [InlineData(0xE442, new[] { 0, 0, 10, double.NaN })]
    [InlineData(0xE442, new[] { 0, 0, double.PositiveInfinity, 1 })]
    public void A_bad_table_gives_no_id(int error, double[] points)
    {
        var rig = new CamRig();
        rig.SelectCam(points);
        rig.CamIn.Execute = true;
        rig.Step(3);
        Assert.Equal(error, rig.Select.Outputs.Failure.ErrorId);
        Assert.Equal((0xE446, AxisState.Standstill), (rig.CamIn.Outputs.Failure.ErrorId, rig.Slave.State));
    }

    [Theory]
    [InlineData(0xE443, 0, 1, 0)]
    [InlineData(0xE443, 1, double.NaN, 0)]
    [InlineData(0xE445, 1, 1, -1)]
    [InlineData(0xE449, 1, 11, 0)]
    [InlineData(0xE44B, 1, 2, 1)]
    public void A_refused_cam_leaves_the_running_one(int error, double master, double slave, double distance)
    {
        var rig = Coupled(Line);
        rig.RunMaster(100);
        rig.Step(500);
        rig.NextCam = rig.NextCam with { MasterScaling = master, SlaveScaling = slave, MasterStartDistance = distance };
        (rig.NextCam.Execute, rig.NextCam.MasterSyncPosition) = (true, 45);
        rig.Step(10);
        Assert.Equal((error, true), (rig.NextCam.Outputs.Failure.ErrorId, rig.CamIn.InSync));
        Assert.Equal(rig.Master.SetPosition, rig.Slave.SetPosition, 1e-9);
    }

    [Fact]
    public void A_master_that_overloads_the_slave_stops_both()
    {
        var rig = Coupled(Index);
        rig.Run.Ramps.Acceleration = 20;
        rig.RunMaster(1000);
        rig.Step(34_000);
        rig.Until(() => rig.CamIn.Outputs.Failure.Error);
        rig.Step();
        Assert.Equal((0xE460, AxisState.ErrorStop), (rig.CamIn.Outputs.Failure.ErrorId, rig.Master.State));
    }

    private static CamRig Coupled(double[] points, double modulo = 0, bool periodic = true, bool absolute = true)
    {
        var rig = new CamRig(modulo);
        rig.SelectCam(points, periodic, absolute);
        rig.CamIn.Execute = true;
        rig.Until(() => rig.CamIn.InSync);
        return rig;
    }

    private static void MoveMaster(CamRig rig, double position)
    {
        (rig.Move.Execute, rig.Move.Position) = (true, position);
        rig.Until(() => rig.Move.Done);
        rig.Move.Execute = false;
        rig.Step();
    }
}
