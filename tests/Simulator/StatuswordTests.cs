using static Takt.Simulator.Tests.Models;

namespace Takt.Simulator.Tests;

/// <summary>Replays the manuals' tables. A script is pairs of a controlword and its statusword.</summary>
public class StatuswordTests
{
    [Theory]
    // Leadshine table 6.2, bits 0 to 9: transitions 1 to 7; 8; 9; 10; 11 and 16; 12.
    [InlineData(Leadshine, 8, 0x3FF, "0:250 6:231 7:233 F:237 7:233 6:231 0:250")]
    [InlineData(Leadshine, 8, 0x3FF, "6:231 7:233 F:237 6:231 7:233 F:237 0:250 6:231 7:233 0:250")]
    [InlineData(Leadshine, 8, 0x3FF, "6:231 7:233 F:237 2:217 F:237 2:217 0:250")]
    // Leadshine table 6.3, CSP and HM.
    [InlineData(Leadshine, 8, 0xFFFF, "6:631 7:633 1F:1637")]
    [InlineData(Leadshine, 6, 0xFFFF, "0:670 6:631 7:633 F:8737 1F:237 10F:737")]
    // UMOT §5.4, CSP and HM.
    [InlineData(Umot, 8, 0xFFFF, "0:250 6:231 7:233 F:1237 1F:1237")]
    [InlineData(Umot, 6, 0xFFFF, "0:250 6:231 7:233 F:8337 1F:237 10F:737")]
    // HollySys §3.2.2, with bits 9, 11 and 12 always clear.
    [InlineData(HollySys, 8, 0x1A6F, "0:40 6:21 7:23 F:27 7:23 6:21 2:40 6:21 7:23 F:27 2:7 F:27 2:7 0:40")]
    [InlineData(HollySys, 8, 0x1A6F, "F:40 6:21 F:21")]
    // Xinje §6.1.2 and §6.3.2.
    [InlineData(Xinje, 8, 0x6F, "0:40 6:21 7:23 F:27 2:40")]
    [InlineData(Xinje, 8, 0x6F, "F:40 6:21 F:27")]
    public void Controlwords_are_answered_as_in_the_manual(string model, int mode, int mask, string script)
    {
        var rig = new Rig(model).BringUp().PrepareHoming(19);
        rig.Mode = mode;
        foreach (var step in script.Split(' ').Select(step => step.Split(':')))
        {
            rig.Send(Convert.ToInt32(step[0], 16));
            rig.Run();
            Assert.Equal($"{step[0]}:{step[1]}", $"{step[0]}:{rig.Statusword & mask:X}");
        }
    }

    [Theory]
    [InlineData(Leadshine, 0x1237)]
    [InlineData(Umot, 0x1237)]
    [InlineData(HollySys, 0x0037)]
    public void A_moving_drive_shows_that_it_follows(string model, int statusword)
    {
        var rig = new Rig(model).BringUp().Enable();
        rig.Move(10, 5);
        Assert.Equal(statusword, rig.Statusword);
    }

    [Theory]
    [InlineData(Leadshine, 0x21F, 0x638)]
    [InlineData(Umot, 0x21F, 0x238)]
    [InlineData(Xinje, 0x21F, 0x218)]
    [InlineData(HollySys, 0x01F, 0x01F)]
    public void A_fault_passes_through_its_reaction(string model, int reaction, int fault)
    {
        var rig = new Rig(model).BringUp().Enable();
        rig.Apply(MachineEventKind.Fault, "overvoltage");
        rig.Run(2);
        Assert.Equal(reaction, rig.Statusword & 0x3FF);
        rig.Run();
        Assert.Equal(fault, rig.Statusword);
    }

    [Theory]
    [EachFamily]
    public void States_and_modes_answer_a_few_cycles_late(string model)
    {
        var rig = new Rig(model).BringUp();
        (rig.Controlword, rig.Mode) = (6, 6);
        rig.Run(2);
        Assert.Equal(0x40, rig.Statusword & 0x4F);
        Assert.NotEqual(6, rig.ModeDisplay);
        rig.Run(4);
        Assert.Equal((0x01, 6), (rig.Statusword & 0x4F, rig.ModeDisplay));
    }

    [Theory]
    [InlineData(Leadshine, 8)]
    [InlineData(Xinje, 0)]
    [InlineData(Umot, 0)]
    public void The_mode_at_power_up_is_the_familys(string model, int mode) =>
        Assert.Equal(mode, new Rig(model).PreOperational().Read(0x6061));

    [Fact]
    public void The_UMOT_ignores_a_quick_stop_until_605A_is_1()
    {
        var rig = new Rig(Umot).BringUp().Enable();
        Assert.Equal(0x1237, rig.Send(0x02));
        rig.Write(0x605A, 0, 1, 2);
        Assert.Equal(0x250, rig.Send(0x02));
    }

    [Fact]
    public void A_quick_stop_ramps_down_by_6085()
    {
        var rig = new Rig(Leadshine).BringUp().Enable();
        rig.Write(0x6085, 0, 1000 * Rig.StepsPerMm, 4);
        rig.Move(100, 10);
        rig.Controlword = 0x02;
        rig.Move(100, 2);
        var before = rig.Carriage.Position;
        rig.Run(200);
        Assert.Equal(100.0 * 100 / (2 * 1000), rig.Carriage.Position - before, 0.1);
    }
}
