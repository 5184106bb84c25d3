namespace Takt.Engine.Doctor;

/// <summary>Reads /proc and /sys below a root. Kernels and sandboxes leave out any of it, so nothing throws.</summary>
public sealed class SystemFiles(string root = "/")
{
    /// <summary>Null if the file cannot be read.</summary>
    public string? Read(string path)
    {
        try
        {
            return File.ReadAllText(Path.Join(root, path)).Trim();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>The rest of the first line that starts with <paramref name="label"/>.</summary>
    public string? Read(string path, string label) => Read(path)?.Split('\n')
        .FirstOrDefault(line => line.StartsWith(label, StringComparison.Ordinal))?[label.Length..].Trim();

    public IReadOnlyList<string> Folders(string path)
    {
        try
        {
            return [.. new DirectoryInfo(Path.Join(root, path)).GetDirectories().Select(each => each.Name).Order()];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
