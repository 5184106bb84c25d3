namespace Takt.Simulator.Tests;

/// <summary>The modes that the HollySys alone has.</summary>
public sealed class TorqueModeTests
{
    [Theory]
    [InlineData(4, 120, 100)]
    [InlineData(10, -70, -50)]
    [InlineData(10, 20, 0)]
    public void TheLoadRunsWhereItsFrictionTakesTheTorque(int mode, int torque, double speed)
    {
        var rig = Enabled(mode);
        rig.Write(0x6071, 0, torque, 2);
        rig.Run(5000);
        Assert.Equal(speed, rig.Carriage.Velocity, 0.1);
        Assert.Equal(torque, (short)rig.Read(0x6077));
    }

    [Fact]
    public void TheTorqueFollowsItsSlopeAndABlockedMotorDoesNotTrip()
    {
        var rig = Enabled(mode: 4);
        rig.Apply(MachineEventKind.Stall);
        rig.Write(0x6087, 0, 1000, 4);
        rig.Write(0x6071, 0, 500, 2);
        rig.Run(200);
        Assert.InRange(rig.Read(0x6077), 200, 210);
        Assert.Equal(0x37, rig.Statusword);
        rig.Run(400);
        Assert.Equal((0x437, 0, 500), (rig.Statusword, rig.Actual, rig.Read(0x6077)));
    }

    [Fact]
    public void CyclicVelocityHasNoRampButHalts()
    {
        var rig = Enabled(mode: 9);
        rig.Write(0x60FF, 0, 30_000, 4);
        rig.Run(2);
        Assert.Equal(30, rig.Carriage.Velocity, 6);
        rig.Run(300);
        Assert.Equal(50, rig.Read(0x6077));
        rig.Controlword = 0x10F;
        rig.Run(500);
        Assert.Equal(15, rig.Carriage.Velocity, 0.1);
    }

    [Theory]
    [InlineData(Models.Leadshine)]
    [InlineData(Models.Xinje)]
    public void OtherDrivesTripInATorqueMode(string model) =>
        Assert.True(new Rig(model).BringUp().Enable(mode: 10).IsFaulted);

    private static Rig Enabled(int mode) => new Rig(Models.HollySys).BringUp().Enable(mode);
}
