namespace Takt.Simulator.Wire;

/// <summary>A device's own oscillator, the loop that steers it after the reference clock, and its SYNC0 unit.</summary>
/// <param name="drift">How much too fast the oscillator is, as a fraction.</param>
/// <param name="isNarrow">Its registers hold only the lower 32 bits of each time.</param>
internal sealed class DistributedClock(ControllerMemory memory, double drift, bool isNarrow)
{
    public const long Never = long.MaxValue;

    private const int CyclicSync0 = 0x03;
    private const double PhaseGain = 1.0 / 4, SpeedGain = 1.0 / 64, FastestSlew = 1e-3, LargestTrim = 200e-6;
    private const long ShortestSpeedBase = 1_000_000, LongestSlew = 10_000_000;

    private long _anchor, _localAtAnchor;
    private double _fraction, _trim;
    private long _offset, _pulseSystemTime;
    private bool _isActivated, _isArmed;

    /// <summary>When SYNC0 next fires, in the bus's time.</summary>
    public long NextPulse { get; private set; } = Never;

    public long Period => memory.DoubleWord(Register.Sync0Cycle);

    public void PowerUp(long now, long localTime)
    {
        (_anchor, _localAtAnchor, _fraction, _trim, _offset) = (now, localTime, 0, 0, 0);
        (_isActivated, _isArmed, NextPulse) = (false, false, Never);
        memory.SetWord(Register.SpeedCounterStart, 0x1000);
        memory.SetWord(Register.FilterDepths, 0x0C04);
    }

    public long SystemTime(long now) => LocalTime(now) + _offset;

    /// <summary>Moves on to the first pulse after <paramref name="now"/>. A period of 0 gives a single pulse.</summary>
    public void PassPulses(long now)
    {
        _isArmed = Period > 0;
        if (_isArmed)
        {
            _pulseSystemTime += ((Math.Max(0, SystemTime(now) - _pulseSystemTime) / Period) + 1) * Period;
        }

        Schedule();
    }

    /// <summary>The bus reads the time at which the frame passed the first clock: the delay is allowed for.</summary>
    public void BeforeRead(long now)
    {
        Show(Register.SystemTime, SystemTime(now) - memory.DoubleWord(Register.ClockDelay));
        if (_isArmed)
        {
            Show(Register.Sync0Start, _pulseSystemTime);
        }
    }

    /// <param name="returnsAt">When the frame comes back through port 1, if it leaves there.</param>
    /// <param name="sync0Start">The start time from before the frame, which an activation goes by.</param>
    public void AfterWrite(Extent written, long now, long? returnsAt, long sync0Start)
    {
        if (written.Touches(Register.ReceiveTimes))
        {
            memory.SetDoubleWord(Register.ReceiveTimes, LocalTime(now));
            Show(Register.LocalReceiveTime, LocalTime(now));
            if (returnsAt is { } time)
            {
                memory.SetDoubleWord(Register.ReceiveTimes + sizeof(uint), LocalTime(time));
            }
        }

        if (written.Covers(Register.SystemTime, sizeof(uint)))
        {
            Steer(memory.DoubleWord(Register.SystemTime), now);
        }

        if (written.Touches(Register.SpeedCounterStart, 2))
        {
            Anchor(now, 0);
            _trim = 0;
            memory.SetDoubleWord(Register.ClockDifference, 0);
        }

        // The unit waits for the clock to equal the pulse's time, so one that has passed or is jumped over never comes.
        if (written.Touches(Register.ClockOffset, sizeof(long)))
        {
            var before = _offset;
            _offset = Understand(memory.Time(Register.ClockOffset), near: before);
            _isArmed &= _offset == before || _pulseSystemTime > SystemTime(now);
        }

        if (written.Touches(Register.SyncActivation)
            && _isActivated != ((memory[Register.SyncActivation] & CyclicSync0) == CyclicSync0))
        {
            _isActivated = !_isActivated;
            _pulseSystemTime = Understand(sync0Start, near: SystemTime(now));
            _isArmed = _isActivated && _pulseSystemTime > SystemTime(now);
        }

        Schedule();
    }

    private void Show(int register, long time) => memory.SetTime(register, isNarrow ? (uint)time : time);

    private long Understand(long written, long near) => isNarrow ? near + (int)(written - near) : written;

    private double Gained(long now) => _fraction + ((now - _anchor) * (drift + _trim));

    private long LocalTime(long now) => _localAtAnchor + (now - _anchor) + (long)Math.Floor(Gained(now));

    private void Anchor(long now, double correction)
    {
        var gained = Gained(now) + correction;
        var whole = Math.Floor(gained);
        (_localAtAnchor, _fraction, _anchor) = (_localAtAnchor + (now - _anchor) + (long)whole, gained - whole, now);
    }

    /// <summary>The clock only runs faster or slower, so a wrong offset is worked off slowly.</summary>
    private void Steer(uint reference, long now)
    {
        long ahead = (int)((uint)SystemTime(now) - memory.DoubleWord(Register.ClockDelay) - reference);
        var elapsed = Math.Max(0, now - _anchor);
        var most = Math.Min(elapsed, LongestSlew) * FastestSlew;
        Anchor(now, Math.Clamp(-ahead * PhaseGain, -most, most));
        if (Math.Abs(ahead * PhaseGain) < most)
        {
            _trim -= ahead * SpeedGain / Math.Max(elapsed, ShortestSpeedBase);
            _trim = Math.Clamp(_trim, -LargestTrim, LargestTrim);
        }

        var sign = ahead < 0 ? 1L << 31 : 0;
        memory.SetDoubleWord(Register.ClockDifference, sign | Math.Min(Math.Abs(ahead), int.MaxValue));
    }

    private void Schedule()
    {
        const double Horizon = 1e17;
        var wait = (double)((Int128)_pulseSystemTime - (_localAtAnchor + _offset)) - _fraction;
        NextPulse = _isArmed && wait < Horizon ? _anchor + (long)Math.Ceiling(wait / (1 + drift + _trim)) : Never;
    }
}
