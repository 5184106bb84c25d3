using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Takt.Engine.Timing;

/// <summary>Linux's CLOCK_MONOTONIC, in nanoseconds.</summary>
public static partial class Monotonic
{
    private const long Second = 1_000_000_000;
    private const int ClockMonotonic = 1;
    private const int AbsoluteTime = 1;
    private const int Interrupted = 4;

    /// <summary>On Linux the stopwatch is that clock, and it counts nanoseconds.</summary>
    public static long Now => Stopwatch.GetTimestamp();

    /// <summary>An absolute deadline, unlike a delay, lets no error add up from cycle to cycle.</summary>
    public static unsafe void SleepUntil(long deadline)
    {
        var time = stackalloc long[] { deadline / Second, deadline % Second };
        while (Sleep(ClockMonotonic, AbsoluteTime, time, null) == Interrupted)
        {
        }
    }

    [LibraryImport("libc", EntryPoint = "clock_nanosleep")]
    private static unsafe partial int Sleep(int clock, int flags, long* time, long* remaining);
}
