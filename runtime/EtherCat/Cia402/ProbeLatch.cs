using Takt.Blocks.Drives;

namespace Takt.EtherCat.Cia402;

/// <summary>
/// One touch probe: its byte of 60B8 and of 60B9. It is seen switched off before it is armed, so that an old latch is
/// never taken for a new one, and it asks for a single event on one edge, which every family can do.
/// </summary>
internal sealed class ProbeLatch(bool hasInput, CycleTime time) : ITouchProbe
{
    private const int Enable = 1, SampleRising = 0x10, SampleFalling = 0x20;
    private const int Enabled = 1, RisingStored = 2, FallingStored = 4;

    private readonly int _patienceCycles = time.Cycles(2000, atLeast: 200);
    private int _waitedCycles;
    private int _doubtfulCycles;

    public bool HasInput => hasInput;

    public ProbeProgress Progress { get; private set; }

    public long Position { get; private set; }

    public bool IsFalling { get; private set; }

    public bool AwaitsStatus => Progress is ProbeProgress.Clearing or ProbeProgress.Arming or ProbeProgress.Armed;

    public int Function => Progress is ProbeProgress.Arming or ProbeProgress.Armed or ProbeProgress.Fetching
        ? Enable | (IsFalling ? SampleFalling : SampleRising)
        : 0;

    public void Arm(bool fallingEdge)
    {
        Disarm();
        (IsFalling, Progress) = (fallingEdge, ProbeProgress.Clearing);
    }

    public void Disarm()
    {
        // While an arming is still under way, a status of "off" may date from before it.
        _doubtfulCycles = Progress == ProbeProgress.Arming ? CycleTime.AnswerCycles : _doubtfulCycles;
        (Progress, _waitedCycles) = (ProbeProgress.Idle, 0);
    }

    public void CountCycle()
    {
        _doubtfulCycles = Math.Max(0, _doubtfulCycles - 1);
        var isOwedAnswer = Progress is ProbeProgress.Clearing or ProbeProgress.Arming or ProbeProgress.Fetching;
        _waitedCycles = isOwedAnswer ? _waitedCycles + 1 : 0;
        if (_waitedCycles > _patienceCycles)
        {
            Fail();
        }
    }

    public void Observe(int status)
    {
        var isEnabled = (status & Enabled) != 0;
        var isStored = (status & (IsFalling ? FallingStored : RisingStored)) != 0;
        Progress = Progress switch
        {
            ProbeProgress.Clearing when !isEnabled && !isStored && _doubtfulCycles == 0 => ProbeProgress.Arming,
            ProbeProgress.Arming or ProbeProgress.Armed when isStored => ProbeProgress.Fetching,
            ProbeProgress.Arming when isEnabled => ProbeProgress.Armed,
            ProbeProgress.Armed when !isEnabled => ProbeProgress.Failed,
            _ => Progress,
        };
    }

    /// <param name="actual">The present position, which tells how often the 32-bit count has wrapped.</param>
    public void Take(int latched, long actual) =>
        (Position, Progress) = (actual + unchecked(latched - (int)actual), ProbeProgress.Latched);

    public void Fail() => Progress = Progress == ProbeProgress.Idle ? Progress : ProbeProgress.Failed;
}
