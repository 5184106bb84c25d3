using System.Text;

namespace Takt.Engine.Tracing;

/// <summary>Turns points in pixels into short path data.</summary>
internal static class SvgPath
{
    /// <summary>How far, in pixels, the line may pass from a point that is left out.</summary>
    private const double Tolerance = 0.15;

    public static string Through(List<PlotPoint> points, bool isStepped)
    {
        var corners = Simplify(isStepped ? Steps(points) : points);
        var text = new StringBuilder();
        var (x, y) = (0.0, 0.0);
        foreach (var corner in corners)
        {
            // Moves are relative, which is shorter, and in whole tenths, so that rounding does not add up.
            var (nextX, nextY) = (Math.Round(corner.X * 10), Math.Round(corner.Y * 10));
            var step = $"{(nextX - x) / 10} {(nextY - y) / 10}";
            text.Append(text.Length == 0 ? $"M{step}l0 0" : $" {step}");
            (x, y) = (nextX, nextY);
        }

        return text.Replace(" -", "-").ToString();
    }

    private static List<PlotPoint> Steps(List<PlotPoint> points) =>
        [.. points.SelectMany((point, index) => new[] { point with { Y = points[Math.Max(0, index - 1)].Y }, point })];

    /// <summary>Ramer, Douglas and Peucker's method.</summary>
    private static IEnumerable<PlotPoint> Simplify(List<PlotPoint> points)
    {
        var isKept = new bool[points.Count];
        var spans = new Stack<(int First, int Last)>(points.Count > 0 ? [(0, points.Count - 1)] : []);
        while (spans.TryPop(out var span))
        {
            isKept[span.First] = isKept[span.Last] = true;
            var (furthest, distance) = (-1, Tolerance);
            for (var i = span.First + 1; i < span.Last; i++)
            {
                if (Distance(points[i], points[span.First], points[span.Last]) is var away && away > distance)
                {
                    (furthest, distance) = (i, away);
                }
            }

            if (furthest >= 0)
            {
                spans.Push((span.First, furthest));
                spans.Push((furthest, span.Last));
            }
        }

        return points.Where((_, index) => isKept[index]);
    }

    /// <summary>To the stretch between two points and not to their line, on which a narrow spike would lie.</summary>
    private static double Distance(PlotPoint point, PlotPoint from, PlotPoint to)
    {
        var (dx, dy, px, py) = (to.X - from.X, to.Y - from.Y, point.X - from.X, point.Y - from.Y);
        var along = dx == 0 && dy == 0 ? 0 : Math.Clamp(((px * dx) + (py * dy)) / ((dx * dx) + (dy * dy)), 0, 1);
        (px, py) = (px - (along * dx), py - (along * dy));
        return Math.Sqrt((px * px) + (py * py));
    }
}
