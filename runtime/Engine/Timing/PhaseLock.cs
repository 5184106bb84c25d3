namespace Takt.Engine.Timing;

/// <summary>
/// Steers the host's cycle onto the bus's reference clock, on whose multiples of the cycle SYNC0 fires. Left alone the
/// two drift, until a drive gets two frames in one period and none in the next, and its motor runs roughly.
/// </summary>
public sealed class PhaseLock(long cycleNanoseconds)
{
    private const double Proportional = 1.0 / 16, Integral = 1.0 / 1024;

    // As shares of the cycle. Quartz clocks differ by 200 ppm at most.
    private const double LargestDrift = 0.001, LargestStep = 0.01, LargestFirstStep = 0.125, Near = 0.02;

    private double _drift;
    private double _remainder;

    /// <summary>A frame can only be late, never early, so it is aimed a quarter of a cycle after SYNC0.</summary>
    public long TargetPhase => cycleNanoseconds / 4;

    /// <summary>How far after its place the last measured cycle was due.</summary>
    public long Error { get; private set; }

    /// <summary>Returns what to add to the next deadline, in nanoseconds.</summary>
    /// <param name="referenceTime">The reference clock as this cycle's frame passed it; 0 if that is not known.</param>
    /// <param name="lateness">How late this cycle woke, which says nothing about the clocks.</param>
    /// <param name="isStarting">No device is in OP yet, so the cycle may jump.</param>
    public long Correct(long referenceTime, long lateness, bool isStarting)
    {
        var step = _drift;
        if (referenceTime != 0)
        {
            Error = Wrap(referenceTime - lateness - TargetPhase);
            if (Math.Abs(Error) < Near * cycleNanoseconds)
            {
                _drift = Bound(_drift + (Integral * Error), LargestDrift);
                step += Proportional * Error;
            }
            else
            {
                // A far reading is a new clock or a stalled frame. Neither may be learnt as drift.
                step += isStarting ? Bound(Error / 2.0, LargestFirstStep) : Bound(Error / 4.0, LargestStep);
            }
        }

        var whole = Math.Round(step + _remainder);
        _remainder += step - whole;
        return -(long)whole;
    }

    private double Bound(double value, double share) =>
        Math.Clamp(value, -share * cycleNanoseconds, share * cycleNanoseconds);

    private long Wrap(long offset)
    {
        var phase = ((offset % cycleNanoseconds) + cycleNanoseconds) % cycleNanoseconds;
        return phase > cycleNanoseconds / 2 ? phase - cycleNanoseconds : phase;
    }
}
