namespace Takt.Blocks.Logging;

/// <summary>
/// Limits what the programs log, for each level on its own. It goes by the PLC clock alone, so a run repeats whatever
/// the log's reader does.
/// </summary>
internal sealed class LogQuota(EventLog log)
{
    private const int Burst = 100;
    private const int LinesASecond = 20;
    private const long Second = 1_000_000_000;
    private const long Spacing = Second / LinesASecond;

    // When each level will have paid off the lines that it has written.
    private readonly long[] _paidAt = new long[(int)EventLevel.Error + 1];
    private long _refused;
    private long _nextReport;

    public bool TryTake(EventLevel level, long now)
    {
        var paidAt = Math.Max(_paidAt[(int)level], now) + Spacing;
        if (paidAt - now > Burst * Spacing)
        {
            _refused++;
            return false;
        }

        _paidAt[(int)level] = paidAt;
        return true;
    }

    public void EndScan(long now)
    {
        if (_refused > 0 && now >= _nextReport)
        {
            Report();
            (_refused, _nextReport) = (0, now + Second);
        }
    }

    private void Report() => log.WriteMinor(EventLevel.Warning, TextBuffer.Write(
        stackalloc byte[128],
        $"Left out {_refused} of the programs' messages: each level may have {LinesASecond} a second."));
}
