using Takt.Blocks.Logging;
using Takt.EtherCat.Cables;

namespace Takt.EtherCat;

/// <summary>Warns, once each, of frames that are lost now and then, and of frames that come back slowly.</summary>
internal sealed class LinkQuality(CycleTime time, CableWatch cables, EventLog log)
{
    private const int LossesToWarn = 3, SlowFramesToWarn = 50, FramesJudged = 1000;

    // The devices' counters are read only now and then, so the warning waits for them to name the cable.
    private readonly int _cyclesToLearnCause = cables.Cables.Length > 0 ? time.Cycles(300) : 1;
    private int _cyclesToWarning;
    private int _losses;
    private bool _wasLost;
    private int _frames;
    private int _slowFrames;
    private bool _hasWarnedOfSlowness;

    public long SlowFrames { get; private set; }

    private static ReadOnlySpan<byte> Remedy =>
        "Turn off the interface's interrupt coalescing (ethtool -C NIC rx-usecs 0 tx-usecs 0), use it for nothing "u8
        + "else, and avoid USB adapters."u8;

    /// <param name="roundTrip">In nanoseconds; 0 where it is not measured.</param>
    public void Observe(bool hasArrived, long roundTrip)
    {
        // A pulled cable is one loss, however long, and has a message of its own.
        if (!hasArrived && !_wasLost && _losses < LossesToWarn && ++_losses == LossesToWarn)
        {
            _cyclesToWarning = _cyclesToLearnCause;
        }

        if (_cyclesToWarning > 0 && --_cyclesToWarning == 0)
        {
            WarnOfLosses();
        }

        _wasLost = !hasArrived;
        if (hasArrived && roundTrip > time.Nanoseconds / 2)
        {
            _slowFrames++;
            SlowFrames++;
        }

        if (_slowFrames == SlowFramesToWarn && !_hasWarnedOfSlowness)
        {
            _hasWarnedOfSlowness = true;
            Warn("Frames often take over half a cycle to come back."u8);
        }

        if (++_frames == FramesJudged)
        {
            (_frames, _slowFrames) = (0, 0);
        }
    }

    private void WarnOfLosses()
    {
        if (cables.FindSuspect() is { } cable)
        {
            log.Write(EventLevel.Warning, TextBuffer.Write(
                stackalloc byte[EventRecord.TextCapacity],
                $"Frames are being lost. Check {cable.Name}, which damages them."));
        }
        else
        {
            Warn("Frames are being lost. Check the cables and their shields."u8);
        }
    }

    private void Warn(ReadOnlySpan<byte> finding) =>
        log.Write(EventLevel.Warning, TextBuffer.Write(stackalloc byte[256], $"{finding} {Remedy}"));
}
