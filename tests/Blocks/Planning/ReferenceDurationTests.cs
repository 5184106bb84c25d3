using Takt.Blocks.Planning;
using Takt.Tests;

namespace Takt.Blocks.Tests.Planning;

public class ReferenceDurationTests
{
    [Fact]
    public void Every_reference_duration_is_matched_within_a_microsecond()
    {
        var rows = File.ReadLines(Repository.PathOf("tests/Blocks/Planning/time-optimal.csv"))
            .Skip(2).Select(line => Array.ConvertAll(line.Split(','), double.Parse)).ToList();

        Assert.Equal(1000, rows.Count);
        Assert.All(rows, row =>
        {
            var plan = Planner.ToPosition(new(0, row[1], row[2]), row[0], new(row[3], row[4], row[4], row[5]));
            Assert.Equal(row[6], plan.Duration, 1e-6);
        });
    }
}
