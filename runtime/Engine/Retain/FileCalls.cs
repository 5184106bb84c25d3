using System.Runtime.InteropServices;
using System.Text;

namespace Takt.Engine.Retain;

/// <summary>File calls that allocate nothing. Paths are encoded beforehand, and the result is errno, or 0.</summary>
internal static unsafe partial class FileCalls
{
    public const int NoSuchFile = 2;
    public const int WouldBlock = 11;

    private const int Interrupted = 4;
    private const int NotSupported = 22;
    private const int CloseOnExec = 0x80000;
    private const int WriteAnew = 0x1 | 0x40 | 0x200;
    private const int ReadableByAll = 0b110_100_100;
    private const int ExclusiveNow = 2 | 4;
    private const int Release = 8;

    public static byte[] Encode(string path) => Encoding.UTF8.GetBytes(path + '\0');

    public static ReadOnlySpan<byte> Explain(int error) =>
        MemoryMarshal.CreateReadOnlySpanFromNullTerminated(StrError(error));

    /// <summary>Returns once the bytes are on the disk.</summary>
    public static int WriteDurably(byte[] path, ReadOnlySpan<byte> bytes)
    {
        var file = Open(path, WriteAnew | CloseOnExec, ReadableByAll);
        if (file < 0)
        {
            return ErrorOf(file);
        }

        var error = 0;
        while (bytes.Length > 0 && error is 0 or Interrupted)
        {
            var written = (int)Write(file, bytes, (nuint)bytes.Length);
            error = ErrorOf(written);
            bytes = bytes[Math.Max(written, 0)..];
        }

        error = error != 0 ? error : ErrorOf(FSync(file));
        var closing = ErrorOf(Close(file));
        return error != 0 ? error : closing;
    }

    public static int Move(byte[] from, byte[] to) => ErrorOf(Rename(from, to));

    /// <summary>Makes the folder's renames last. Some file systems have no such call, and no need of it.</summary>
    public static int SyncFolder(byte[] path)
    {
        var folder = Open(path, CloseOnExec, 0);
        if (folder < 0)
        {
            return ErrorOf(folder);
        }

        var error = ErrorOf(FSync(folder));
        _ = Close(folder);
        return error == NotSupported ? 0 : error;
    }

    /// <summary>The kernel gives the lock up when the process ends, however it ends.</summary>
    public static int Lock(byte[] path, out int descriptor)
    {
        descriptor = Open(path, CloseOnExec, 0);
        var error = ErrorOf(descriptor < 0 ? descriptor : FLock(descriptor, ExclusiveNow));
        if (error != 0 && descriptor >= 0)
        {
            _ = Close(descriptor);
        }

        return error;
    }

    public static void Unlock(int descriptor)
    {
        _ = FLock(descriptor, Release);
        _ = Close(descriptor);
    }

    private static int ErrorOf(int result) => result < 0 ? Marshal.GetLastPInvokeError() : 0;

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true)]
    private static partial int Open(ReadOnlySpan<byte> path, int flags, int mode);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nuint count);

    [LibraryImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static partial int FSync(int descriptor);

    [LibraryImport("libc", EntryPoint = "close", SetLastError = true)]
    private static partial int Close(int descriptor);

    [LibraryImport("libc", EntryPoint = "rename", SetLastError = true)]
    private static partial int Rename(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static partial int FLock(int descriptor, int operation);

    [LibraryImport("libc", EntryPoint = "strerror")]
    private static partial byte* StrError(int error);
}
