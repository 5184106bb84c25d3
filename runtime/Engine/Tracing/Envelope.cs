namespace Takt.Engine.Tracing;

internal readonly record struct PlotPoint(double X, double Y);

/// <summary>
/// A signal of any length in fixed memory. Each bucket keeps the first, lowest, highest and last of its samples, so no
/// peak is lost; when all are full, neighbours merge.
/// </summary>
internal sealed class Envelope
{
    private const int BucketCount = 1024;

    private readonly Bucket[] _buckets = new Bucket[BucketCount];
    private int _used;
    private long _samplesPerBucket = 1;
    private long _room;

    /// <summary>The samples that were NaN or infinite, which have no place in a plot.</summary>
    public long Skipped { get; private set; }

    public void Add(double seconds, double value)
    {
        if (!double.IsFinite(value))
        {
            Skipped++;
            return;
        }

        // The clamp keeps the difference between any two values finite.
        var point = new PlotPoint(seconds, Math.Clamp(value, -1e307, 1e307));
        var sample = new Bucket(point, point, point, point);
        if (_room > 0)
        {
            _buckets[_used - 1] = _buckets[_used - 1].Then(sample);
            _room--;
            return;
        }

        if (_used == BucketCount)
        {
            _used /= 2;
            _samplesPerBucket *= 2;
            for (var i = 0; i < _used; i++)
            {
                _buckets[i] = _buckets[2 * i].Then(_buckets[(2 * i) + 1]);
            }
        }

        _buckets[_used++] = sample;
        _room = _samplesPerBucket - 1;
    }

    /// <summary>The samples that were kept, in order of time.</summary>
    public List<PlotPoint> Points() =>
    [
        .. _buckets.Take(_used).SelectMany(bucket =>
            new[] { bucket.First, bucket.Lowest, bucket.Highest, bucket.Last }.Distinct().OrderBy(point => point.X)),
    ];

    private readonly record struct Bucket(PlotPoint First, PlotPoint Lowest, PlotPoint Highest, PlotPoint Last)
    {
        public Bucket Then(in Bucket next) => new(
            First,
            next.Lowest.Y < Lowest.Y ? next.Lowest : Lowest,
            next.Highest.Y > Highest.Y ? next.Highest : Highest,
            next.Last);
    }
}
