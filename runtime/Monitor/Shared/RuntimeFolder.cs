using System.Runtime.InteropServices;

namespace Takt.Monitoring.Shared;

/// <summary>
/// Where controllers put NAME.state, which clients read, and the socket NAME.control, which they write.
/// </summary>
public static partial class RuntimeFolder
{
    public const string StateExtension = ".state", ControlExtension = ".control";

    private const string OfService = "/run/takt";
    private const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>Where a client looks.</summary>
    public static IReadOnlyList<string> Searched =>
        Chosen is { } folder ? [folder] : IsPrivate(OfUser) ? [OfUser, OfService] : [OfService];

    private static string? Chosen => Environment.GetEnvironmentVariable("TAKT_RUNTIME_DIR") is { Length: > 0 } folder
        ? folder
        : null;

    private static string OfUser => $"/dev/shm/takt-{UserId()}";

    public static bool IsValidName(string name) =>
        name.Length is > 0 and <= 40 && name[0] != '.' && name.All(
            c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.');

    /// <summary>The folder for a controller of this process, made if need be.</summary>
    public static string Prepare()
    {
        if ((Chosen ?? Environment.GetEnvironmentVariable("RUNTIME_DIRECTORY")?.Split(':')[0]) is { } folder)
        {
            return Directory.CreateDirectory(folder, Private).FullName;
        }

        Directory.CreateDirectory(OfUser, Private);
        return IsPrivate(OfUser) ? OfUser : throw new IOException($"{OfUser} is not this user's alone.");
    }

    // Anyone may make a folder of that name, and would then decide what its files are.
    private static unsafe bool IsPrivate(string folder)
    {
        const int WorkingFolder = -100, NoFollow = 0x100, BasicFields = 0x7FF, OwnerAt = 5, ModeAt = 7;
        const uint TypeAndOthersWrite = 0xF012, Directory = 0x4000;
        var status = stackalloc uint[64];
        return Status(WorkingFolder, folder, NoFollow, BasicFields, status) == 0
            && status[OwnerAt] == UserId() && (status[ModeAt] & TypeAndOthersWrite) == Directory;
    }

    [LibraryImport("libc", EntryPoint = "geteuid")]
    private static partial uint UserId();

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static unsafe partial int Status(int folder, string path, int flags, uint mask, uint* status);
}
