using Takt.Blocks.Motion;

namespace Takt.Blocks.Tests.Motion;

public class GearInPosTests
{
    [Theory]
    [InlineData(1, 60, 0)]
    [InlineData(-1, 60, 0)]
    [InlineData(1, 0, 0)]
    [InlineData(-1, 0, 0)]
    [InlineData(1, 60, 10)]
    public void The_slave_meets_the_sync_point_although_the_master_slows(int sign, double distance, double moving)
    {
        var rig = new GearRig().Running(sign * 100).Running(moving, axis: 0);
        Synchronize(rig, sign * 120, sign * 30, sign * distance);
        rig.Until(() => rig.Sync.StartSync);
        Assert.InRange(sign * rig.Master.SetPosition, 60, 60.11);
        rig.Step(100);
        rig.Spin[1].Velocity = sign * 70;
        rig.Spin[1].Ramps.Braking.Deceleration = 300;
        rig.Until(() => !rig.Sync.StartSync);
        Assert.True(rig.Sync.InSync);
        Assert.InRange(sign * rig.Master.SetPosition, 120, 120.071);
        Assert.Equal(sign * -90, rig.Lead, 1e-9);
        Assert.Equal(sign * 70, rig.Slave.SetVelocity);
    }

    [Theory]
    [InlineData(-5, 30, 60, 0xE40A)]
    [InlineData(120, 1, 2, 0xE40B)]
    [InlineData(120, 250, 60, 0xE40B)]
    [InlineData(120, 301, 60, 0xE00B)]
    [InlineData(double.NaN, 30, 60, 0xE404)]
    [InlineData(120, 30, double.PositiveInfinity, 0xE404)]
    public void What_cannot_be_done_is_refused(double master, double slave, double distance, ushort error)
    {
        var rig = new GearRig(Machine.Linear).Running(100);
        Synchronize(rig, master, slave, distance);
        rig.Step(5);
        Assert.Equal((error, AxisState.Standstill), (rig.Sync.Outputs.Failure.ErrorId, rig.Slave.State));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(0.01)]
    public void A_master_that_comes_too_fast_stops_both_axes(double distance)
    {
        var rig = new GearRig();
        Synchronize(rig, 50, distance / 2, distance);
        rig.Step(5);
        (rig.Spin[1].Execute, rig.Spin[1].Velocity) = (true, 190);
        rig.Step(600);
        Assert.Equal((MotionError.SyncLost, MotionError.SlaveFault), (rig.ErrorOf(0), rig.ErrorOf(1)));
    }

    [Theory]
    [InlineData(SyncMode.Shortest, 1)]
    [InlineData(SyncMode.CatchUp, 1)]
    [InlineData(SyncMode.SlowDown, 0)]
    public void Modulo_axes_take_the_turn_that_the_mode_asks_for(SyncMode mode, int turns)
    {
        var rotary = GearRig.Long with { Modulo = 100 };
        var rig = new GearRig(rotary, rotary).Running(50);
        rig.Sync.SyncMode = mode;
        Synchronize(rig, 1, 10, 150);
        var (travel, last) = (0.0, 0.0);
        rig.Until(() =>
        {
            (travel, last) = (travel + Math.IEEERemainder(rig.Slave.SetPosition - last, 100), rig.Slave.SetPosition);
            return rig.Sync.InSync;
        });
        Assert.Equal(9, rig.Lead, 1e-9);
        Assert.Equal(10 + (100 * turns), travel, 0.06);
    }

    private static void Synchronize(GearRig rig, double master, double slave, double distance)
    {
        (rig.Sync.MasterSyncPosition, rig.Sync.SlaveSyncPosition) = (master, slave);
        (rig.Sync.MasterStartDistance, rig.Sync.Execute) = (distance, true);
    }
}
