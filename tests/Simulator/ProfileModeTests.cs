namespace Takt.Simulator.Tests;

/// <summary>PP and PV. The words are those of each manual's tables.</summary>
public sealed class ProfileModeTests
{
    private const int Reached = 1 << 10, Acknowledge = 1 << 12;

    [Theory]
    [EachFamily]
    public void AMoveIsATrapezoidThatEndsOnItsStep(string model)
    {
        var rig = Enabled(model, mode: 1);
        Trigger(rig, 20_001);
        Assert.Equal(0, rig.Statusword & Reached);

        // 1 s at speed, 0.05 s lost to speeding up and 0.1 s to slowing down; Trigger has taken 10 cycles.
        Assert.InRange(CyclesToArrive(rig) + 10, 1145, 1156);
        Assert.Equal(20_001, rig.Actual);
        Assert.Equal(30.001, rig.Carriage.Position, 6);
    }

    [Theory]
    [EachFamily]
    public void ChangeImmediatelyTurnsAMoveRound(string model)
    {
        var rig = Enabled(model, mode: 1);
        Trigger(rig, 40_000);
        rig.Run(300);
        Trigger(rig, 1000);
        Assert.InRange(rig.Carriage.Velocity, 18, 20);
        CyclesToArrive(rig);
        Assert.Equal(1000, rig.Actual);
    }

    [Theory]
    [EachFamily]
    public void RelativeMovesCountFromTheLastTarget(string model)
    {
        var rig = Enabled(model, mode: 1);
        Trigger(rig, 3000, 0x6F);
        Trigger(rig, 3000, 0x6F);
        CyclesToArrive(rig);
        Trigger(rig, -1, 0x6F);
        CyclesToArrive(rig);
        Assert.Equal(5999, rig.Actual);
    }

    [Theory]
    [InlineData(Models.Leadshine, 5000)]
    [InlineData(Models.Umot, 5000)]
    [InlineData(Models.Xinje, 2000)]
    [InlineData(Models.HollySys, 2000)]
    public void ASetPointDuringAMoveWaitsOrIsIgnored(string model, int end)
    {
        var rig = Enabled(model, mode: 1);
        Trigger(rig, 5000);
        Trigger(rig, 2000, 0x0F);
        Assert.Equal(Acknowledge, rig.Send(0x0F) & Acknowledge);
        var farthest = 0;
        for (var cycle = 0; cycle < 1500; cycle++)
        {
            rig.Run(1);
            farthest = Math.Max(farthest, rig.Actual);
        }

        Assert.Equal((5000, end, Reached), (farthest, rig.Actual, rig.Statusword & (Reached | Acknowledge)));
    }

    [Theory]
    [EachFamily]
    public void AHaltedMoveGoesOnWhenTheHaltIsLifted(string model)
    {
        var rig = Enabled(model, mode: 1);
        Trigger(rig, 20_000);
        rig.Run(300);
        Assert.Equal(0, rig.Send(0x10F) & Reached);
        Assert.InRange(CyclesToArrive(rig), 185, 195);
        Assert.InRange(rig.Actual, 7000, 7400);
        rig.Send(0x0F);
        CyclesToArrive(rig);
        Assert.Equal(20_000, rig.Actual);
    }

    // §5.4.
    [Fact]
    public void TheUmotShowsItsPositionTable()
    {
        var rig = Prepared(Models.Umot, mode: 1);
        Assert.Equal([0x250, 0x231, 0x233, 0x8237], Replay(rig, 0x00, 0x06, 0x07, 0x0F));
        rig.Target = 50_000;
        Assert.Equal([0x8237, 0x8237, 0x8237], Replay(rig, 0x1F, 0x0F, 0x3F));
        Assert.Equal(0, rig.Actual);
        rig.Send(0x2F);
        Assert.Equal([0x1237, 0x1237, 0x1237], Replay(rig, 0x3F, 0x3F, 0x10F));
        rig.Run(100);
        Assert.Equal(0x1637, rig.Statusword);
        rig.Apply(MachineEventKind.Fault, "overspeed");
        Assert.Equal(0x1238, rig.Send(0x0F));
    }

    // §5.4.
    [Fact]
    public void TheUmotShowsItsVelocityTable()
    {
        var rig = Prepared(Models.Umot, mode: 3);
        rig.Write(0x60FF, 0, 20_000, 4);
        Assert.Equal([0x250, 0x231, 0x233, 0x1637, 0x1737], Replay(rig, 0x00, 0x06, 0x07, 0x0F, 0x10F));
        rig.Apply(MachineEventKind.Fault, "overspeed");
        Assert.Equal(0x1638, rig.Send(0x0F));
    }

