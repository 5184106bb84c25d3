using Takt.Engine.Timing;

namespace Takt.Engine.Tests;

/// <summary>A rough motor: the host's cycle drifts against the distributed clock.</summary>
public class PhaseLockTests
{
    private const long Cycle = 1_000_000;
    private const int StartingCycles = 20;

    [Theory]
    [InlineData(100, 0)]
    [InlineData(-100, 740_000)]
    [InlineData(200, 499_000)]
    public void Each_SYNC0_period_gets_one_frame_however_the_clocks_drift(int ppm, long offset)
    {
        var frames = Frames(new PhaseLock(Cycle).Correct, ppm, offset).Skip(StartingCycles).ToList();

        Assert.Equal(0, Slips(frames));
        Assert.InRange(frames.Skip(1000).Select(time => time % Cycle).Order().ElementAt(20_000), 245_000, 275_000);
    }

    [Fact]
    public void Without_the_lock_the_same_clocks_slip() =>
        Assert.True(Slips([.. Frames((_, _, _) => 0, ppm: 100, offset: 0)]) >= 4);

    [Fact]
    public void A_clock_that_jumps_is_followed_gently()
    {
        var phaseLock = new PhaseLock(Cycle);
        long deadline = 7 * Cycle + phaseLock.TargetPhase + 400_000;

        for (var cycle = 0; cycle < 300; cycle++)
        {
            var correction = phaseLock.Correct(deadline, lateness: 0, isStarting: false);
            Assert.InRange(correction, -11_000, 11_000);
            deadline += Cycle + correction;
        }

        Assert.InRange(phaseLock.Error, -1000, 1000);
    }

    private static int Slips(List<long> frames) =>
        frames.Zip(frames.Skip(1)).Count(pair => (pair.Second / Cycle) - (pair.First / Cycle) != 1);

    /// <summary>When, by the bus's clock, the frames of a jittery host pass; a few never come back.</summary>
    private static IEnumerable<long> Frames(Func<long, long, bool, long> correct, int ppm, long offset)
    {
        var random = new Random(3);
        long deadline = 0;
        for (var cycle = 0; cycle < 50_000; cycle++)
        {
            var lateness = random.Next(100) == 0 ? random.Next(400_000) : random.Next(20_000);
            var stall = random.Next(500) == 0 ? 250_000 : random.Next(3000);
            var passes = (1000 * Cycle) + offset + (long)((deadline + lateness + stall) * (1 + (ppm * 1e-6)));
            yield return passes;
            deadline += Cycle + correct(random.Next(200) == 0 ? 0 : passes, lateness, cycle < StartingCycles);
        }
    }
}
