using System.Numerics;

namespace Takt.Engine.Timing;

/// <summary>Counts durations in buckets about 3 % wide, from 1 ns to over a minute. One thread adds.</summary>
public sealed class Histogram
{
    public const int BucketCount = (LongestBits - FineBits + 1) << FineBits;

    private const int FineBits = 5;
    private const int LongestBits = 36;

    private readonly long[] _buckets = new long[BucketCount];

    public long Count { get; private set; }

    public long Sum { get; private set; }

    public long Max { get; private set; }

    public double Mean => Count == 0 ? 0 : (double)Sum / Count;

    public ReadOnlySpan<long> Buckets => _buckets;

    /// <summary>The longest duration that falls in a bucket.</summary>
    public static long UpperBound(int bucket)
    {
        var shift = Math.Max(0, (bucket >> FineBits) - 1);
        return ((bucket - ((long)shift << FineBits) + 1) << shift) - 1;
    }

    public void Add(long nanoseconds)
    {
        nanoseconds = Math.Max(nanoseconds, 0);
        var capped = Math.Min(nanoseconds, (1L << LongestBits) - 1);
        var shift = Math.Max(0, BitOperations.Log2((ulong)capped) - FineBits);
        _buckets[(shift << FineBits) + (capped >> shift)]++;
        Count++;
        Sum += nanoseconds;
        Max = Math.Max(Max, nanoseconds);
    }

    /// <summary>The samples in the buckets that end at <paramref name="limit"/> or below.</summary>
    public long CountUpTo(long limit)
    {
        long count = 0;
        for (var bucket = 0; bucket < BucketCount && UpperBound(bucket) <= limit; bucket++)
        {
            count += _buckets[bucket];
        }

        return count;
    }

    /// <summary>A duration that at least <paramref name="fraction"/> of the samples do not exceed.</summary>
    public long Percentile(double fraction)
    {
        var wanted = (long)Math.Ceiling(Count * fraction);
        for (var bucket = 0; bucket < BucketCount; bucket++)
        {
            wanted -= _buckets[bucket];
            if (wanted <= 0)
            {
                return Math.Min(UpperBound(bucket), Max);
            }
        }

        return Max;
    }
}
