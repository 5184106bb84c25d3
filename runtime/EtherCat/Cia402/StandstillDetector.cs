namespace Takt.EtherCat.Cia402;

/// <summary>
/// Tells from the position alone whether a motor is at rest, since no status bit says so in every mode.
/// </summary>
/// <param name="tolerance">The steps by which a closed loop may hunt while at rest.</param>
internal struct StandstillDetector(int tolerance, int cycles)
{
    private long _anchor;
    private int _cyclesAtRest;

    public readonly bool IsAtRest => _cyclesAtRest >= cycles;

    public void Observe(long position)
    {
        if (Math.Abs(position - _anchor) > tolerance)
        {
            (_anchor, _cyclesAtRest) = (position, 0);
        }
        else if (_cyclesAtRest < cycles)
        {
            _cyclesAtRest++;
        }
    }
}
