using Takt.Engine.Timing;

namespace Takt.Engine.Tests;

public class HistogramTests
{
    [Fact]
    public void A_percentile_is_never_too_low_and_at_most_a_bucket_too_high()
    {
        var random = new Random(1);
        for (var round = 0; round < 200; round++)
        {
            var samples =
                Enumerable.Range(0, 100).Select(_ => random.NextInt64(1L << random.Next(1, 36))).Order().ToList();
            var histogram = new Histogram();
            samples.ForEach(histogram.Add);

            Assert.InRange(histogram.Percentile(0.9), samples[89], samples[89] * 33 / 32);
            Assert.Equal(samples[^1], histogram.Percentile(1));
        }
    }
}
