using Takt.Blocks.Logging;

namespace Takt.EtherCat.Cables;

/// <summary>
/// Warns when a cable's errors rise, and knows which cable to blame for lost frames. The cycle allocates nothing here.
/// </summary>
internal sealed class CableWatch
{
    private readonly EventLog _log;
    private readonly Record[] _records;
    private readonly byte[] _text = new byte[EventRecord.TextCapacity];
    private readonly int _lookCycles, _quietCycles, _recentCycles, _suspicionCycles;
    private long _cycle, _nextLook;
    private bool _hasFrameArrived;

    public CableWatch(Cable[] cables, CycleTime time, EventLog log)
    {
        _log = log;
        Cables = cables;
        _records = new Record[cables.Length];
        _lookCycles = time.Cycles(50, atLeast: 1);
        _recentCycles = time.Cycles(1000);
        _suspicionCycles = time.Cycles(10_000);
        _quietCycles = time.Cycles(60_000);
    }

    public Cable[] Cables { get; }

    /// <summary>Tells of mistakes in the cabling, and of damage that the devices had counted before.</summary>
    public void ReportStart()
    {
        foreach (var cable in Cables)
        {
            if (cable.Miswiring is { } finding)
            {
                _log.Write(EventLevel.Warning, TextBuffer.Write(_text, $"{finding}"));
            }

            // Lost links alone are no news at a start: devices are seldom switched on all at once.
            if (cable.Earlier.DamagedFrames > 0)
            {
                _log.Write(EventLevel.Info, cable.Describe(_text));
            }
        }
    }

    public void Cycle(bool hasFrameArrived)
    {
        _hasFrameArrived = hasFrameArrived;
        if (++_cycle >= _nextLook)
        {
            Look();
        }
    }

    /// <summary>Of the cables that have damaged frames lately, the one that has damaged most; or null.</summary>
    public Cable? FindSuspect() => FindSuspect(_suspicionCycles);

    /// <summary>
    /// Damage costs the whole frame, so it does not explain why a device is missing from one. Nor does old damage
    /// explain a sudden silence.
    /// </summary>
    public Cable? FindSuspectOfThisCycle() => _hasFrameArrived ? null : FindSuspect(_recentCycles);

    private Cable? FindSuspect(int withinCycles)
    {
        Cable? suspect = null;
        var most = 0L;
        for (var i = 0; i < _records.Length; i++)
        {
            if (_cycle - _records[i].LastDamage < withinCycles && _records[i].DamagedFrames > most)
            {
                most = _records[i].DamagedFrames;
                suspect = Cables[i];
            }
        }

        return suspect;
    }

    private void Look()
    {
        _nextLook = _cycle + _lookCycles;
        for (var i = 0; i < Cables.Length; i++)
        {
            ref var record = ref _records[i];
            var counted = Cables[i].Counted;
            if (counted.DamagedFrames > record.DamagedFrames)
            {
                record.DamagedFrames = counted.DamagedFrames;
                record.LastDamage = _cycle;
            }

            // The first lost link is told at once even of a cable that is known to damage frames.
            var errors = counted.DamagedFrames + counted.SignalErrors + counted.LostLinks;
            var isFirstLoss = counted.LostLinks > 0 && !record.HasToldOfLostLink;
            if (errors > record.ErrorsTold && (_cycle >= record.QuietUntil || isFirstLoss))
            {
                record.ErrorsTold = errors;
                record.HasToldOfLostLink = counted.LostLinks > 0;
                record.QuietUntil = _cycle + _quietCycles;
                _log.Write(EventLevel.Warning, Cables[i].Describe(_text));
            }
        }
    }

    private struct Record
    {
        public long DamagedFrames, LastDamage;
        public long ErrorsTold, QuietUntil;
        public bool HasToldOfLostLink;
    }
}
