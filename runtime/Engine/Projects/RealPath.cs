using System.Runtime.InteropServices;

namespace Takt.Engine.Projects;

/// <summary>The one name of a file that links may give several.</summary>
internal static partial class RealPath
{
    public static string Of(string path) => Resolve(path, 0) ?? Path.GetFullPath(path);

    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static partial string? Resolve(string path, nint buffer);
}
