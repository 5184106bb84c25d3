using System.Text.RegularExpressions;
using System.Xml.Linq;
using Takt.Blocks.Planning;
using static Takt.Engine.Tests.Tracing.TraceBench;

namespace Takt.Engine.Tests.Tracing;

public sealed partial class SvgTraceTests : IDisposable
{
    private readonly TraceBench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_machine_is_drawn_with_a_row_for_each_axis_in_a_small_file()
    {
        string[] fields = ["SetPosition", "ActualPosition", "SetVelocity", "ActualVelocity"];
        var axes = "XYZR".Select(axis => Array.ConvertAll(
            fields, field => _bench.Add($"{axis}.{field}", Real, field.EndsWith('y') ? "mm/s" : "mm"))).ToList();
        var (carriage, state) = (_bench.Add("sim.x.position", Real), _bench.Add("X.State", State));
        var (done, count) = (_bench.Add("Main.move.Done", Bool), _bench.Add("Main.parts", Integer));
        var plans = new Trajectory[axes.Count];

        var text = _bench.Run("trace.svg", 12_000, scan =>
        {
            var time = scan % 2000 / 1000.0;
            foreach (var (index, axis) in axes.Index())
            {
                if (time == 0)
                {
                    var target = (scan / 2000 % 2 == 0 ? 200 : -20) / (1.0 + (index * index));
                    plans[index] = Planner.ToPosition(plans[index].End, target, new(200, 800, 800, 5000));
                }

                var (set, actual) = (plans[index].At(time), plans[index].At(time - 0.003));
                Set(axis[0], set.Position);
                Set(axis[1], actual.Position);
                Set(axis[2], set.Velocity);
                Set(axis[3], Math.Round(actual.Velocity));
            }

            Set(carriage, plans[0].At(time).Position + 10);
            Set(state, scan < 100 ? 0 : time < plans[0].Duration ? 300 : 1);
            Set(done, time >= plans[0].Duration);
            Set(count, scan / 4000);
        });

        var panels = Named(XElement.Parse(text), "g");
        Assert.Equal(11, panels.Count);
        Assert.Equal(["X position (mm)", "set", "actual", "simulated", "0", "50"], Texts(panels[0]).Take(6));
        Assert.Equal("X velocity (mm/s)", Texts(panels[1])[0]);
        Assert.Equal(["X.State", "Disabled", "Standstill", "DiscreteMotion", "0 s"], Texts(panels[8]).Take(5));
        Assert.Equal(["Main.parts", "0", "1", "2", "0 s"], Texts(panels[10]).Take(5));
        Assert.InRange(text.Length, 0, 40_000);
    }

    [Fact]
    public void A_peak_of_one_scan_survives_a_long_run()
    {
        var signal = _bench.Add("error", Real);

        var text = _bench.Run("trace.svg", 500_000, scan =>
            Set(signal, scan switch { 123_457 => 7.0, 400_001 => -7, _ => 0 }));

        var heights = Corners(text).ConvertAll(corner => corner.Y);
        Assert.Equal(55, heights[0], 0.1);
        Assert.Equal(55 - 48.2, heights.Min(), 0.2);
        Assert.Equal(55 + 48.2, heights.Max(), 0.2);
        Assert.InRange(text.Length, 0, 5000);
    }

    [Fact]
    public void A_bool_is_drawn_as_steps()
    {
        var signal = _bench.Add("flag", Bool);

        var corners = Corners(_bench.Run("trace.svg", 4, scan => Set(signal, scan == 1)));

        Assert.Equal(2, corners.Select(corner => Math.Round(corner.Y, 1)).Distinct().Count());
        Assert.All(corners.Zip(corners.Skip(1)), pair =>
            Assert.True(pair.First.X == pair.Second.X || pair.First.Y == pair.Second.Y));
    }

    [Fact]
    public void Names_and_units_stay_text()
    {
        _bench.Add("<script>&\"\x01", Real, "</text>");

        var picture = XElement.Parse(_bench.Run("trace.svg", 2, _ => { }));

        Assert.Empty(Named(picture, "script"));
        Assert.Equal("<script>&\"\uFFFD (</text>)", Texts(picture)[0]);
    }

    [Theory]
    [InlineData]
    [InlineData(5.0)]
    [InlineData(double.MaxValue, double.MinValue)]
    [InlineData(double.Epsilon, 0.0)]
    [InlineData(1e15, 1e15 + 1)]
    [InlineData(double.NaN, 1.0, double.PositiveInfinity)]
    public void Any_values_give_finite_coordinates(params double[] values)
    {
        var signal = _bench.Add("x", Real);

        var text = _bench.Run("trace.svg", values.Length, scan => Set(signal, values[scan]));

        Assert.DoesNotContain(
            XElement.Parse(text).Descendants().Attributes(),
            attribute => attribute.Value.Contains("NaN") || attribute.Value.Contains("Infinity"));
        Assert.Equal(values.Any(double.IsNaN), text.Contains("Not drawn: 2 NaN or infinite values of x"));
    }

    private static List<XElement> Named(XElement parent, string name) =>
        [.. parent.Descendants(parent.Name.Namespace + name)];

    private static List<string> Texts(XElement parent) => Named(parent, "text").ConvertAll(text => text.Value);

    /// <summary>The corners of the last curve, in pixels.</summary>
    private static List<(double X, double Y)> Corners(string picture)
    {
        var data = Named(XElement.Parse(picture), "path")[^1].Attribute("d")!.Value;
        var at = (X: 0.0, Y: 0.0);
        return [.. Number().Matches(data).Select(match => double.Parse(match.Value)).Chunk(2)
            .Select(step => at = (at.X + step[0], at.Y + step[1]))];
    }

    [GeneratedRegex(@"-?[\d.]+")]
    private static partial Regex Number();
}
