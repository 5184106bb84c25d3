using Takt.Blocks.Motion;

namespace Takt.Blocks.Tests.Motion;

public class ManualTests
{
    [Fact]
    public void TakingControlAbortsTheProgramAndReleasingStartsNothing()
    {
        var rig = Held(new Rig().Running());
        Assert.True(rig.Spin.Outputs.CommandAborted);
        rig.MoveTo(50);
        Assert.Equal(MotionError.UnderManualControl, Rig.ErrorOf(rig.Move.Outputs));

        var position = rig.X.SetPosition;
        Steer(rig, ManualCommand.ReleaseControl);
        rig.Step(500);
        Assert.Equal(position, rig.X.SetPosition);
        rig.MoveTo(50);
        Assert.True(rig.Move.Done);
    }

    [Theory]
    [InlineData(ManualCommand.Reset)]
    [InlineData(ManualCommand.Home)]
    [InlineData(ManualCommand.Jog)]
    [InlineData(ManualCommand.Halt)]
    public void NothingActsWithoutControl(ManualCommand command)
    {
        var rig = new Rig().Running();
        Assert.Equal(MotionError.NoManualControl, rig.Host.Steer(0, command, 10));
        Steer(rig, ManualCommand.ReleaseControl);
        rig.Step(10);
        Assert.True(rig.Spin.InVelocity);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AJogIsLimitedAndStopsByItself(bool isVirtual)
    {
        var rig = Held(new Rig(isVirtual: isVirtual).Homed());
        Steer(rig, ManualCommand.Jog, 1e6);
        rig.Step(495);
        Assert.Equal(200, rig.X.SetVelocity, 6);
        rig.Step(110);
        Assert.Equal(0, rig.X.SetVelocity);
    }

    [Fact]
    public void AHungScanNeitherProlongsNorRevivesAJog()
    {
        var rig = Held(new Rig().Homed());
        Jog(rig, 20, steps: 100);
        rig.Host.Steer(0, ManualCommand.Jog, 20);
        for (var i = 0; i < 700; i++)
        {
            rig.BusCycle();
        }

        var carriage = rig.Drive.Carriage;
        Assert.Equal(0, rig.Drive.Stride);
        rig.StepUnchecked();
        rig.Step(100);
        Assert.Equal(carriage, rig.Drive.Carriage);
    }

    [Fact]
    public void ControlLapsesAfterTwoSeconds()
    {
        var rig = Held(new Rig().Powered());
        Assert.InRange(rig.Until(() => !rig.Host.IsManual(0)), 1990, 2005);
    }

    [Theory]
    [InlineData(ManualCommand.ReleaseControl)]
    [InlineData(ManualCommand.Halt)]
    public void HomingIsStopped(ManualCommand command)
    {
        var rig = Held(new Rig().Powered());
        Steer(rig, ManualCommand.Home);
        rig.Until(() => rig.X.State == AxisState.Homing);
        Steer(rig, command);
        rig.Until(() => rig.X.State == AxisState.Standstill);
        Assert.False(rig.X.Homed);
    }

    [Fact]
    public void AnAxisIsHomedAndJoggedToItsLimit()
    {
        var rig = Held(new Rig().Powered());
        Steer(rig, ManualCommand.Home);
        rig.Until(() => rig.X.Homed);
        Assert.Equal(MotionError.JogAtLimit, Jog(rig, -200, steps: 1000));
        Assert.Equal((-100, AxisState.Standstill), (rig.X.SetPosition, rig.X.State));
    }

    [Fact]
    public void TheProgramsStopEndsAJogUntilItIsPressedAnew()
    {
        var rig = Held(new Rig().Homed());
        Jog(rig, 20, steps: 100);
        rig.Stop.Execute = true;
        Assert.Equal(MotionError.ManualWhileStopping, Jog(rig, 20, steps: 700));
        Assert.True(rig.Stop.Done);
        rig.Stop.Execute = false;
        Assert.Equal(MotionError.JogInterrupted, Jog(rig, 20, steps: 700));
        Assert.Equal(0, rig.X.SetVelocity);
        Steer(rig, ManualCommand.Halt);
        Assert.Equal(MotionError.None, Jog(rig, 20, steps: 100));
        Assert.Equal(20, rig.X.SetVelocity, 6);
    }

    [Fact]
    public void ThePowerStaysTheProgramsToGive()
    {
        var rig = Held(new Rig().Homed());
        Jog(rig, 20, steps: 100);
        rig.Power.Enable = false;
        Assert.Equal(MotionError.NotPoweredByProgram, Jog(rig, 20, steps: 300));
        Assert.Equal(AxisState.Disabled, rig.X.State);
    }

    [Fact]
    public void AJogBacksOffALimitSwitch()
    {
        var rig = Held(new Rig().Powered());
        rig.Drive.PositiveLimit = rig.Drive.Carriage + 2000;
        Assert.Equal(MotionError.ManualNeedsReset, Jog(rig, 20, steps: 400));
        Steer(rig, ManualCommand.Reset);
        rig.Until(() => rig.X.State == AxisState.Standstill);
        Assert.Equal(MotionError.PositiveLimitSwitch, Jog(rig, 20, steps: 100));
        Assert.Equal(MotionError.None, Jog(rig, -20, steps: 300));
        Assert.True(rig.Drive.Carriage < rig.Drive.PositiveLimit);
    }

    [Fact]
    public void ARefusedJogEndsTheOneBeforeIt()
    {
        var rig = Held(new Rig().Homed());
        Jog(rig, 20, steps: 100);
        Assert.Equal(MotionError.InvalidVelocity, Jog(rig, double.NaN, steps: 100));
        Assert.Equal(0, rig.X.SetVelocity);
    }

    private static Rig Held(Rig rig)
    {
        Steer(rig, ManualCommand.TakeControl);
        Assert.True(rig.Host.IsManual(0));
        rig.Until(() => rig.X.State == AxisState.Standstill);
        return rig;
    }

    private static void Steer(Rig rig, ManualCommand command, double velocity = 0)
    {
        Assert.Equal(MotionError.None, rig.Host.Steer(0, command, velocity));
        rig.Step(2);
    }

    /// <summary>Holds the button as a client does, and returns the last answer.</summary>
    private static MotionError Jog(Rig rig, double velocity, int steps)
    {
        var answer = MotionError.None;
        for (var step = 0; step < steps; step += 50)
        {
            rig.Host.Steer(0, ManualCommand.TakeControl, 0);
            answer = rig.Host.Steer(0, ManualCommand.Jog, velocity);
            rig.Step(50);
        }

        return answer;
    }
}
