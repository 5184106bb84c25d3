using Takt.Diagnostics;

namespace Takt.Compiler;

/// <summary>Library declarations that are read and parsed only for a project that names one of them.</summary>
/// <param name="Names">What the file declares; a file with none is always read.</param>
/// <param name="IsNative">The host's code depends on how these declarations lie in memory.</param>
public sealed record LibraryFile(string Path, IReadOnlyList<string> Names, bool IsNative, Func<string> Read)
{
    internal SourceText ToSource() => new(Path, Read());

    /// <summary>The files that the texts name, directly or through other files, in their given order.</summary>
    internal static List<LibraryFile> NamedBy(IEnumerable<string> texts, IReadOnlyList<LibraryFile> files)
    {
        Dictionary<string, LibraryFile> byName = new(StringComparer.OrdinalIgnoreCase);
        HashSet<LibraryFile> named = new(ReferenceEqualityComparer.Instance);
        Queue<string> unread = new(files.Count == 0 ? [] : texts);
        foreach (var file in files)
        {
            foreach (var name in file.Names)
            {
                byName[name] = file;
            }

            if (file.Names.Count == 0)
            {
                Add(file);
            }
        }

        while (unread.TryDequeue(out var text))
        {
            for (int start = 0, end = 0; end <= text.Length; end++)
            {
                if (end == text.Length || !(char.IsAsciiLetterOrDigit(text[end]) || text[end] == '_'))
                {
                    if (end > start && byName.TryGetValue(text[start..end], out var file))
                    {
                        Add(file);
                    }

                    start = end + 1;
                }
            }
        }

        return [.. files.Where(named.Contains)];

        void Add(LibraryFile file)
        {
            if (named.Add(file))
            {
                unread.Enqueue(file.Read());
            }
        }
    }
}
