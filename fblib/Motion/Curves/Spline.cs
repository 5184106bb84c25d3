namespace Takt.Blocks.Motion;

/// <summary>
/// Gives a table's points the derivatives of a smooth curve through them. They are those of a cubic spline, except
/// that a dwell stays flat and a rise never runs backwards; quintics between the knots keep the bend continuous.
/// </summary>
internal readonly ref struct Spline
{
    /// <summary>Each sweep at least halves the error.</summary>
    private const int MostSweeps = 40;
    private const int Samples = 8;

    /// <summary>A quintic with straight ends is monotonic while neither is steeper than this many chords.</summary>
    private const double SteepestEnd = 2;

    private readonly Span<Knot> _knots;
    private readonly bool _isPeriodic;
    private readonly int _last;
    private readonly int _firstFree;

    private Spline(Span<Knot> knots, bool isPeriodic)
    {
        _knots = knots;
        (_isPeriodic, _last, _firstFree) = (isPeriodic, knots.Length - 1, isPeriodic ? 0 : 1);
    }

    /// <summary>
    /// X must rise, and inner knots come with no derivatives. The ends keep theirs, unless the curve is periodic.
    /// </summary>
    public static void Fit(Span<Knot> knots, bool isPeriodic)
    {
        var spline = new Spline(knots, isPeriodic);
        spline.SolveSlopes();
        spline.SetBends();
        spline.RemoveBacktracking();
    }

    private int Wrap(int segment) => segment < 0 ? segment + _last : segment >= _last ? segment - _last : segment;

    private double Width(int segment) => _knots[Wrap(segment) + 1].X - _knots[Wrap(segment)].X;

    /// <summary>Beyond its ends, a curve that is not periodic is flat.</summary>
    private double Chord(int segment) => !_isPeriodic && (segment < 0 || segment >= _last)
        ? 0
        : (_knots[Wrap(segment) + 1].Y - _knots[Wrap(segment)].Y) / Width(segment);

    private bool TouchesDwell(int knot) => Chord(knot - 1) == 0 || Chord(knot) == 0;

    private bool Turns(int knot) => Chord(knot - 1) * Chord(knot) < 0;

    /// <summary>A coarse table turns at its point; a fine one samples a curve that may turn between two.</summary>
    private bool IsLevel(int knot) => TouchesDwell(knot)
        || (Turns(knot) && !(Chord(knot - 2) / Chord(knot - 1) > 1 && Chord(knot + 1) / Chord(knot) > 1));

    private void Set(int knot, double slope, double bend)
    {
        (_knots[knot].Slope, _knots[knot].Bend) = (slope, bend);
        if (knot == 0)
        {
            (_knots[_last].Slope, _knots[_last].Bend) = (slope, bend);
        }
    }

    /// <summary>Gauss-Seidel, which takes the seam and the level knots as they come.</summary>
    private void SolveSlopes()
    {
        Span<(double Own, double Before, double After)> rows = stackalloc (double, double, double)[_last];
        var steepest = 0.0;
        for (var i = _firstFree; i < _last; i++)
        {
            var share = Width(i) / (Width(i - 1) + Width(i));
            var mean = (share * Chord(i - 1)) + ((1 - share) * Chord(i));
            rows[i] = IsLevel(i) ? default : (1.5 * mean, share / 2, (1 - share) / 2);
            Set(i, mean, 0);
            steepest = Math.Max(steepest, Math.Abs(mean));
        }

        for (var (sweep, change) = (0, double.MaxValue); sweep < MostSweeps && change > 1e-13 * steepest; sweep++)
        {
            change = 0;
            for (var i = _firstFree; i < _last; i++)
            {
                var (own, before, after) = rows[i];
                var slope = own - (before * _knots[Wrap(i - 1)].Slope) - (after * _knots[i + 1].Slope);
                change = Math.Max(change, Math.Abs(slope - _knots[i].Slope));
                Set(i, slope, 0);
            }
        }
    }

    private void SetBends()
    {
        for (var i = _firstFree; i < _last; i++)
        {
            var slope = _knots[i].Slope;
            var before = ((4 * slope) + (2 * _knots[Wrap(i - 1)].Slope) - (6 * Chord(i - 1))) / Width(i - 1);
            var after = ((6 * Chord(i)) - (4 * slope) - (2 * _knots[i + 1].Slope)) / Width(i);

            // At a level knot the cubics disagree, and the gentler bend suits both.
            var bend = TouchesDwell(i) || before * after <= 0 ? 0 : Math.MinMagnitude(before, after);
            Set(i, slope, bend);
        }
    }

    /// <summary>Taming a knot changes the segment on its other side too. Each is tamed once at most.</summary>
    private void RemoveBacktracking()
    {
        for (var i = 0; i < _last; i++)
        {
            for (var back = i; Backtracks(back) && (Tame(back) | Tame(back + 1)); back = Wrap(back - 1))
            {
                for (var on = Wrap(back + 1); on < i && Backtracks(on) && Tame(on + 1); on++)
                {
                    Tame(on);
                }
            }
        }
    }

    private bool Backtracks(int segment)
    {
        var chord = Chord(segment);
        if ((Turns(segment) && !IsLevel(segment)) || (Turns(segment + 1) && !IsLevel(Wrap(segment + 1))))
        {
            return false;
        }

        var piece = Polynomial.Between(_knots[segment], _knots[segment + 1]);
        for (var sample = 0; sample <= Samples; sample++)
        {
            // Closer together at the ends, where a curve dips beside a dwell.
            var part = (double)sample / Samples;
            if (piece.At(Width(segment) * part * part * (3 - (2 * part))).Velocity * chord < -1e-9 * chord * chord)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>False if the knot stays as it was.</summary>
    private bool Tame(int knot)
    {
        knot = _isPeriodic ? Wrap(knot) : knot;
        if (knot < _firstFree || knot == _last)
        {
            return false;
        }

        var was = _knots[knot];
        var bound = Turns(knot) ? 0 : SteepestEnd * Math.MinMagnitude(Chord(knot - 1), Chord(knot));
        Set(knot, Math.Clamp(was.Slope, Math.Min(0, bound), Math.Max(0, bound)), 0);
        return _knots[knot] != was;
    }
}
