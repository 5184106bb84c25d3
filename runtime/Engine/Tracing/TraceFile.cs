using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Takt.Engine.Tracing;

/// <summary>A file that notes a failed write. FileStream would throw, and an exception allocates.</summary>
internal sealed unsafe partial class TraceFile : IDisposable
{
    private const int Interrupted = 4;

    private readonly SafeFileHandle _handle;
    private long _wholeLength;
    private int _error;

    public TraceFile(string path)
    {
        try
        {
            _handle = File.OpenHandle(path, FileMode.Create, FileAccess.Write, FileShare.Read);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = error switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => Directory.Exists(path) ? "it is a folder" : "permission denied",
                _ => error.Message.TrimEnd('.'),
            };
            throw new TraceException($"Cannot write the trace '{path}': {reason}.");
        }
    }

    public bool HasFailed => Volatile.Read(ref _error) != 0;

    public string Failure => Marshal.GetPInvokeErrorMessage(_error);

    /// <summary>Appends the bytes, or after a failure nothing, so that the file never has a hole.</summary>
    public void Append(ReadOnlySpan<byte> bytes)
    {
        fixed (byte* start = bytes)
        {
            for (nint done = 0; done < bytes.Length && !HasFailed;)
            {
                var written = Write((int)_handle.DangerousGetHandle(), start + done, bytes.Length - done);
                if (written >= 0)
                {
                    done += written;
                }
                else if (Marshal.GetLastPInvokeError() is var error and not Interrupted)
                {
                    // Half a row would read as a wrong number. A device or a pipe cannot be cut, and is left.
                    _ = Truncate((int)_handle.DangerousGetHandle(), _wholeLength);
                    Volatile.Write(ref _error, error);
                }
            }
        }

        _wholeLength += bytes.Length;
    }

    public void Dispose() => _handle.Dispose();

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int descriptor, byte* bytes, nint count);

    [LibraryImport("libc", EntryPoint = "ftruncate")]
    private static partial int Truncate(int descriptor, long length);
}
