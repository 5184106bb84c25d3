using Takt.Blocks.Planning;

namespace Takt.Blocks.Tests.Planning;

public class PlannerTests
{
    private const double Unbounded = double.PositiveInfinity;

    private static readonly MotionLimits Limits =
        new(Velocity: 100, Acceleration: 1000, Deceleration: 250, Jerk: 10_000);

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_trapezoid_speeds_up_and_slows_down_at_their_own_rates_in_both_directions(int sign)
    {
        var plan = Planner.ToPosition(default, sign * 100, Limits with { Jerk = 0 });

        Assert.Equal(0.1 + 0.75 + 0.4, plan.Duration, 1e-12);
        Assert.Equal(sign * 1000, plan.At(0.05).Acceleration);
        Assert.Equal(sign * 100, plan.At(0.5).Velocity);
        Assert.Equal(sign * -250, plan.At(1).Acceleration);
    }

    [Fact]
    public void A_reversal_slows_at_the_deceleration_and_speeds_up_at_the_acceleration()
    {
        var plan = Planner.ToVelocity(new(0, 100), -100, Limits with { Jerk = 0 });

        Assert.Equal(0.4 + 0.1, plan.Duration, 1e-12);
        Assert.Equal(-250, plan.At(0.39).Acceleration);
        Assert.Equal(-1000, plan.At(0.41).Acceleration);
        Assert.Equal(20, plan.PositionRange().Max, 1e-12);
    }

    [Fact]
    public void After_its_end_a_plan_carries_on_at_the_end_velocity()
    {
        var plan = Planner.ToPosition(new(5), 50, Limits, endVelocity: 20);

        Assert.Equal(new MotionState(5), plan.At(-1));
        Assert.Equal(new MotionState(50, 20), plan.At(plan.Duration));
        Assert.Equal(90, plan.At(plan.Duration + 2).Position, 1e-12);
    }

    [Fact]
    public void A_start_above_the_velocity_limit_brakes_to_it_and_no_further()
    {
        var plan = Planner.ToPosition(new(0, 300), 1000, Limits);
        var velocities = Enumerable.Range(0, 5000).Select(tick => plan.At(tick * 0.001).Velocity).ToList();

        Assert.Equal(velocities.OrderDescending(), velocities);
        Assert.Equal(100, plan.At(0.826).Velocity);
        Assert.Equal(100, velocities[^1]);
    }

    [Fact]
    public void A_start_above_the_acceleration_limit_ramps_down_to_it_at_the_jerk_limit()
    {
        var plan = Planner.ToPosition(new(0, 10, 400), 1000, Limits with { Acceleration = 100 });

        Assert.Equal(200, plan.At(0.02).Acceleration, 1e-9);
        Assert.Equal(100, plan.At(0.04).Acceleration);
    }

    [Fact]
    public void A_target_too_near_to_stop_at_is_overshot_by_little_more_than_the_stopping_distance()
    {
        var start = new MotionState(0, 100);
        var (min, max) = Planner.ToPosition(start, 1, Limits).PositionRange();

        Assert.Equal(21.25, Planner.StoppingDistance(start, Limits), 1e-12);
        Assert.Equal(0, min);
        Assert.InRange(max, 21.24, 21.25);
    }

    [Fact]
    public void The_range_of_a_move_between_two_position_limits_is_exactly_those_limits()
    {
        var random = new Random(1);
        for (var i = 0; i < 2000; i++)
        {
            var (min, max) = (-100 * random.NextDouble() * random.Next(2), 300 * random.NextDouble());
            var limits = Limits with { Jerk = random.Next(3) * 7777 };
            Assert.Equal((min, max), Planner.ToPosition(new(min), max, limits).PositionRange());
            Assert.Equal((min, max), Planner.ToPosition(new(max), min, limits).PositionRange());
        }
    }

    [Theory]
    [InlineData(Unbounded, 1, 1, 0, 8)]
    [InlineData(Unbounded, 1, 1, Unbounded, 8)]
    [InlineData(Unbounded, Unbounded, Unbounded, 0.5, 10.079368399)]
    [InlineData(2, Unbounded, Unbounded, 0, 8)]
    [InlineData(2, Unbounded, 1, Unbounded, 9)]
    [InlineData(double.MaxValue, 2, double.MaxValue, 0, 4)]
    public void An_infinite_limit_is_no_limit(
        double velocity, double acceleration, double deceleration, double jerk, double seconds) =>
        Assert.Equal(
            seconds, Planner.ToPosition(default, 16, new(velocity, acceleration, deceleration, jerk)).Duration, 1e-8);

    [Fact]
    public void A_move_to_where_the_axis_rests_takes_no_time()
    {
        Assert.Equal(0, Planner.ToPosition(new(3), 3, Limits).Duration);
        Assert.Equal(default, default(Trajectory).At(1));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(10_000, 0)]
    [InlineData(0, -30)]
    [InlineData(10_000, -30)]
    [InlineData(10_000, 30)]
    public void Planning_anew_in_every_cycle_arrives_when_the_first_plan_does(double jerk, double endVelocity)
    {
        var limits = Limits with { Jerk = jerk };
        var plan = Planner.ToPosition(new(700, 80, 300), 0, limits, endVelocity);
        var (expected, elapsed) = (plan.Duration, 0.0);
        for (; plan.Duration > 0.001 && elapsed < 2 * expected; elapsed += 0.001)
        {
            plan = Planner.ToPosition(plan.At(0.001), 0, limits, endVelocity);
        }

        Assert.Equal(expected, elapsed + plan.Duration, 1e-7);
    }

    [Fact]
    public void Planning_allocates_nothing()
    {
        var moves = Move.Random(1, 1000, 1, excess: 2).ToArray();
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var move in moves)
            {
                var plan = move.Plan();
                Planner.ToVelocity(plan.At(0.1), Planner.StoppingDistance(move.Start, move.Limits), move.Limits);
                plan.PositionRange();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }
}
