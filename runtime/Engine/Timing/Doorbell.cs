using System.Runtime.InteropServices;

namespace Takt.Engine.Timing;

/// <summary>Lets one thread wake another without ever waiting itself; .NET's own events take a lock to do so.</summary>
internal sealed unsafe partial class Doorbell : IDisposable
{
    private const int RoomForSemaphore = 64;

    private readonly void* _semaphore = NativeMemory.AllocZeroed(RoomForSemaphore);

    public Doorbell() => _ = Initialize(_semaphore, 0, 0);

    public void Ring() => _ = Post(_semaphore);

    public void Wait()
    {
        // A signal handler interrupts the wait.
        while (WaitOnce(_semaphore) != 0)
        {
        }
    }

    public void Dispose() => NativeMemory.Free(_semaphore);

    [LibraryImport("libc", EntryPoint = "sem_init")]
    private static partial int Initialize(void* semaphore, int shared, uint value);

    [LibraryImport("libc", EntryPoint = "sem_post")]
    private static partial int Post(void* semaphore);

    [LibraryImport("libc", EntryPoint = "sem_wait")]
    private static partial int WaitOnce(void* semaphore);
}
