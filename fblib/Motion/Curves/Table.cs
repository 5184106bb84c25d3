using Takt.Blocks.Planning;

namespace Takt.Blocks.Motion;

/// <summary>
/// The copy of a cam or time table. The scan task loads it only while nothing holds it: see <see cref="TableStore"/>.
/// </summary>
internal sealed class Table(int slot)
{
    /// <summary>With these bounds no coefficient of the curve overflows.</summary>
    public const double Largest = 1e12;
    private const double NarrowestStep = 1e-9;

    private readonly Knot[] _knots = GC.AllocateUninitializedArray<Knot>(CamRef.MostPoints);
    private int _count;
    private volatile bool _isPlayed;
    private int _players;

    public int Slot { get; } = slot;

    /// <summary>The selections and open commands that name this table. Only the scan task counts them.</summary>
    public int Holders { get; set; }

    public bool IsFree => Holders == 0 && !_isPlayed;

    public bool IsPeriodic { get; private set; }

    public ReadOnlySpan<Knot> Knots => _knots.AsSpan(0, _count);

    public double First => _knots[0].X;

    public double Period => _knots[_count - 1].X - First;

    /// <summary>How far the slave gets in a period.</summary>
    public double Lift => _knots[_count - 1].Y - _knots[0].Y;

    /// <summary>The largest magnitude of a cam's slope.</summary>
    public double Steepest { get; private set; }

    /// <summary>The same of its bend.</summary>
    public double Sharpest { get; private set; }

    public static bool IsModest(double value) => Math.Abs(value) <= Largest;

    /// <summary>On the bus task: a motion may outlast its command, so it holds a table until its next.</summary>
    public void Replace(ref Table? played)
    {
        _isPlayed = ++_players > 0;
        played?._isPlayed = --played._players > 0;
        played = this;
    }

    public MotionError LoadCam(in CamRef cam, bool isPeriodic)
    {
        if (cam.NumberOfPoints is < 2 or > CamRef.MostPoints)
        {
            return MotionError.TableSize;
        }

        (_count, IsPeriodic) = (cam.NumberOfPoints, isPeriodic);
        for (var i = 0; i < _count; i++)
        {
            _knots[i] = new(cam.Points[i].Master, cam.Points[i].Slave);
        }

        var error = Check(after: double.NegativeInfinity);
        if (error == MotionError.None)
        {
            Spline.Fit(_knots.AsSpan(0, _count), isPeriodic);
            MeasurePeaks();
        }

        return error;
    }

    /// <summary>X is the time in seconds. The curve is fitted later, from wherever the axis then is.</summary>
    public MotionError LoadTimes(in TimePairs pairs, int count)
    {
        if (count is < 1 or > TimePairs.Most)
        {
            return MotionError.TableSize;
        }

        _count = count;
        var milliseconds = 0L;
        for (var i = 0; i < count; i++)
        {
            milliseconds += pairs[i].DeltaTime;
            _knots[i] = new(milliseconds / 1000.0, pairs[i].Position);
        }

        // A first pair with no time states where the profile starts.
        return Check(after: count > 1 ? -1 : 0);
    }

    /// <summary>The slave's position and its derivatives by the master's. A single shot is flat outside.</summary>
    public MotionState At(double master)
    {
        var lap = Math.Floor((master - First) / Period);
        if (!IsPeriodic && lap != 0)
        {
            return new(_knots[lap < 0 ? 0 : _count - 1].Y);
        }

        master -= lap * Period;
        var (low, high) = (0, _count - 1);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = _knots[middle].X <= master ? (middle, high) : (low, middle);
        }

        var point = Polynomial.Between(_knots[low], _knots[high]).At(master - _knots[low].X);
        return point with { Position = point.Position + (lap * Lift) };
    }

    private void MeasurePeaks()
    {
        (Steepest, Sharpest) = (0, 0);
        var samples = Math.Max(4, CamRef.MostPoints / _count);
        for (var i = 1; i < _count; i++)
        {
            var piece = Polynomial.Between(_knots[i - 1], _knots[i]);
            for (var sample = 0; sample < samples; sample++)
            {
                var point = piece.At((_knots[i].X - _knots[i - 1].X) * sample / samples);
                Steepest = Math.Max(Steepest, Math.Abs(point.Velocity));
                Sharpest = Math.Max(Sharpest, Math.Abs(point.Acceleration));
            }
        }
    }

    private MotionError Check(double after)
    {
        foreach (var knot in Knots)
        {
            if (!IsModest(knot.X) || !IsModest(knot.Y))
            {
                return MotionError.TableValue;
            }

            if (knot.X - after < NarrowestStep)
            {
                return MotionError.TableNotRising;
            }

            after = knot.X;
        }

        return MotionError.None;
    }
}
