namespace Takt.EtherCat.Cia402;

/// <summary>
/// The target (607A) of cyclic position mode (8). A drive that is told to stop still follows it for a few cycles, and
/// the actual position lags, so copying that at once would turn a moving motor round.
/// </summary>
internal struct CyclicTarget
{
    private long _step;
    private int _coastingCycles;

    public long Position { get; private set; }

    /// <summary>The last target came from the axis, and not from the drive's own position.</summary>
    public bool IsLeading { get; private set; }

    public void Lead(long target)
    {
        _step = IsLeading ? target - Position : 0;
        (Position, IsLeading, _coastingCycles) = (target, true, CycleTime.AnswerCycles);
    }

    /// <summary>
    /// Keeps the speed for as long as a drive may take to start its quick stop ramp, and then stands.
    /// </summary>
    public void Coast()
    {
        if (_coastingCycles > 0)
        {
            _coastingCycles--;
            Position += _step;
        }
    }

    public void Trail(long actual) => (Position, IsLeading) = (actual, false);
}
