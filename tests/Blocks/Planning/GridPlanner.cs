namespace Takt.Blocks.Tests.Planning;

/// <summary>
/// A slow second opinion that knows nothing of the shapes of profiles: the jerk is free in each step of a time grid,
/// and linear programming finds the values that get furthest. Every move that it finds keeps to the limits.
/// </summary>
internal static class GridPlanner
{
    private const int Steps = 24;

    /// <summary>The furthest position at which the move can end after <paramref name="time"/>, if it can end.</summary>
    public static double? Furthest(Move move, double time, int direction)
    {
        // Unequal limits are linear only while the sign of the velocity is known, so try each time for a reversal.
        var isSymmetric = move.Limits.Acceleration == move.Limits.Deceleration;
        var firstSign = isSymmetric ? 0 : move.Start.Velocity != 0 ? Math.Sign(move.Start.Velocity) : direction;
        return direction * Enumerable.Range(1, isSymmetric ? 1 : Steps)
            .Max(reversal => Solve(move, time / Steps, direction, step => step < reversal ? firstSign : -firstSign));
    }

    private static double? Solve(Move move, double step, int direction, Func<int, int> velocitySign)
    {
        // A quantity is a linear form: a constant, then a factor for each unknown. Unknown i, from 0 to 2, is how far
        // step i's jerk lies from the one that gets furthest, so all zeros are optimal until the limits come in.
        var limits = move.Limits;
        var position = Constant(move.Start.Position);
        var velocity = Constant(move.Start.Velocity);
        var acceleration = Constant(move.Start.Acceleration);
        var rows = new List<double[]>();
        void Bound(double[] form, double low, double high) =>
            rows.AddRange(Sum(Constant(-low), 1, form), Sum(Constant(high), -1, form));

        for (var i = 0; i < Steps; i++)
        {
            var jerk = Constant(direction * limits.Jerk);
            jerk[i + 1] = -direction * limits.Jerk;
            Bound(jerk, -limits.Jerk, limits.Jerk);

            var sign = velocitySign(i);
            var (down, up) = sign > 0
                ? (limits.Deceleration, limits.Acceleration)
                : (limits.Acceleration, limits.Deceleration);
            var (slowest, fastest) = (sign > 0 ? 0 : -limits.Velocity, sign < 0 ? 0 : limits.Velocity);

            // A parabola lies within its ends and the point where their tangents meet.
            Bound(acceleration, -down, up);
            Bound(velocity, slowest, fastest);
            Bound(Sum(velocity, step / 2, acceleration), slowest, fastest);
            position = Sum(position, step, Sum(velocity, step / 2, Sum(acceleration, step / 3, jerk)));
            velocity = Sum(Sum(velocity, step, acceleration), step * step / 2, jerk);
            acceleration = Sum(acceleration, step, jerk);
            Bound(acceleration, -down, up);
            Bound(velocity, slowest, fastest);
        }

        Bound(velocity, move.EndVelocity, move.EndVelocity);
        Bound(acceleration, 0, 0);
        return Maximise(Sum(Constant(0), direction, position), rows);
    }

    /// <summary>The dual simplex method. No row may end negative; the objective has no positive factor.</summary>
    private static double? Maximise(double[] objective, List<double[]> rows)
    {
        for (var pivots = 0; pivots < 1000; pivots++)
        {
            var row = rows.MinBy(form => form[0])!;
            if (row[0] > -1e-11)
            {
                return objective[0];
            }

            var column = Enumerable.Range(1, Steps).Where(i => row[i] > 1e-9).DefaultIfEmpty()
                .MinBy(i => -objective[i] / row[i]);
            if (column == 0)
            {
                break;
            }

            // The row takes the place of that unknown.
            var unknown = Sum(Constant(0), -1 / row[column], row);
            unknown[column] = 1 / row[column];
            foreach (var form in rows.Append(objective).Where(form => form != row))
            {
                (var factor, form[column]) = (form[column], 0);
                for (var i = 0; i <= Steps; i++)
                {
                    form[i] += factor * unknown[i];
                }
            }

            unknown.CopyTo(row, 0);
        }

        return null;
    }

    private static double[] Constant(double value) => [value, .. new double[Steps]];

    private static double[] Sum(double[] first, double factor, double[] second)
    {
        var sum = new double[Steps + 1];
        for (var i = 0; i <= Steps; i++)
        {
            sum[i] = first[i] + (factor * second[i]);
        }

        return sum;
    }
}
