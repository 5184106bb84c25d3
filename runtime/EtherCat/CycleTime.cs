namespace Takt.EtherCat;

/// <summary>Turns times into cycles. The bus reads no clock, so that it runs the same in virtual time.</summary>
internal readonly record struct CycleTime(TimeSpan Period)
{
    /// <summary>A drive shows its answer to a command within this many cycles, however long they are.</summary>
    public const int AnswerCycles = 8;

    public long Nanoseconds => Period.Ticks * TimeSpan.NanosecondsPerTick;

    public int Cycles(TimeSpan time, int atLeast = AnswerCycles) =>
        Math.Max(atLeast, (int)Math.Ceiling(time / Period));

    public int Cycles(int milliseconds, int atLeast = AnswerCycles) =>
        Cycles(TimeSpan.FromMilliseconds(milliseconds), atLeast);
}
