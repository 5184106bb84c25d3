using Takt.Blocks.Planning;

namespace Takt.Blocks.Tests.Planning;

public class PlannerPropertyTests
{
    private const int Count = 20_000;

    [Theory]
    [InlineData(0.5, 1)]
    [InlineData(2, 1)]
    [InlineData(2, 3)]
    [InlineData(6, 1)]
    [InlineData(6, 1000)]
    public void A_plan_leads_from_the_start_to_the_target_without_a_jump(double decades, double excess) =>
        ForAll(Move.Random(1, Count, decades, excess), move =>
        {
            var plan = move.Plan();
            var (speed, slack) = Sizes(plan);
            var state = move.Start;
            foreach (var segment in plan.Segments)
            {
                var size = Math.Max(Math.Abs(state.Acceleration), Math.Abs(segment.End.Acceleration));
                Assert.Equal(state.Position, segment.Start.Position, slack);
                Assert.Equal(state.Velocity, segment.Start.Velocity, 1e-12 * speed);
                if (move.Limits.Jerk > 0)
                {
                    Assert.Equal(state.Acceleration, segment.Start.Acceleration, 1e-12 * size);
                }

                Assert.True(segment.Jerk == 0 || Math.Abs(segment.Jerk) == move.Limits.Jerk);
                state = segment.End;
            }

            Assert.Equal(move.Target, state.Position, slack);
            Assert.Equal(move.EndVelocity, state.Velocity, 1e-12 * speed);
            Assert.Equal(new MotionState(move.Target, move.EndVelocity), plan.At(plan.Duration));
        });

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    [InlineData(6)]
    public void A_plan_keeps_to_its_limits_and_its_position_range(double decades) =>
        ForAll(Move.Random(2, Count / 3, decades), move =>
        {
            var plan = move.Plan();
            var (speed, slack) = Sizes(plan);
            var higher = Math.Max(move.Limits.Acceleration, move.Limits.Deceleration);
            var (min, max) = plan.PositionRange();
            foreach (var (position, velocity, acceleration) in Samples(plan))
            {
                var bound = Math.Abs(velocity) < 1e-12 * speed ? higher
                    : velocity * acceleration < 0 ? move.Limits.Deceleration : move.Limits.Acceleration;
                Assert.True(Math.Abs(velocity) <= move.Limits.Velocity * (1 + 1e-12), "velocity");
                Assert.True(Math.Abs(acceleration) <= bound + (1e-12 * higher), "acceleration");
                Assert.True(position >= min - slack && position <= max + slack, "range");
            }
        });

    [Theory]
    [InlineData(0.5, 1)]
    [InlineData(2, 1)]
    [InlineData(2, 3)]
    public void Planning_again_on_the_way_gives_the_rest_of_the_plan(double decades, double excess)
    {
        var random = new Random(3);
        ForAll(Move.Random(3, Count, decades, excess), move =>
        {
            var plan = move.Plan();
            foreach (var segment in plan.Segments)
            {
                var time = segment.EndTime - (random.Next(4) == 0 ? 0 : random.NextDouble() * segment.Duration);
                var rest = (move with { Start = plan.At(time) }).Plan();
                Assert.Equal(plan.Duration - time, rest.Duration, (1e-6 * plan.Duration) + Grain(move));
            }
        });
    }

    /// <summary>Bellman's condition: a planner whose plans no detour can shorten is optimal.</summary>
    [Theory]
    [InlineData(0.5)]
    [InlineData(1.5)]
    public void No_detour_within_the_limits_arrives_sooner(double decades)
    {
        var random = new Random(4);
        ForAll(Move.Random(4, Count, decades).Where(move => move.Limits.Jerk > 0), move =>
        {
            var duration = move.Plan().Duration;
            for (var attempt = 0; attempt < 4; attempt++)
            {
                var detour = (move with
                {
                    Target = move.Target + (random.Signed() * duration * move.Limits.Velocity),
                    EndVelocity = random.Signed() * move.Limits.Velocity,
                    Limits = move.Limits with { Jerk = move.Limits.Jerk * (attempt == 0 ? 0.9 : 1) },
                }).Plan();
                var time = Math.Pow(random.NextDouble(), 2) * duration;
                if (Move.CanStayWithin(move.Start, move.Limits with { Jerk = 0.9 * move.Limits.Jerk }))
                {
                    var rest = (move with { Start = detour.At(time) }).Plan();
                    Assert.InRange(time + rest.Duration, (duration * (1 - 1e-7)) - Grain(move), double.MaxValue);
                }
            }
        });
    }

