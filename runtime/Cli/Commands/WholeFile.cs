namespace Takt.Cli.Commands;

/// <summary>Writes a file so that a full disk or a power cut leaves the old one whole.</summary>
internal static class WholeFile
{
    /// <summary>Fails before minutes of work on the bus, rather than after them.</summary>
    public static void CheckPlace(string path)
    {
        if (path.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw CommandException.Usage($"'{path}' is no file's name. Give one, such as drive.txt.");
        }

        // A device such as /dev/stdout would be replaced by a plain file.
        var full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) == "/dev")
        {
            throw CommandException.Usage($"'{path}' is a device. Give the name of a file.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(full)))
        {
            throw new IOException($"'{path}' cannot be written: its folder does not exist.");
        }
    }

    public static void Replace(string path, byte[] bytes)
    {
        if (new FileInfo(path).LinkTarget is not null)
        {
            path = File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)!.FullName;
        }

        var draft = $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            using (var file = File.Create(draft))
            {
                file.Write(bytes);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw new IOException($"'{path}' cannot be written: {e.Message.Replace(draft, path)}", e);
        }
    }
}
