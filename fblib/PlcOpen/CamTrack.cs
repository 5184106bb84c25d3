namespace Takt.Blocks.PlcOpen;

/// <summary>
/// A track of MC_DigitalCamSwitch. Its positions are never wrapped, and go only forwards until the axis has turned
/// by more than the hysteresis, so that neither a jittering position nor a jittering velocity switches twice.
/// </summary>
internal struct CamTrack
{
    private double _farthest;

    // The compensated positions that the two edges of a switch see.
    private double _on;
    private double _off;
    private double _lastOn;
    private long _onUntil;
    private int _direction;

    /// <summary>Starts anew at a position that the axis did not travel to. A running time switch runs on.</summary>
    public void Place(double position, double velocity, in TrackOption option)
    {
        (_farthest, _direction) = (position, velocity > 0 ? 1 : velocity < 0 ? -1 : 0);
        _lastOn = _on = position - (velocity * option.OnCompensation);
        _off = position - (velocity * option.OffCompensation);
    }

    public void Follow(double position, double velocity, in TrackOption option)
    {
        var travel = position - _farthest;
        if (travel * _direction <= 0 && Math.Abs(travel) > option.Hysteresis)
        {
            (_direction, _on, _off) = (travel > 0 ? 1 : -1, _farthest, _farthest);
        }

        _lastOn = _on;
        if (travel * _direction > 0)
        {
            _farthest = position;
            _on = Farther(_on, position - (velocity * option.OnCompensation));
            _off = Farther(_off, position - (velocity * option.OffCompensation));
        }
        else if (velocity == 0)
        {
            // A delayed edge catches up with an axis that has stopped.
            (_on, _off) = (Farther(_on, _farthest), Farther(_off, _farthest));
        }
    }

    /// <summary>A switch that was passed whole since the last scan is on for this one.</summary>
    public bool IsOn(in CamSwitch cam, double period, long now)
    {
        var isTimed = cam.CamSwitchMode == 1;
        var counts = cam.AxisDirection == 0 || _direction == (cam.AxisDirection == 1 ? 1 : -1);

        // Mirrored, so that the axis always goes up.
        var sign = _direction < 0 ? -1 : 1;
        var entry = sign * (sign > 0 || isTimed ? cam.FirstOnPosition : cam.LastOnPosition);
        var (on, off, length) = (sign * _on, sign * _off, cam.LastOnPosition - cam.FirstOnPosition);
        if (period > 0)
        {
            entry += period * Math.Floor((on - entry) / period);
            length += length < 0 ? period : 0;
        }

        var hasEntered = counts && sign * _lastOn < entry && entry <= on;
        if (isTimed)
        {
            _onUntil = hasEntered ? Math.Max(_onUntil, now + (cam.Duration * 1_000_000L)) : _onUntil;
            return now < _onUntil;
        }

        var isInside = length < 0 ? on >= entry || off <= entry + length : on >= entry && off <= entry + length;
        return hasEntered || (counts && isInside);
    }

    private readonly double Farther(double one, double other) =>
        _direction < 0 ? Math.Min(one, other) : Math.Max(one, other);
}
