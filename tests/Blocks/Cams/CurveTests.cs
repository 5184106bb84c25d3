using Takt.Blocks.Motion;

namespace Takt.Blocks.Tests.Cams;

public class CurveTests
{
    [Fact]
    public void Random_tables_are_smooth_at_every_point_and_flat_in_dwells()
    {
        var random = new Random(5);
        for (var round = 0; round < 400; round++)
        {
            var rises = round % 4 < 2;
            List<(double X, double Y)> points = [(random.Next(-50, 50), 0)];
            for (var left = random.Next(1, 12); left > 0; left--)
            {
                var step = random.Next(3) == 0 ? 0 : random.Next(rises ? 0 : -40, 40);
                points.Add((points[^1].X + random.Next(1, 60), points[^1].Y + step));
            }

            var table = Load(points, isPeriodic: round % 2 == 0);
            foreach (var (x, y) in points)
            {
                var (before, after) = (table.At(x - 1e-9), table.At(x + 1e-9));
                Assert.Equal(y, table.At(x).Position, 1e-9);
                Assert.Equal(before.Velocity, after.Velocity, 1e-5);
                Assert.Equal(before.Acceleration, after.Acceleration, 1e-4);
            }

            foreach (var (from, to) in points.Zip(points.Skip(1)).Where(pair => rises || pair.First.Y == pair.Second.Y))
            {
                for (var part = 0.01; part < 1; part += 0.02)
                {
                    var slack = (to.Y - from.Y) * 1e-3;
                    Assert.InRange(table.At(from.X + (part * (to.X - from.X))).Position, from.Y - slack, to.Y + slack);
                }
            }
        }
    }

    [Fact]
    public void A_fine_table_gives_the_derivatives_of_the_curve_that_it_samples()
    {
        var angles = Enumerable.Range(0, 73).Select(i => i * Math.Tau / 72);
        var table = Load([.. angles.Select(x => (x, Math.Sin(x + 0.03)))], isPeriodic: true);
        for (var x = -7.0; x < 7; x += 0.01)
        {
            Assert.Equal(Math.Cos(x + 0.03), table.At(x).Velocity, 1e-4);
            Assert.Equal(-Math.Sin(x + 0.03), table.At(x).Acceleration, 2e-3);
        }
    }

    [Fact]
    public void A_coarse_table_turns_at_its_point() =>
        Assert.Equal(0, Load([(0, 0), (60, 100), (360, 0)], isPeriodic: true).At(60).Velocity);

    private static Table Load(List<(double X, double Y)> points, bool isPeriodic)
    {
        var cam = new CamRef { NumberOfPoints = (ushort)points.Count };
        for (var i = 0; i < points.Count; i++)
        {
            cam.Points[i] = new() { Master = points[i].X, Slave = points[i].Y };
        }

        var table = new Table(0);
        Assert.Equal(MotionError.None, table.LoadCam(cam, isPeriodic));
        return table;
    }
}
