using System.Runtime.InteropServices;

namespace Takt.Engine.Logging;

/// <summary>Takes whole lines of UTF-8, each with its line feed.</summary>
public delegate void LineSink(ReadOnlySpan<byte> line);

/// <summary>Writes to stderr directly, because the console's own streams allocate and share a lock.</summary>
public static partial class StandardError
{
    private const int Descriptor = 2;
    private const int Interrupted = 4;

    /// <summary>
    /// A reader that has gone, or a full disk, must not stop the machine, and there is nowhere to say so.
    /// </summary>
    public static void Write(ReadOnlySpan<byte> line)
    {
        while (line.Length > 0)
        {
            var written = (int)WriteSome(Descriptor, line, (nuint)line.Length);
            if (written <= 0 && Marshal.GetLastPInvokeError() != Interrupted)
            {
                return;
            }

            line = line[Math.Max(written, 0)..];
        }
    }

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteSome(int descriptor, ReadOnlySpan<byte> bytes, nuint count);
}
