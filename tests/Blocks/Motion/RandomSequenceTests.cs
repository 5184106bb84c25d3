using Takt.Blocks.Motion;

namespace Takt.Blocks.Tests.Motion;

public class RandomSequenceTests
{
    /// <summary>In the last three, a low jerk turns the axis round just short of a position limit.</summary>
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 20), 44, 143, 219];

    /// <summary>
    /// The rig checks the output rules, the limits and the continuity of the set values in each step.
    /// </summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_rules_hold_under_random_blocks_and_faults(int seed)
    {
        var limits = Machine.Linear.Limits with { Jerk = seed % 2 * 20_000, Deceleration = seed % 5 == 0 ? 900 : 0 };
        var rig = new Rig(Machine.Linear with { Limits = limits, Invert = seed % 3 == 0 }).Homed();
        var program = new RandomProgram(seed);
        for (var i = 0; i < 60_000; i++)
        {
            program.Disturb(rig);
            rig.Step();
            Assert.InRange(rig.Drive.Stride, -201, 201);
            var error = (MotionError)rig.AxisError.AxisErrorId;
            Assert.False(error is MotionError.FollowingError or MotionError.NotArrived);
            if (rig.X is { Homed: true, State: AxisState.Standstill })
            {
                var carriage = (rig.Drive.Carriage - FakeDrive.HomePoint) / (seed % 3 == 0 ? -1000.0 : 1000);
                Assert.Equal(carriage, rig.X.SetPosition, 0.00051);
            }
        }
    }
}
