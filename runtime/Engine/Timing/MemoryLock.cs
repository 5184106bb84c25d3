using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Takt.Engine.Timing;

/// <summary>
/// Keeps the process's pages in RAM. .NET reserves far more than it uses, so pages are locked as they are first
/// touched, and those that the cycle may use are touched beforehand.
/// </summary>
internal static partial class MemoryLock
{
    private const int Current = 1, Future = 2, OnFault = 4;
    private const int PopulateRead = 22, PopulateWrite = 23;
    private const int StackBytes = 256 << 10, PageBytes = 4096, LargestGuard = 64 << 10;

    public static bool TryLock() => LockAll(Current | Future | OnFault) == 0;

    public static void Unlock() => _ = UnlockAll();

    /// <summary>Touches the heaps and the compiled code. Linux before 5.14 leaves them to their first use.</summary>
    public static void TouchHeaps()
    {
        long guardEnd = 0;
        foreach (var line in File.ReadAllLines("/proc/self/maps"))
        {
            var fields = line.Split(' ', 6, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            var range = Array.ConvertAll(fields[0].Split('-'), text => long.Parse(text, NumberStyles.HexNumber));
            var (start, length, access) = (range[0], range[1] - range[0], fields[1]);
            var name = fields.ElementAtOrDefault(5);

            // What lies above a guard page is a thread's stack: megabytes, of which little is ever used.
            if (access == "rw-p" && name is null or "[heap]" && start != guardEnd)
            {
                _ = Advise(start, length, PopulateWrite);
            }
            else if (access[0] == 'r' && name?.Contains("doublemapper", StringComparison.Ordinal) == true)
            {
                _ = Advise(start, length, PopulateRead);
            }

            guardEnd = access == "---p" && length <= LargestGuard ? range[1] : 0;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void TouchStack()
    {
        Span<byte> stack = stackalloc byte[StackBytes];
        for (var at = 0; at < StackBytes; at += PageBytes)
        {
            Volatile.Write(ref stack[at], 1);
        }
    }

    [LibraryImport("libc", EntryPoint = "mlockall")]
    private static partial int LockAll(int flags);

    [LibraryImport("libc", EntryPoint = "munlockall")]
    private static partial int UnlockAll();

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(long start, long length, int advice);
}
