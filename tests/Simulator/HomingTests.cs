using static Takt.Simulator.Tests.Models;

namespace Takt.Simulator.Tests;

public class HomingTests
{
    private const int Error = 0x2000;

    public static TheoryData<string, int> SwitchMethods => [..
        from model in OneOfEach
        from method in Enumerable.Range(17, model == HollySys ? 6 : 14)
        select (model, method)];

    [Theory]
    [MemberData(nameof(SwitchMethods))]
    public void Each_method_finds_its_edge_from_every_side(string model, int method)
    {
        var edge = method switch { 17 => -80, 18 => 100, 19 or 20 or 23 or 24 or 29 or 30 => 50, _ => 60 };
        double[] starts = method switch
        {
            17 => [-60, -83],
            18 => [80, 103],
            19 or 20 => [40, 55],
            21 or 22 => [55, 70],
            _ => [40, 55, 70],
        };
        foreach (var start in starts)
        {
            var rig = Ready(model, method, Rig.Slide with { Start = start });
            Assert.Equal(Homed(model), rig.Home() & 0xB400);
            Assert.Equal(edge, rig.Carriage.Position, 0.005);
            Assert.Equal((0, 0.0), (rig.Actual, rig.Carriage.Velocity));
            var endsOnSwitch = method is 20 or 22 or 24 or 25 or 28 or 29;
            Assert.Equal(endsOnSwitch ? 4 : 0, rig.Read(0x60FD) & 7);
        }
    }

    [Theory]
    [InlineData(1, -70)]
    [InlineData(2, 90)]
    [InlineData(3, 50)]
    [InlineData(4, 60)]
    [InlineData(7, 50)]
    [InlineData(10, 70)]
    [InlineData(12, 60)]
    [InlineData(14, 50)]
    [InlineData(33, 10)]
    [InlineData(34, 20)]
    public void Index_methods_go_on_to_the_next_pulse(int method, double position)
    {
        var slide = Rig.Slide with { Start = 13, HomeSwitch = new(53, 64), NegativeLimit = -77, PositiveLimit = 96 };
        var rig = Ready(Xinje, method, slide);
        Assert.Equal(0x1637, rig.Home());
        Assert.Equal(position, rig.Carriage.Position, 0.005);
    }

    [Fact]
    public void Without_an_index_the_search_ends_at_a_limit() =>
        Assert.Equal(Error, Ready(Xinje, 34, Rig.Slide with { HasIndex = false }).Home() & 0x3000);

    [Theory]
    [InlineData(Leadshine, 35)]
    [InlineData(Xinje, 37)]
    [InlineData(Umot, 37)]
    public void The_present_position_becomes_the_home_offset(string model, int method)
    {
        var rig = Ready(model, method);
        rig.Write(0x607C, 0, -1234, 4);
        Assert.Equal(Homed(model), rig.Home() & 0xB400);
        Assert.Equal((-1234, 10.0), (rig.Actual, rig.Carriage.Position));
    }

    [Theory]
    [InlineData(23, 50)]
    [InlineData(24, 50)]
    [InlineData(25, 50.2)]
    [InlineData(26, 50.2)]
    public void A_switch_shorter_than_the_braking_distance_is_found(int method, double edge)
    {
        var rig = Ready(Leadshine, method, Rig.Slide with { HomeSwitch = new(50, 50.2) });
        Assert.Equal(0x1637, rig.Home());
        Assert.Equal(edge, rig.Carriage.Position, 0.02);
    }

    [Fact]
    public void A_long_cycle_costs_no_accuracy()
    {
        var rig = new Rig(Leadshine, null, 20_000).BringUp().PrepareHoming(19).Enable(6);
        rig.Home();
        Assert.Equal(50, rig.Carriage.Position, 0.005);
    }

    [Fact]
    public void An_inverted_axis_meets_the_limit_that_is_positive_for_its_motor()
    {
        var rig = Ready(Umot, 18, Rig.Slide with { Invert = true });
        rig.Home();
        Assert.Equal(-80, rig.Carriage.Position, 0.005);
    }

    [Theory]
    [EachFamily]
    public void A_limit_switch_that_the_method_does_not_use_is_an_error(string model) =>
        Assert.Equal(Error, Ready(model, 19, Rig.Slide with { Start = 70 }).Home() & 0xB000);

    [Fact]
    public void The_Leadshine_does_not_start_method_19_on_a_limit_switch()
    {
        Assert.Equal(0x2E37, Ready(Leadshine, 19, Rig.Slide with { Start = -81 }).Home());
        Assert.Equal(0x1637, Ready(Xinje, 19, Rig.Slide with { Start = -81 }).Home());
    }

    [Theory]
    [EachFamily]
    public void The_last_result_still_shows_just_after_the_next_start(string model)
    {
        var rig = Ready(model, 19);
        rig.Home();
        rig.Target = rig.Actual;
        rig.Mode = 8;
        rig.Send(0x0F);
        rig.Mode = 6;
        rig.Run();
        rig.Controlword = 0x1F;
        rig.Run(3);
        Assert.Equal(Homed(model), rig.Statusword & 0xB400);
        rig.Run(2);
        Assert.Equal(0, rig.Statusword & 0xB400);
    }

    [Theory]
    [EachFamily]
    public void A_start_bit_raised_before_the_mode_shows_starts_nothing(string model)
    {
        var rig = new Rig(model).BringUp().PrepareHoming(19).Enable();
        (rig.Mode, rig.Controlword) = (6, 0x1F);
        rig.Run(100);
        Assert.Equal(10, rig.Carriage.Position);
    }

    [Fact]
    public void Leadshine_bit_14_shows_a_zero_parameter()
    {
        var rig = Ready(Leadshine, 19);
        rig.Write(0x6099, 2, 0, 4);
        Assert.Equal(0x4000, rig.Home() & 0x5000);
        Assert.Equal(10, rig.Carriage.Position);
    }

    [Fact]
    public void The_UMOT_comes_back_from_its_limit_slowly()
    {
        var rig = Ready(Umot, 24, Rig.Slide with { Start = 95 });
        rig.Send(0x1F);
        rig.Run(2000);
        Assert.Equal(-2, rig.Carriage.Velocity, 1e-6);
    }

    [Fact]
    public void Default_switches_let_every_method_home()
    {
        foreach (var method in Enumerable.Range(1, 37).Except([15, 16, 31, 32, 36]))
        {
            foreach (var (invert, modulo) in new (bool, double?)[] { (false, null), (true, null), (false, 10) })
            {
                var carriage = new CarriageDescription { TravelPerRev = 10, HomingMethod = method };
                var rig = Ready(Xinje, method, carriage with { Invert = invert, Modulo = modulo });
                Assert.Equal((method, 0x1637), (method, rig.Home()));
            }
        }
    }

    [Theory]
    [InlineData(19, -30)]
    [InlineData(21, 40)]
    public void The_default_start_is_on_the_near_side_of_a_given_switch(int method, double edge)
    {
        var home = method == 19 ? new Stretch(edge, edge + 1) : new(edge - 1, edge);
        var rig = Ready(Umot, method, new() { TravelPerRev = 10, HomingMethod = method, HomeSwitch = home });
        rig.Home();
        Assert.Equal(edge, rig.Carriage.Position, 0.005);
    }

    private static Rig Ready(string model, int method, CarriageDescription? carriage = null) =>
        new Rig(model, carriage).BringUp().PrepareHoming(method).Enable(6);

    // UMOT §5.2.2 has bits 10 and 15, Leadshine table 6.19 bits 10 and 12.
    private static int Homed(string model) => model == Umot ? 0x8400 : 0x1400;
}
