namespace Takt.EtherCat.Devices;

/// <summary>
/// Judges the gaps in a drive's targets. Without targets a motor stops dead, and it cannot start again at speed. A
/// drive at rest, or one that plans its own move, has missed nothing.
/// </summary>
internal struct MissedTargets(int lostFrames, DeviceLog log)
{
    private long _stalledCycles;
    private bool _wasMoving;

    // A single missed target is common, and harmless.
    private long _longestRiddenOut = 1;

    /// <param name="unanswered">The frames in a row that the drive has not answered, this cycle's included.</param>
    /// <param name="stalledCycles">The cycles before this one in which the host sent no frame.</param>
    /// <returns>Whether the host has stalled for too long. Lost frames alone are for the device to count.</returns>
    public bool IsStallTooLong(long unanswered, int stalledCycles)
    {
        _stalledCycles += stalledCycles;
        var missed = _stalledCycles + unanswered;
        if (!_wasMoving || _stalledCycles == 0 || missed <= lostFrames)
        {
            return false;
        }

        log.Stalled(missed, lostFrames);
        return true;
    }

    /// <param name="unanswered">The frames in a row that the drive had not answered before this one.</param>
    public void EndGap(long unanswered, bool isMoving)
    {
        var missed = _stalledCycles + unanswered;
        if (_wasMoving && missed > _longestRiddenOut)
        {
            _longestRiddenOut = missed;
            log.RodeOut(missed, hasStalled: _stalledCycles > 0);
        }

        _stalledCycles = 0;
        _wasMoving = isMoving;
    }

    /// <summary>The drive has gone offline, and follows no targets.</summary>
    public void Forget()
    {
        _stalledCycles = 0;
        _wasMoving = false;
    }
}
