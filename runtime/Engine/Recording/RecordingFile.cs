using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Takt.Engine.Recording;

/// <summary>The file being recorded. It notes a failed write, since an exception would allocate.</summary>
internal sealed unsafe partial class RecordingFile : IDisposable
{
    private const int Interrupted = 4;

    private readonly SafeFileHandle _handle;

    /// <exception cref="RecordingException">The file cannot be made.</exception>
    public RecordingFile(string path)
    {
        try
        {
            KeepPrevious(path);
            _handle = File.OpenHandle(path, FileMode.Create, FileAccess.Write, FileShare.Read);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = error is DirectoryNotFoundException ? "its folder does not exist"
                : Directory.Exists(path) ? "it is a folder"
                : error.Message.TrimEnd('.');
            throw new RecordingException($"Cannot record to '{path}': {reason}.");
        }
    }

    /// <summary>The errno of the write that failed, or 0. Nothing is written after it.</summary>
    public int Error { get; private set; }

    public void Write(ReadOnlySpan<byte> bytes, long position)
    {
        fixed (byte* start = bytes)
        {
            for (nint done = 0; done < bytes.Length && Error == 0;)
            {
                var written =
                    WriteAt((int)_handle.DangerousGetHandle(), start + done, bytes.Length - done, position + done);
                done += Math.Max(written, 0);
                if (written < 0 && Marshal.GetLastPInvokeError() is var error and not Interrupted)
                {
                    Error = error;
                }
            }
        }
    }

    public void Flush() => _ = Synchronize((int)_handle.DangerousGetHandle());

    public void Dispose() => _handle.Dispose();

    private static void KeepPrevious(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return;
        }

        // The lock is refused while another controller records here.
        using var old = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None);
        var header = RecordingReader.HeaderOf(old);
        if (header.Magic != RecordingFormat.Magic)
        {
            throw new IOException("the file is there already, and is no recording. Choose another name");
        }

        // A start that never came to scan must not push out the recording of the fault before it.
        if (header.Version != RecordingFormat.Version || RandomAccess.GetLength(old) != header.StartOf(0))
        {
            File.Move(path, path + ".previous", overwrite: true);
        }
    }

    [LibraryImport("libc", EntryPoint = "pwrite", SetLastError = true)]
    private static partial nint WriteAt(int descriptor, byte* bytes, nint count, long position);

    [LibraryImport("libc", EntryPoint = "fdatasync")]
    private static partial int Synchronize(int descriptor);
}
