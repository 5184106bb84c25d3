using System.Runtime.CompilerServices;

namespace Takt.Blocks.Motion;

/// <summary>Steps per cycle over the last few samples; from one cycle alone it would jump by whole steps.</summary>
internal struct VelocityEstimator
{
    public const int Window = 8;

    private Samples _samples;
    private int _next;
    private int _count;

    /// <summary>Forgets the past, after a jump in the count or at rest.</summary>
    public void Restart() => _count = 0;

    public double Add(long steps, long cycle)
    {
        var oldest = _samples[(_next - _count) & (Window - 1)];
        var rate = _count == 0 ? 0 : (double)(steps - oldest.Steps) / (cycle - oldest.Cycle);
        _samples[_next] = new(steps, cycle);
        (_next, _count) = ((_next + 1) & (Window - 1), Math.Min(_count + 1, Window));
        return rate;
    }

    private readonly record struct Sample(long Steps, long Cycle);

    [InlineArray(Window)]
    private struct Samples
    {
        private Sample _first;
    }
}
