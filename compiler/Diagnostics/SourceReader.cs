using System.Text;
using System.Text.Unicode;

namespace Takt.Diagnostics;

/// <summary>Takes the code out of a file in another tool's format. Returns null after reporting an error.</summary>
public delegate SourceText? Importer(SourceText saved, DiagnosticBag diagnostics);

/// <summary>The one place where a user's file becomes text. Its diagnostics are TK0001 to TK0049.</summary>
public static class SourceReader
{
    public const int MaxBytes = 32 << 20;

    private const char DosEndOfFile = '\u001A';

    /// <summary>The names that messages offer for an encoding. Other code pages work by their usual names.</summary>
    public static IReadOnlyList<string> EncodingNames { get; } = ["utf-8", "utf-16", "gbk", "windows-1252"];

    public static bool IsKnownEncoding(string name) => Encodings.Find(name) is not null;

    /// <summary>
    /// Returns null after reporting why the file cannot be read. <paramref name="encoding"/> replaces the guess for a
    /// file that is not plainly Unicode, so that one project can mix old files and new.
    /// </summary>
    public static SourceText? Read(
        string path, DiagnosticBag diagnostics, string? encoding = null, Importer? import = null)
    {
        try
        {
            if (ReadBytes(path) is { } bytes)
            {
                return Decode(path, bytes, diagnostics, encoding, import);
            }

            return Refuse(2, path, diagnostics, $"The file is larger than {MaxBytes >> 20} MB. Split it into several.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = e switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "it does not exist.",
                UnauthorizedAccessException => Directory.Exists(path) ? "it is a folder." : "permission is denied.",
                _ => e.Message,
            };
            return Refuse(1, path, diagnostics, $"The file cannot be read: {reason}");
        }
    }

    public static SourceText? Decode(
        string path, ReadOnlySpan<byte> bytes, DiagnosticBag diagnostics, string? encoding = null,
        Importer? import = null)
    {
        var stated = encoding is null ? null : Encodings.Find(encoding);
        if (encoding is not null && stated is null)
        {
            var known = string.Join(", ", EncodingNames);
            return Refuse(6, path, diagnostics, $"The encoding '{encoding}' is unknown. Use one of {known}.");
        }

        var isYaml = YamlText.IsYaml(path);
        stated = isYaml ? stated ?? Encodings.Declared(bytes, isYaml) : Encodings.Declared(bytes, isYaml) ?? stated;
        var (chosen, isGuess) = Choose(bytes, stated);

        // DOS's copy command appends a single byte, to UTF-16 too.
        var isOdd = chosen is UnicodeEncoding && bytes.Length % 2 == 1;
        bytes = isOdd && bytes[^1] == DosEndOfFile ? bytes[..^1] : bytes;
        var source = new SourceText(path, Trim(chosen.GetString(bytes)));
        if (source.Text.Contains('\0'))
        {
            return Refuse(3, path, diagnostics, "This is a binary file, not text. Export the source as text.");
        }

        if (Encodings.FirstInvalid(chosen, bytes) is { } invalid)
        {
            var offset = chosen.GetString(bytes[..invalid]).TrimStart('\uFEFF').Length;
            var message = $"The file is not valid {Encodings.NameOf(chosen)} here. Retype this and save it as UTF-8.";
            diagnostics.Error(4, source.Span(Math.Min(offset, source.Text.Length), 0), message);
            return null;
        }

        var code = import is null ? source : import(source, diagnostics);
        if (isGuess && code is not null && FirstForeignOutsideComments(code.Text, isYaml) is { } place)
        {
            var name = Encodings.NameOf(chosen);
            diagnostics.Warning(5, code.Span(place, 1),
                $"The file is not UTF-8, so this was read as {name}, which is a guess. "
                + $"Save it as UTF-8, put 'encoding: {name}' in takt.yaml, or give --encoding {name}.");
        }

        return code;
    }

    private static (Encoding Encoding, bool IsGuess) Choose(ReadOnlySpan<byte> bytes, Encoding? stated)
    {
        if (Encodings.Recognize(bytes) is { } marked)
        {
            return (marked, false);
        }

        if ((stated is null || Encodings.NameOf(stated) == "gbk") && Encodings.IsUtf8ByChance(bytes))
        {
            return (Encodings.Gbk, stated is null);
        }

        // UTF-16 that opens with other than ASCII cannot be recognised, but has zero bytes further on.
        return Utf8.IsValid(bytes) && !bytes.TrimEnd((byte)0).Contains((byte)0)
            ? (Encoding.UTF8, false)
            : (stated ?? Encodings.Guess(bytes), stated is null);
    }

    private static string Trim(string text)
    {
        text = text.TrimStart('\uFEFF').TrimEnd('\0');
        var content = text.AsSpan().TrimEnd();
        return content.EndsWith(DosEndOfFile) ? content.TrimEnd(DosEndOfFile).ToString() : text;
    }

    private static SourceText? Refuse(int code, string path, DiagnosticBag diagnostics, string message)
    {
        diagnostics.Error(code, new SourceText(path, "").Span(0, 0), message);
        return null;
    }

    // A pipe or a device has no length, so the limit is also kept while reading.
    private static byte[]? ReadBytes(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        if (file.CanSeek && file.Length > MaxBytes)
        {
            return null;
        }

        using var content = new MemoryStream(file.CanSeek ? (int)file.Length : 0);
        var buffer = new byte[16 << 10];
        while (content.Length <= MaxBytes && file.Read(buffer) is > 0 and var count)
        {
            content.Write(buffer, 0, count);
        }

        return content.Length > MaxBytes ? null : content.ToArray();
    }

    // A wrong guess does no harm in a comment.
    private static int? FirstForeignOutsideComments(string text, bool isYaml)
    {
        if (isYaml)
        {
            return YamlText.Foreign(text).Select(found => (int?)found.Offset).FirstOrDefault();
        }

        for (var start = StText.NextCode(text, 0); start < text.Length;)
        {
            var end = StText.SkipStringOrCharacter(text, start);
            if (text.AsSpan(start..end).IndexOfAnyExceptInRange('\0', '\x7F') is >= 0 and var within)
            {
                return start + within;
            }

            start = StText.NextCode(text, end);
        }

        return null;
    }
}
