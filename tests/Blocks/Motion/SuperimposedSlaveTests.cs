using Takt.Blocks.Motion;
using Takt.Blocks.PlcOpen;

namespace Takt.Blocks.Tests.Motion;

public class SuperimposedSlaveTests
{
    [Fact]
    public void A_slave_takes_a_superimposed_distance_and_ignores_its_override()
    {
        var settings = Machine.Linear with { Homing = null, Limits = new() { Velocity = 200, Acceleration = 2000 } };
        var machine = new Machine(new(settings, null), new(settings with { Name = "Y" }, null));
        var (master, slave) = (Machine.PinOf(0), Machine.PinOf(1));
        var (first, second) = (new Rig().Power with { Enable = true }, new Rig().Power with { Enable = true });
        second.Axis = slave;
        var gear =
            new GearIn { Master = master, Slave = slave, Ratio = new() { RatioNumerator = 1, RatioDenominator = 1 } };
        var spin = new MoveVelocity { Axis = master, Velocity = 180 };
        var extra = new MoveSuperimposed { Axis = slave, Distance = 12, VelocityDiff = 100 };
        var hold = new SetOverride { Axis = slave, Enable = true, AccFactor = 1, JerkFactor = 1 };
        for (var cycle = 0; cycle < 1500; cycle++)
        {
            (gear.Execute, spin.Execute, extra.Execute) = (cycle > 50, cycle > 100, cycle > 130);
            machine.BusCycle();
            machine.Scan(() =>
            {
                first.Run(machine.Host);
                second.Run(machine.Host);
                gear.Run(machine.Host);
                spin.Run(machine.Host);
                extra.Run(machine.Host);
                hold.Run(machine.Host);
            });
            Assert.InRange(machine.RefOf(1).SetVelocity, 0, 200.001);
        }

        Assert.Equal((true, true, true), (gear.InGear, extra.Done, hold.Enabled));
        Assert.Equal(12, machine.RefOf(1).SetPosition - machine.RefOf(0).SetPosition, 1e-6);
    }
}
