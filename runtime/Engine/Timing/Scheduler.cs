using System.Runtime.InteropServices;

namespace Takt.Engine.Timing;

/// <summary>Linux's scheduling of single threads, by their ids. Nothing that takes an id allocates.</summary>
internal static unsafe partial class Scheduler
{
    public const int ThisThread = 0;

    private const int Ordinary = 0, Fifo = 1;
    private const int SetSlack = 29, GetSlack = 30;
    private const int MaskWords = 16, WordBits = 64;
    private const int UsageOfThread = 1, UsageWords = 18, MinorFaults = 8, MajorFaults = 9;

    public static long PageFaultsOfThisThread
    {
        get
        {
            var usage = stackalloc long[UsageWords];
            return GetUsage(UsageOfThread, usage) == 0 ? usage[MinorFaults] + usage[MajorFaults] : 0;
        }
    }

    /// <param name="priority">Under SCHED_FIFO; 0 is ordinary scheduling.</param>
    public static bool TrySetPriority(int thread, int priority) =>
        SetScheduler(thread, priority > 0 ? Fifo : Ordinary, &priority) == 0;

    public static bool TryPin(int cpu)
    {
        var mask = stackalloc ulong[MaskWords];
        new Span<ulong>(mask, MaskWords).Clear();
        mask[cpu / WordBits] = 1UL << (cpu % WordBits);
        return SetAffinity(ThisThread, MaskWords * sizeof(ulong), mask) == 0;
    }

    /// <summary>To the kernel 0 means its default of 50 µs, so the least is 1 ns.</summary>
    public static void SetTimerSlack(long nanoseconds) => _ = Control(SetSlack, Math.Max(nanoseconds, 1), 0, 0, 0);

    [LibraryImport("libc", EntryPoint = "gettid")]
    public static partial int ThreadId();

    /// <summary>The ids of this process's threads of that name.</summary>
    public static IEnumerable<int> ThreadsNamed(string name) =>
        from folder in Directory.EnumerateDirectories("/proc/self/task")
        where NameIn(folder) == name
        select int.Parse(Path.GetFileName(folder));

    private static string? NameIn(string folder)
    {
        try
        {
            return File.ReadAllText(Path.Combine(folder, "comm")).TrimEnd();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The thread has ended meanwhile.
            return null;
        }
    }

    [LibraryImport("libc", EntryPoint = "sched_setscheduler")]
    private static partial int SetScheduler(int thread, int policy, int* priority);

    [LibraryImport("libc", EntryPoint = "sched_getscheduler")]
    private static partial int GetScheduler(int thread);

    [LibraryImport("libc", EntryPoint = "sched_getparam")]
    private static partial int GetPriority(int thread, out int priority);

    [LibraryImport("libc", EntryPoint = "sched_setaffinity")]
    private static partial int SetAffinity(int thread, nint size, ulong* mask);

    [LibraryImport("libc", EntryPoint = "sched_getaffinity")]
    private static partial int GetAffinity(int thread, nint size, ulong* mask);

    [LibraryImport("libc", EntryPoint = "prctl")]
    private static partial int Control(int option, long first, long second, long third, long fourth);

    [LibraryImport("libc", EntryPoint = "getrusage")]
    private static partial int GetUsage(int who, long* usage);

    /// <summary>The calling thread's settings, which disposing on the same thread puts back.</summary>
    public sealed class Saved : IDisposable
    {
        private readonly ulong[] _mask = new ulong[MaskWords];
        private readonly int _policy = GetScheduler(ThisThread);
        private readonly int _slack = Control(GetSlack, 0, 0, 0, 0);
        private readonly int _priority;

        public Saved()
        {
            _ = GetPriority(ThisThread, out _priority);
            fixed (ulong* mask = _mask)
            {
                _ = GetAffinity(ThisThread, MaskWords * sizeof(ulong), mask);
            }
        }

        public IEnumerable<int> Cpus =>
            Enumerable.Range(0, MaskWords * WordBits)
                .Where(cpu => ((_mask[cpu / WordBits] >> (cpu % WordBits)) & 1) != 0);

        public void Dispose()
        {
            var priority = _priority;
            _ = SetScheduler(ThisThread, _policy, &priority);
            SetTimerSlack(_slack);
            fixed (ulong* mask = _mask)
            {
                _ = SetAffinity(ThisThread, MaskWords * sizeof(ulong), mask);
            }
        }
    }
}