    // Table 7.15.
    [Fact]
    public void TheLeadshineSaysWhenItTakesASetPoint()
    {
        var rig = Enabled(Models.Leadshine, mode: 1);
        rig.Target = 50_000;
        Assert.Equal([0x8637, 0x1237, 0x1237, 0x8237, 0x1337], Replay(rig, 0x0F, 0x1F, 0x0F, 0x2F, 0x10F));
        rig.Write(0x6083, 0, 0, 4);
        Assert.Equal(0x4000, rig.Send(0x10F) & 0x4000);
    }

    // Table 9.29.
    [Fact]
    public void TheLeadshineShowsItsSpeed()
    {
        var rig = Enabled(Models.Leadshine, mode: 3);
        Assert.Equal(0x1637, rig.Statusword);
        rig.Write(0x60FF, 0, 20_000, 4);
        Assert.Equal(0x237, rig.Send(0x0F));
        rig.Run(100);
        Assert.Equal([0x637, 0x1237], Replay(rig, 0x0F, 0x10F));
    }

    // §3.2.4.
    [Fact]
    public void TheHollySysAcknowledgesUntilTheBitFalls()
    {
        var rig = Enabled(Models.HollySys, mode: 1);
        rig.Target = 50_000;
        Assert.Equal([0x437, 0x1037, 0x37], Replay(rig, 0x0F, 0x1F, 0x0F));
    }

    [Theory]
    [InlineData(Models.Umot)]
    [InlineData(Models.Xinje)]
    [InlineData(Models.HollySys)]
    public void FactorySpeedsOfZeroMoveNothing(string model)
    {
        var rig = new Rig(model).BringUp().Enable(mode: 1);
        Trigger(rig, 1000);
        rig.Run(500);
        Assert.Equal((0, 0), (rig.Actual, rig.Statusword & Reached));
    }

    [Theory]
    [InlineData(Models.Leadshine, -20_000, 0x0F, -20)]
    [InlineData(Models.HollySys, 20_000, 0x0F, 20)]
    [InlineData(Models.Umot, 20_000, 0x0F, 20)]
    [InlineData(Models.Xinje, 1200, 0x1F, 20)]
    [InlineData(Models.Xinje, 1200, 0x0F, 0)]
    public void TheVelocityIsInTheFamilysUnit(string model, int target, int controlword, double speed)
    {
        var rig = Enabled(model, mode: 3);
        rig.Write(0x60FF, 0, target, 4);
        rig.Send(controlword);
        rig.Run(100);
        Assert.Equal(speed, rig.Carriage.Velocity, 6);
        rig.Send(controlword | 0x100);
        rig.Run(90);
        Assert.Equal(speed / 2, rig.Carriage.Velocity, 0.3);
    }

    [Theory]
    [InlineData(Models.Leadshine)]
    [InlineData(Models.Xinje)]
    public void ALimitSwitchEndsAMoveAndLetsTheNextBackOff(string model)
    {
        var rig = Enabled(model, mode: 1);
        Trigger(rig, 200_000);
        CyclesToArrive(rig);
        Assert.InRange(rig.Carriage.Position, 100, 100.03);
        Trigger(rig, 80_000);
        CyclesToArrive(rig);
        Assert.Equal(80_000, rig.Actual);
    }

    private static Rig Prepared(string model, int mode)
    {
        var rig = new Rig(model).BringUp();
        rig.Write(0x6081, 0, 20_000, 4);
        rig.Write(0x6083, 0, 200_000, 4);
        rig.Write(0x6084, 0, 100_000, 4);
        rig.Mode = mode;
        return rig;
    }

    private static Rig Enabled(string model, int mode) => Prepared(model, mode).Enable(mode);

    private static int[] Replay(Rig rig, params int[] controlwords) => Array.ConvertAll(controlwords, rig.Send);

    private static void Trigger(Rig rig, int target, int controlword = 0x2F)
    {
        rig.Target = target;
        Replay(rig, controlword, controlword | 0x10);
    }

    private static int CyclesToArrive(Rig rig)
    {
        var cycles = 0;
        for (; (rig.Statusword & Reached) == 0; cycles++)
        {
            Assert.True(cycles < 10_000, "The target was never reached.");
            rig.Run(1);
        }

        return cycles;
    }
}