    [Fact]
    public void No_move_found_by_linear_programming_is_quicker()
    {
        var random = new Random(5);
        var ratios = new List<double>();
        ForAll(Move.Random(5, 300, 0.4).Where(move => move.Limits.Jerk > 0), move =>
        {
            var time = Planner.ToVelocity(move.Start, move.EndVelocity, move.Limits).Duration
                + (3 * random.NextDouble());
            if (GridPlanner.Furthest(move, time, direction: random.Next(2) == 0 ? 1 : -1) is { } position)
            {
                ratios.Add((move with { Target = position }).Plan().Duration / time);
                Assert.InRange(ratios[^1], 0, 1 + 1e-6);
            }
        });

        // The grid costs a little time. Were it much, the comparison would prove nothing.
        Assert.InRange(ratios.Count, 180, 300);
        Assert.InRange(ratios.Order().ElementAt(ratios.Count / 2), 0.99, 1);
    }

    [Fact]
    public void A_trapezoid_is_the_limit_of_an_ever_higher_jerk() =>
        ForAll(Move.Random(6, Count, 1, excess: 2), move =>
        {
            var moved = move with { Target = move.Target + 0.01 };
            var trapezoid = (moved with { Limits = move.Limits with { Jerk = 0 } }).Plan();
            var steep = (moved with { Limits = move.Limits with { Jerk = 1e14 } }).Plan();
            Assert.Equal(steep.Duration, trapezoid.Duration, 1e-6 * (1 + steep.Duration));
        });

    [Fact]
    public void The_stopping_distance_is_where_a_stop_ends_and_a_move_to_there_is_that_stop() =>
        ForAll(Move.Random(7, Count, 2, excess: 2), move =>
        {
            var stop = Planner.ToVelocity(move.Start, 0, move.Limits);
            var position = move.Start.Position + Planner.StoppingDistance(move.Start, move.Limits);
            Assert.Equal(position, stop.End.Position, Sizes(stop).Slack);
            Assert.Equal(stop.Duration, Planner.ToPosition(move.Start, position, move.Limits).Duration);
        });

    [Fact]
    public void Absurd_sizes_still_give_finite_plans() =>
        ForAll(Move.Random(8, Count, 30, excess: 10), move =>
        {
            var plan = move.Plan();
            var middle = plan.At(plan.Duration / 2);
            Assert.True(double.IsFinite(plan.Duration + middle.Position + middle.Velocity + middle.Acceleration));
        });

    private static void ForAll(IEnumerable<Move> moves, Action<Move> check)
    {
        var failures = moves.Select(move => (move, Record.Exception(() => check(move))?.Message))
            .Where(result => result.Message is not null).ToList();
        Assert.True(failures.Count == 0, $"{failures.Count} moves fail:\n{string.Join('\n', failures.Take(3))}");
    }

    private static List<MotionState> Samples(in Trajectory plan)
    {
        var samples = new List<MotionState>();
        foreach (var segment in plan.Segments)
        {
            samples.AddRange(Enumerable.Range(0, 9)
                .Select(i => segment.End.After(-segment.Duration * i / 8, segment.Jerk)));
        }

        return samples;
    }

    /// <summary>The time that it takes to move by the last digits of the target.</summary>
    private static double Grain(Move move) =>
        Planner.ToPosition(default, 1e-14 * move.Target, move.Limits).Duration;

    private static double Gentlest(in Trajectory plan) => plan.Segments.ToArray()
        .Select(segment => Math.Abs(segment.End.Acceleration)).Where(size => size > 0).Append(double.MaxValue).Min();

    /// <summary>The highest speed, and the tolerance of positions.</summary>
    private static (double Speed, double Slack) Sizes(in Trajectory plan)
    {
        var states = Samples(plan).Append(plan.Start).ToList();
        var speed = states.Max(state => Math.Abs(state.Velocity));
        var reach = states.Max(state => Math.Abs(state.Position));
        return (speed, (1e-11 * reach) + (1e-14 * speed * speed / Gentlest(plan)));
    }
}
